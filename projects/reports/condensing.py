"""What the full report prints of each section, so that nothing stands twice and no check is lost.

It reads a finished result, so a stored revision and every kind are set in the same way.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field

from calculations.sheet import Check, Line, Result, Text
from calculations.sheet.notation import to_ascii
from calculations.sheet.printing import Printed, without_keys
from calculations.sheet.quantity import Term
from calculations.sheet.result import Block, Heading, Paragraph, Section, Table

# Of a section's rows, the share that an earlier one must also have for the two to be alike.
_SHARE_ALIKE = 0.7
_SHARE_BACK = 0.55  # and of the earlier one's rows, unless their keys name the same kind of member
_FEWEST_ROWS_ALIKE = 6
_FEWEST_RULES_IN_A_TABLE = 4
_LONG_FORMULA = 36  # characters


@dataclass(slots=True)
class Part:
    """A section as it is printed."""

    number: str
    section: Section
    blocks: list[Block]
    rules: list[Block] = field(default_factory=list)  # of detailing, with their own lines
    like: "Part | None" = None  # the earlier section that it does not repeat
    same_checks: list[Check] = field(default_factory=list)  # which are printed there
    # The lines whose formula has been printed, each with the section if that is not plain.
    known: dict[str, str] = field(default_factory=dict)
    left_out: int = 0  # sections that a brief report has no room for

    @property
    def checks(self) -> Iterator[Check]:
        yield from checks_in([*self.blocks, *self.rules])
        yield from self.same_checks


def checks_in(blocks: Sequence[Block]) -> Iterator[Check]:
    for block in blocks:
        if isinstance(block, Check):
            yield block
        elif isinstance(block, Table):
            yield from (cell for row in block.rows for cell in row if isinstance(cell, Check))


def condensed(result: Result) -> list[Part]:
    parts: list[Part] = []
    earlier = defaultdict[str, list[tuple[Part, dict[str, Hashable]]]](list)  # by their parent
    long_formulas: dict[Hashable, str] = {}
    in_calculation = _used_beyond_rules(result)
    every = (block for _, section in result.outline() for block in section.blocks)
    with_rows = {it.key for it in every if isinstance(it, Line | Check)}
    for number, section in result.outline():
        is_summary = number.partition(".")[0] == str(len(result.chapters))
        blocks = [it for it in section.blocks if is_summary or not _repeats(it, with_rows)]
        part = Part(number, section, list(_without_repeated_lines(blocks)))
        rows = {_name(it): _print_of(it) for it in blocks if isinstance(it, Line | Check)}
        siblings = earlier[number.rpartition(".")[0]]
        if like := _most_alike(section, rows, siblings):
            _leave_to(part, *like)
        if any(result.layers_of(it.member) for it in checks_in(part.blocks)):
            _gather_rules(part, in_calculation)
        _mark_known(part, long_formulas)
        siblings.append((part, rows))
        parts.append(part)
    return parts


def unprinted_checks(result: Result, parts: Sequence[Part]) -> list[Check]:
    """Those that the calculation made out of print, such as a column's that does not govern."""
    printed = {check.key for part in parts for check in part.checks}
    return [it for key, it in (result.checks | result.deviations).items() if key not in printed]


def is_box(block: Block) -> bool:
    """The list of values that ends a section."""
    return isinstance(block, Table) and block.is_summary and not block.head and not block.is_live


def _repeats(block: Block, rows: set[str]) -> bool:
    """A section's summary of what has rows of its own. The overview has the bars."""
    if not isinstance(block, Table) or not block.is_summary or block.is_live:
        return False
    cells = [cell for row in block.rows for cell in row if isinstance(cell, Term | Check)]
    return bool(cells) and all(it.key in rows for it in cells)


def _without_repeated_lines(blocks: Sequence[Block]) -> Iterator[Block]:
    """Under one heading, such as a factor that is the same in two design situations."""
    above: dict[str, Hashable] = {}  # what each symbol last stood for
    for block, after in zip(blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, Heading):
            above.clear()
            if isinstance(after, Table) and after.is_summary and not _names_bars(block):
                continue  # its lines are only in that table
        elif isinstance(block, Line) and block.formula:
            if isinstance(after, Line) and above.get(block.symbol) == _print_of(block):
                continue
            above[block.symbol] = _print_of(block)
        yield block


def _name(row: Line | Check) -> str:
    """The same for the same step of two members."""
    return f"{type(row).__name__} {row.key.partition('.')[2]}"


def _print_of(block: Block) -> Hashable:
    """Equal where a reader would see no difference."""
    match block:
        case Line(formula=formula, substitution=numbers):
            worked = formula and numbers and (without_keys(formula), without_keys(numbers))
            return block.label.to("en"), block.symbol, worked, block.printed, block.unit.name
        case Check(demand=demand, capacity=capacity):
            # One that is not met is printed wherever it belongs.
            outcome = block.printed if block.passed else block.key
            return block.label.to("en"), demand.printed, capacity.printed, outcome
        case Paragraph() | Heading():
            return block.text.to("en")
    return id(block)


def _most_alike(
    section: Section, rows: dict[str, Hashable], earlier: Sequence[tuple[Part, dict[str, Hashable]]]
) -> tuple[Part, dict[str, Hashable]] | None:
    def is_alike(other: Part, its_rows: dict[str, Hashable]) -> bool:
        common = len(rows.keys() & its_rows.keys())
        # A footing has only steps that a roof has too, and is not like it.
        is_kin = _kind(section) == _kind(other.section) or common >= _SHARE_BACK * len(its_rows)
        return is_kin and common >= max(_SHARE_ALIKE * len(rows), _FEWEST_ROWS_ALIKE)

    alike = (it for it in earlier if is_alike(*it))
    return max(alike, key=lambda it: len(rows.items() & it[1].items()), default=None)


