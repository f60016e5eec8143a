"""Libraries that only some documents need. Each is imported when it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = ["shapely"]


class _Library:
    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("__"):  # whoever inspects a module's names must not import it
            raise AttributeError(attribute)
        value = vars(self)[attribute] = getattr(import_module(self._name), attribute)
        return value


if TYPE_CHECKING:
    import shapely
else:
    shapely = _Library("shapely")
