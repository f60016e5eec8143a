"""The firm's prices and emission factors."""

from calculations.optimise.prices import Prices
from projects.models import PriceList
from projects.services.calculations import StaleSave


def current_prices() -> tuple[Prices, int]:
    """With their version."""
    stored = PriceList.objects.first() or PriceList()
    return Prices.model_validate(stored.prices), stored.version


def change_prices(prices: Prices, version: int) -> None:
    PriceList.objects.get_or_create(pk=1)
    given = prices.model_dump(exclude_none=True)
    if not PriceList.objects.filter(version=version).update(prices=given, version=version + 1):
        raise StaleSave
