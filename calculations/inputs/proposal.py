"""A first document, made from a few inputs that say what is needed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calculations.inputs.fields import Document, Inputs
from calculations.sheet import Language, Result, Text


@dataclass(frozen=True)
class Proposal:
    document: Document
    result: Result
    facts: Sequence[tuple[Text, Text]]  # what it is, by label
    assumptions: Sequence[Text]  # what the need did not say


@dataclass(frozen=True)
class Proposer:
    title: Text
    need: type[Inputs]  # with no groups or lists
    parts: Sequence[tuple[Text, Sequence[str]]]  # its fields, under headings
    propose: Callable[[Any, Language], Proposal]  # raises `Refused`, by the need's fields
