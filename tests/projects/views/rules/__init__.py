"""Who may reach each URL. Every module here holds the `RULES` of one area, by the URL's name."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pkgutil import iter_modules

DESIGNERS = frozenset({"designer"})
REVIEWERS = frozenset({"reviewer"})
ADMINISTRATORS = frozenset({"administrator"})
READERS = DESIGNERS | REVIEWERS | ADMINISTRATORS | {"reader"}  # all who are signed in
ANYONE = READERS | {"anonymous"}


@dataclass(frozen=True)
class Rule:
    allowed: frozenset[str]
    # The fixture whose key fills the URL, or a function from `getfixturevalue` to its arguments.
    of: str | Callable | None = None
    method: str = "get"
    within_project: bool = True  # the arguments lead into the restricted project
    is_personal: bool = False  # for all but the allowed, it does not exist
    data: dict | None = None  # the query, or what is posted
    status: int | None = None  # what the allowed get, where it looks like a refusal


def areas():
    names = [area.name for area in iter_modules(__path__)]
    return {name: import_module(f"{__name__}.{name}").RULES for name in names}
