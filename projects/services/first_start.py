"""What a migrated database needs before it is served."""

from projects.models import Calculation
from projects.services.accounts import first_account_path
from projects.services.certificates import current_authority
from projects.services.search import index_calculations


def prepare() -> str | None:
    """Safe at every start. Returns the path of the one-time link while there is no account."""
    current_authority()
    index_calculations(Calculation.objects.filter(search=None))
    return first_account_path()
