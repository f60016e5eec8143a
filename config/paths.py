"""Where things are kept. Nothing here imports Django, and importing it touches no file."""

import os
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries these folders inside this package; a checkout has them at its top.
_RESOURCES = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _RESOURCES / "templates"
STATIC = _RESOURCES / "static"
LOCALE = _RESOURCES / "locale"


def data_folder() -> Path:
    """Holds the keys and the SQLite database. It may not exist yet."""
    given = os.environ.get("SKYDDSRUM_DATA")
    return Path(given).expanduser().resolve() if given else user_data_path("skyddsrum", False)


def make_data_folder() -> Path:
    """To be called before the database is opened."""
    folder = data_folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def swagger_ui() -> Path:
    """The copy that comes with django-ninja, found without the cost of importing that."""
    if (package := find_spec("ninja")) is None or package.origin is None:
        raise ModuleNotFoundError("django-ninja is not installed")
    return Path(package.origin).parent / "static" / "ninja"
