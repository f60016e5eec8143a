"""A drawing's tags, sorted into its header, layers, blocks and entities."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from calculations.collapse.importing.outline import tidy_name, too_large
from calculations.sheet import Refused, Text, refusal

BINARY = b"AutoCAD Binary DXF"
MOST_TAGS, MOST_BINARY_TAGS = 1_200_000, 500_000
MOST_RECORDS = 250_000

Fields: TypeAlias = dict[int, Any]  # the last value of each group code
Tag: TypeAlias = tuple[int, Any]

_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")
_FOLLOWERS = {"VERTEX", "ATTRIB", "SEQEND"}
_FROZEN, _EXTERNAL = 1, 4


@dataclass(slots=True)
class Block:
    name: str
    base: complex = 0
    is_external: bool = False
    entities: list[int] = field(default_factory=list)


class Drawing:
    """A record is the tags from one group code 0 to the next. It is known by its number."""

    def __init__(self, data: bytes | str) -> None:
        self._codes, self.values = _binary(data) if isinstance(data, bytes) else _text(data)
        self.codes = np.fromiter(self._codes, np.int32, len(self._codes))
        self._starts: list[int] = np.flatnonzero(self.codes == 0).tolist()
        if len(self._starts) > MOST_RECORDS:
            raise too_large()
        self.kinds: list[str] = [self.values[at].strip() for at in self._starts]
        self._starts.append(len(self._codes))
        self.header: dict[str, Any] = {}
        self.frozen: set[str] = set()  # layers, like blocks, by their names in lower case
        self.off: set[str] = set()
        self.blocks: dict[str, Block] = {}
        self.model = Block("")
        if "EOF" not in self.kinds:
            raise damaged()
        try:
            self._sort()
        except (ValueError, OverflowError):
            raise damaged() from None

    def fields(self, record: int) -> Fields:
        return dict(self.tags(record, record + 1))

    def tags(self, first: int, after: int) -> Iterator[Tag]:
        start, end = self._starts[first], self._starts[after]
        return zip(self._codes[start:end], self.values[start:end], strict=True)

    def count(self, record: int, code: int) -> int:
        return self._codes[self._starts[record] : self._starts[record + 1]].count(code)

    def _sort(self) -> None:
        block = None
        for record, kind in enumerate(self.kinds):
            if kind == "SECTION":
                name = str(next((v for c, v in self.tags(record, record + 1) if c == 2), ""))
                block = self.model if name.strip() == "ENTITIES" else None
                if name.strip() == "HEADER":
                    self._read_header(record)
            elif kind == "BLOCK":
                block = self._new_block(self.fields(record))
            elif kind in ("ENDSEC", "ENDBLK", "EOF"):
                block = None
            elif block is not None:
                if kind not in _FOLLOWERS:
                    block.entities.append(record)
            elif kind == "LAYER":
                self._read_layer(self.fields(record))
            if len(self.blocks) + len(self.off) + len(self.frozen) > MOST_RECORDS // 10:
                raise too_large()

    def _read_header(self, record: int) -> None:
        name = ""
        for code, value in self.tags(record, record + 1):
            if code == 9:
                name = value.strip()
            elif name and code != 999:
                self.header[name] = str(value).strip()

    def _new_block(self, fields: Fields) -> Block:
        name = name_of(fields.get(2, ""))
        if name.casefold() in ("*model_space", "$model_space"):
            return self.model
        base = complex(number(fields.get(10, 0)), number(fields.get(20, 0)))
        block = self.blocks[name.casefold()] = Block(name, base, bool(flags(fields) & _EXTERNAL))
        return block

    def _read_layer(self, fields: Fields) -> None:
        name = name_of(fields.get(2, "")).casefold()
        if flags(fields) & _FROZEN:
            self.frozen.add(name)
        if number(fields.get(62, 0)) < 0:
            self.off.add(name)


def _text(text: str) -> tuple[list[int], list[Any]]:
    if text.count("\n") > 2 * MOST_TAGS:
        raise too_large()
    lines = text.split("\n")
    written = lines[:-1:2]
    try:
        known = {code: max(-9999, min(int(code), 9999)) for code in set(written)}
    except ValueError:
        line = next(at for at, code in enumerate(written) if not _is_code(code))
        message = Text(
            "The drawing is damaged at line {n}, where a group code should stand. Save it as DXF again.",
            "Ritningen är skadad på rad {n}, där en gruppkod ska stå. Spara den som DXF igen.",
            n=str(2 * line + 1),
        )
        raise refusal("file", message) from None
    return list(map(known.__getitem__, written)), lines[1::2]


def _is_code(line: str) -> bool:
    return re.fullmatch(r"\s*-?[0-9]{1,4}\s*", line) is not None


def _binary(data: bytes) -> tuple[list[int], list[Any]]:
    from ezdxf.lldxf.tagger import binary_tags_loader  # ezdxf is slow to load

    codes, values = [], []
    try:
        for tag in islice(binary_tags_loader(data), MOST_BINARY_TAGS + 1):
            codes.append(tag.code)
            values.append(tag.value)
    except Exception as error:  # a damaged drawing raises nearly anything in ezdxf
        raise damaged() from error
    if len(codes) > MOST_BINARY_TAGS:
        raise too_large()
    return codes, values


def number(value: Any) -> float:
    """Some programs write it with the decimal comma of the computer that they run on."""
    try:
        return float(value)
    except ValueError:
        return float(value.replace(",", "."))


def flags(fields: Fields, code: int = 70) -> int:
    return int(number(fields[code])) if code in fields else 0


@lru_cache(maxsize=1024)
def _unescaped(name: str) -> str:
    return tidy_name(_ESCAPE.sub(lambda found: chr(int(found[1], 16)), name))


def name_of(value: str) -> str:
    return _unescaped(value[:1000])


def damaged() -> Refused:
    message = Text(
        "The drawing is damaged. Save it as DXF again.",
        "Ritningen är skadad. Spara den som DXF igen.",
    )
    return refusal("file", message)