def _kind(section: Section) -> str:
    """Such as "footing" of "design.north_footing"."""
    return section.key.replace(".", "_").rpartition("_")[2].rstrip("0123456789")


def _leave_to(part: Part, like: Part, its_rows: dict[str, Hashable]) -> None:
    said = {_print_of(it) for it in like.section.blocks if isinstance(it, Paragraph | Heading)}
    gone = set()
    for block in part.blocks:
        if isinstance(block, Line | Check) and its_rows.get(_name(block)) == _print_of(block):
            gone.add(id(block))
            part.same_checks += [block] if isinstance(block, Check) else []
        elif isinstance(block, Paragraph) and not is_lead(block) and _print_of(block) in said:
            gone.add(id(block))
    left = [it for it in part.blocks if id(it) not in gone]
    part.blocks = [it for it in left if not (_print_of(it) in said and _is_bare(it, left))]
    part.like = like


def is_lead(block: Block) -> bool:
    """A few words that name the case of the rows that follow."""
    return isinstance(block, Paragraph) and block.text.to("en").endswith(":")


def _is_bare(block: Block, blocks: Sequence[Block]) -> bool:
    """A heading or a lead with nothing under it."""
    if not (isinstance(block, Heading) or is_lead(block)):
        return False
    place = next(place for place, it in enumerate(blocks) if it is block)
    for after in blocks[place + 1 :]:
        if isinstance(after, Heading) or (is_lead(after) and is_lead(block)):
            return True
        if not is_lead(after):
            return False
    return True


def _used_beyond_rules(result: Result) -> set[str]:
    """The lines that another line or a check of strength is made from."""
    used = {key for line in result.lines.values() for key in line.made_from}
    strength = (it for it in result.checks.values() if not it.is_limit)
    return used | {side.key for it in strength for side in (it.demand, it.capacity)}


def _gather_rules(part: Part, in_calculation: set[str]) -> None:
    limits = [it for it in part.blocks if isinstance(it, Check) and it.is_limit]
    if len(limits) < _FEWEST_RULES_IN_A_TABLE:
        return
    own = {side.key for it in limits for side in (it.demand, it.capacity)} - in_calculation
    left: list[Block] = []
    for block in part.blocks:
        is_rule = isinstance(block, Check) and block.is_limit
        is_theirs = isinstance(block, Line) and block.key in own
        if is_rule or (is_theirs and not (left and _names_bars(left[-1]))):
            part.rules.append(block)
        else:
            left.append(block)
    emptied = (it for it in left if _is_bare(it, left) and not _is_bare(it, part.blocks))
    gone = {id(it) for it in emptied if not _names_bars(it)}
    part.blocks = [it for it in left if id(it) not in gone]


def _names_bars(block: Block) -> bool:
    return isinstance(block, Heading) and "φ" in block.text.to("en")


def _mark_known(part: Part, long_ones: dict[Hashable, str]) -> None:
    """A formula stands once in a section and those that are like it, and a long one once in all."""
    like = part.like.section.blocks if part.like else ()
    seen = {_formula(it) for it in like if isinstance(it, Line)}
    elsewhere = part.like.known if part.like else {}
    seen -= {_formula(it) for it in like if isinstance(it, Line) and elsewhere.get(it.key)}
    for line in (*part.blocks, *part.rules):
        if not (isinstance(line, Line) and line.formula):
            continue
        formula, first = _formula(line), part.number
        if _is_long(line.formula):
            first = long_ones.setdefault(_formula(line, of_any_member=True), part.number)
        if formula in seen:
            part.known[line.key] = ""
        elif first != part.number:
            part.known[line.key] = first
        else:
            seen.add(formula)


def _formula(line: Line, *, of_any_member: bool = False) -> Hashable:
    """The same for another layer or design situation, which only a subscript tells apart."""

    def shape(part: Printed) -> Hashable:
        if part[0] == "symbol":
            name = str(part[1]).partition(",")[0].rstrip("_0123456789")
            return "h" if of_any_member and name.partition("_")[0] in ("h", "t") else name
        return str(part[1]) if part[0] in ("number", "ten") else (part[0], *map(shape, part[1:]))

    return line.symbol.partition(",")[0], line.source, line.formula and shape(line.formula)


def _is_long(formula: Printed) -> bool:
    written = to_ascii(formula)
    return "/" in written and len(written) > _LONG_FORMULA


def named_together(labels: Sequence[str]) -> str:
    """Labels that differ in their last number, as in "Column 1–3, 5"."""
    runs: dict[str, list[list[int]]] = {}
    for label in labels:
        name, _, number = label.rpartition(" ")
        if not (name and number.isdecimal()):
            runs.setdefault(label, [])
        elif (own := runs.setdefault(f"{name} ", [])) and own[-1][-1] == int(number) - 1:
            own[-1][1:] = [int(number)]
        else:
            own.append([int(number)])
    return "; ".join(
        name + ", ".join("–".join(map(str, run)) for run in own) for name, own in runs.items()
    )


def like_sentence(part: Part) -> Text | None:
    if part.like is None:
        return None
    if any(isinstance(it, Line | Check) for it in (*part.blocks, *part.rules)):
        pattern = (
            "Calculated as in section {n} ({title}), which has the formulas. Steps with the same "
            "numbers are not repeated.",
            "Beräknas som i avsnitt {n} ({title}), där formlerna står. Steg med samma siffror "
            "upprepas inte.",
        )
    else:
        pattern = (
            "Every step is as in section {n} ({title}).",
            "Varje steg är som i avsnitt {n} ({title}).",
        )
    return Text(*pattern, n=part.like.number, title=part.like.section.title.lowered())
