"""The least strengthening that suffices. Nothing is proposed that has not been calculated whole."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

from calculations.advice import OutOfTrials, first_passing, mended
from calculations.advice.wording import in_words
from calculations.analysis.plate.reuse import reusing_plates
from calculations.inputs.editing import Changes, as_data, tried, value_at
from calculations.plan.shapes import X
from calculations.rules.editions import EDITIONS, LOWEST_UNDER_BEAM
from calculations.sheet import Check, Refused, Result, Sheet, Text
from calculations.sheet.line import Remedy
from calculations.sheet.readings import Reading, ReadingSheet
from calculations.shelter.advice import Proposals, most_trials
from calculations.shelter.conditions import NEW_MATERIAL, write_conditions
from calculations.shelter.existing.concerns import Concern, concern_of, is_at_new_support
from calculations.shelter.existing.strengthening import room_of
from calculations.shelter.existing.support_lines import Line, layouts
from calculations.shelter.inputs import Shelter
from calculations.shelter.inputs.common import MOST_INNER_WALLS
from calculations.shelter.inputs.document import MAY_BE_NEW
from calculations.shelter.layout.box import write_box
from calculations.shelter.member import Designer, Member
from calculations.shelter.members import members_of
from calculations.shelter.old_materials import steel_of

WorkOut = Callable[[Shelter], Result]
_LISTS = *MAY_BE_NEW, "openings"
_PASSAGE, _OVER_PASSAGE = (900, 2000), 300  # mm: its width and height, and the least wall above
_BEAM_WIDTH, _DEEPEST, _SHALLOWEST, _CLOSEST_COLUMNS = 300, 700, 250, 1200  # mm
_WALL = 160  # mm: the strips beside a passage seldom fit in the thinnest that is allowed
# A count and not a time, so that a document always gets the same proposals. Fewer for a large plan.
_MOST_PLATES, _PLATES_IN_ALL = 6, 8

_NO_TOP_BARS = Text(
    "No new wall or beam can help: the roof has no top bars for the support moment (T12-107).",
    "Ingen ny vägg eller balk hjälper: taket saknar överkantsarmering för stödmomentet (T12-107).",
)
_COLD_WORKED = Text(
    "No new wall or beam can help: the roof's cold-worked steel carries no collapse load.",
    "Ingen ny vägg eller balk hjälper: takets kallbearbetade stål bär ingen raslast.",
)
_NO_PLACE = Text(
    "No strengthening is proposed: no place was found for a new wall or beam with its own footing.",
    "Ingen förstärkning föreslås: ingen plats hittades för en ny vägg eller balk med egen grundläggning.",
)

_NO_ROOM = Text(
    " More walls would leave no room that is 1.5 m wide, and so no places.",
    " Fler väggar skulle inte lämna något rum som är 1,5 m brett, och därmed inga platser.",
)
_CUT_SHORT = Text(" The search stopped at its limit.", " Sökningen nådde sin gräns.")


class _Run(NamedTuple):
    shelter: Shelter
    result: Result

    @property
    def failing(self) -> list[Check]:
        return [it for it in self.result.checks.values() if not it.passed]

    @property
    def failing_old(self) -> set[str]:
        return {it.member for it in self.failing} - {
            *self.shelter.new_members,
            NEW_MATERIAL,
            "size",
        }

    def number(self, key: str) -> float:
        return self.result.lines[f"strengthening.{key}"].number


def advise_strengthening(result: Result, shelter: Shelter, work_out: WorkOut) -> None:
    """Gives remedies to the failing checks of the shelter's result."""
    search = cache(partial(_propose, shelter, work_out))
    for check in (it for it in result.checks.values() if not it.passed):
        check.advise_later(partial(_advice, check.advice, search))


def _advice(
    own: Text | None, search: Callable[[], tuple[Remedy, ...] | Text]
) -> tuple[Text | None, tuple[Remedy, ...]]:
    if isinstance(found := search(), Text):
        return Text.joined([own, found] if own else [found], " "), ()
    return Text.joined([it.text for it in found], " ") if found else own, found


def _propose(shelter: Shelter, work_out: WorkOut) -> tuple[Remedy, ...] | Text:
    """The least first, or why there is none."""
    search = _Search(shelter, work_out)
    with reusing_plates():
        if shelter.new_members:
            own = search.with_other_sections(_Run(shelter, work_out(shelter)))
            if own.result.passed:
                return (_other_sections(shelter, own.shelter),)
        if hopeless := _hopeless(shelter):
            return hopeless
        found = [it for it in (search.walls(), search.beams()) if it]
    found.sort(key=lambda it: (it.number("concrete"), it.number("lost_area")))
    return tuple(_remedy(shelter, it, is_first=it is found[0]) for it in found) or search.why_none()


def _hopeless(shelter: Shelter) -> Text | None:
    if shelter.existing and not steel_of(shelter.existing).accidental_share:
        return _COLD_WORKED
    return _NO_TOP_BARS if shelter.roof.top_main.is_absent else None


class _Search:
    def __init__(self, shelter: Shelter, work_out: WorkOut) -> None:
        self._work_out, self._old = work_out, shelter.unstrengthened()
        self._plan = write_box(Sheet(), self._old, EDITIONS[shelter.rules.shelter]).plan
        self._runs: list[_Run] = []
        self._most_plates = min(max(most_trials(self._old) // _PLATES_IN_ALL, 1), _MOST_PLATES)
        self._plates_left, self._is_cut_short = 0, False
        self._leaves_no_places = False
        self._too_few = 0  # walls that the roof failed on, and a beam is no stiffer

    def walls(self) -> _Run | None:
        """The fewest that suffice."""
        self._plates_left = self._most_plates
        for lines in layouts(self._plan, _WALL):
            changes = self._as_walls(lines)
            if (shelter := tried(self._old, changes)) and not room_of(shelter).places:
                self._leaves_no_places = bool(room_of(self._old).places)
                if self._leaves_no_places:
                    break
            run = self._run(changes)
            if run and run.result.passed:
                return run
            if run and "roof" in run.failing_old:
                self._too_few = len(lines)
        return None

    def beams(self) -> _Run | None:
        """The fewest beams that suffice, on the fewest columns."""
        self._plates_left = self._most_plates
        depth = min(self._old.geometry.inner_height_mm - LOWEST_UNDER_BEAM, _DEEPEST)
        for lines in layouts(self._plan, _BEAM_WIDTH) if depth >= _SHALLOWEST else ():
            if len(lines) > self._too_few and (run := self._on_fewest_columns(lines, depth)):
                return run
        return None

    def _on_fewest_columns(self, lines: Sequence[Line], depth: float) -> _Run | None:
        length = max(it.end - it.start for it in lines)
        counts = range(2, int(length // _CLOSEST_COLUMNS) + 1)

        def with_spans(count: int) -> Changes:
            return self._as_beams(lines, depth, length / count)

        if not counts or not self._may_hold(with_spans(counts[-1])):
            return None
        fewest = first_passing(counts[:-1], lambda it: self._may_hold(with_spans(it)))
        run = self._run(with_spans(fewest or counts[-1]), is_counted=False)
        return run if run and run.result.passed else None

    def _allowed(self, changes: Changes, *, is_counted: bool = True) -> Shelter | None:
        shelter = tried(self._old, changes)
        if shelter and shelter.is_plate and is_counted:
            self._plates_left -= 1
            self._is_cut_short |= self._plates_left < 0
            return shelter if self._plates_left >= 0 else None
        return shelter

    def _may_hold(self, changes: Changes) -> bool:
        """The new beams, and the roof under the collapse load. Much quicker than the whole."""
        if not (shelter := self._allowed(changes)):
            return False
        sheet, new = ReadingSheet(), shelter.new_members
        try:
            members, designer = (
                members_of(write_conditions(Sheet(), shelter)),
                Designer(sheet.of_member),
            )
            tried_first: list[Member[Any]] = [members.roof, *members.beams]
            for member in tried_first:
                designer.design(member)
                failing = (it for it in sheet.readings.values() if not it.passed)
                if any(it.member in new or _overloads_roof(it, new) for it in failing):
                    return False
        except Refused:
            return False
        return True

    def _run(self, changes: Changes, *, is_counted: bool = True) -> _Run | None:
        if not (shelter := self._allowed(changes, is_counted=is_counted)):
            return None
        try:
            self._runs.append(self.with_other_sections(_Run(shelter, self._work_out(shelter))))
        except Refused:
            return None
        return self._runs[-1]

    def with_other_sections(self, run: _Run) -> _Run:
        """Where only new members fail, they may be changed as those of a new shelter."""
        if run.result.passed or run.failing_old or not run.shelter.new_members:
            return run
        own = ("materials.", *(f"{it}." for it in run.shelter.new_paths))
        usual = Proposals(self._work_out, most_trials(run.shelter))

        def work_out(shelter: Shelter) -> Result:
            return run.result if shelter is run.shelter else usual.work_out(shelter)

        def proposals(shelter: Shelter, result: Result, check: Check) -> Iterator[Changes]:
            if check.member in {*shelter.new_members, NEW_MATERIAL, "size"}:
                found = usual(shelter, result, check)
                yield from (it for it in found if all(path.startswith(own) for path in it))

        with suppress(OutOfTrials):
            return _Run(*mended(run.shelter, work_out, proposals))
        return run

    def _as_walls(self, lines: Sequence[Line]) -> Changes:
        """Each with a passage, midway between the walls that meet it."""
        old = self._old
        walls, openings = as_data(old.inner_walls), as_data(old.openings)
        is_plain = not old.is_plate and len(walls) + len(lines) <= MOST_INNER_WALLS
        is_plain = is_plain and all(it.axis == X for it in lines)
        width, height = _PASSAGE[0], min(_PASSAGE[1], old.geometry.inner_height_mm - _OVER_PASSAGE)
        for line in lines:
            place: dict[str, Any] = {"centre_mm": line.at} if is_plain else _ends(line)
            walls.append({**place, "thickness_mm": _WALL, "new": True})
            met = (
                it.at
                for it in lines
                if it.band(0, _WALL).depth_in(line.band(0)) >= 0 and it.axis != line.axis
            )
            stops = sorted({line.start, *met, line.end})
            low, high = max(pairwise(stops), key=lambda it: it[1] - it[0])
            offset = round((low + high - width) / 2 - line.start, -1)
            sizes = {"offset_mm": offset, "width_mm": width, "height_mm": height}
            openings.append({"wall": f"inner{len(walls)}", **sizes})
        return {"inner_walls": as_data(walls), "openings": as_data(openings)}

    def _as_beams(self, lines: Sequence[Line], depth: float, longest: float) -> Changes:
        """From wall to wall, `depth` below the roof, with spans no longer than `longest`."""
        old = self._old
        beams, columns = as_data(old.beams), as_data(old.columns)
        for line in lines:
            sizes = {"width_mm": _BEAM_WIDTH, "height_mm": old.roof.thickness_mm + depth}
            beams.append({**_ends(line), **sizes, "new": True})
            length = line.end - line.start
            spans = math.ceil(length / longest - 1e-9)
            for n in range(1, spans):
                at = line.point(round(line.start + length * n / spans, -1))
                sizes = {"width_mm": _BEAM_WIDTH, "depth_mm": _BEAM_WIDTH}
                columns.append({"at_mm": at, **sizes, "new": True})
        return {"beams": as_data(beams), "columns": as_data(columns)}

    def why_none(self) -> Text:
        said = self._still_failing() if self._runs else _NO_PLACE
        said = said.with_ending(_NO_ROOM) if self._leaves_no_places else said
        return said.with_ending(_CUT_SHORT) if self._is_cut_short else said

    def _still_failing(self) -> Text:
        best = min(self._runs, key=lambda it: len({each.member for each in it.failing}))
        worst = {it.member: it for it in sorted(best.failing, key=_telling)}
        named = [
            Text(
                "{m} ({c})",
                "{m} ({c})",
                m=best.result.members[key].label.lowered(),
                c=it.label.lowered(),
            )
            for key, it in worst.items()
        ]
        return Text(
            "None of the new walls and beams that were tried suffices. With the best of them, {what}, "
            "these still fail: {it}.",
            "Ingen av de nya väggar och balkar som prövades räcker. Med det bästa försöket, {what}, "
            "klarar sig fortfarande inte: {it}.",
            what=_described(best.shelter),
            it=Text.joined(named, "; "),
        )


def _overloads_roof(failing: Reading, new: frozenset[str]) -> bool:
    if concern_of(failing, {"roof"}) in (Concern.RULE, Concern.IMPLIED, Concern.WEAPON):
        return False
    return is_at_new_support(failing, new) or "accidental" in failing.key


def _telling(check: Check) -> tuple[bool, float]:
    """A comparison with before says less than the check that calls for it."""
    return "as_before" not in check.key and "no_worse" not in check.key, check.utilisation


def _ends(line: Line) -> dict[str, Any]:
    return {"from_mm": line.point(line.start), "to_mm": line.point(line.end)}


def _described(shelter: Shelter) -> Text:
    walls, beams, columns = ([it for it in getattr(shelter, name) if it.new] for name in MAY_BE_NEW)
    if walls:
        sizes = {"n": len(walls), "t": max(it.thickness_mm for it in walls)}
        if walls[1:]:
            return Text(
                "{n} new inner walls of {t} mm, each with a passage",
                "{n} nya innerväggar på {t} mm, var och en med passage",
                **sizes,
            )
        return Text(
            "a new inner wall of {t} mm, with a passage",
            "en ny innervägg på {t} mm, med passage",
            t=sizes["t"],
        )
    return Text(
        "{beams} of {b} × {h} mm under the roof, on {columns}",
        "{beams} på {b} × {h} mm under taket, på {columns}",
        beams=Text("{n} new beams", "{n} nya balkar", n=len(beams))
        if beams[1:]
        else Text("a new beam", "en ny balk"),
        b=beams[0].width_mm,
        h=beams[0].height_mm - shelter.roof.thickness_mm,
        columns=Text("one column", "en pelare")
        if len(columns) == 1
        else Text("{n} columns", "{n} pelare", n=len(columns)),
    )


def _remedy(given: Shelter, run: _Run, *, is_first: bool) -> Remedy:
    names = (
        it
        for it in (*_LISTS, "materials", "load_cases")
        if getattr(given, it) != getattr(run.shelter, it)
    )
    text = Text(
        "{passes} {what}{instead}. That takes {v} m³ of concrete and {a} m² of the area, and leaves "
        "{after} of {before} places.",
        "{passes} {what}{instead}. Det tar {v} m³ betong och {a} m² av arean, och lämnar {after} av "
        "{before} platser.",
        passes=Text("The least that was found to suffice is", "Det minsta som befunnits räcka är")
        if is_first
        else Text("It also passes with", "Kontrollerna uppfylls också med"),
        what=_described(run.shelter),
        instead=Text(
            ", in place of the new members that are given", ", i stället för de angivna nya delarna"
        )
        if given.new_members
        else "",
        v=round(run.number("concrete"), 1),
        a=round(run.number("lost_area"), 1),
        before=round(run.number("places_before")),
        after=round(run.number("places_after")),
    )
    return Remedy(text, {name: as_data(getattr(run.shelter, name)) for name in names})


def _other_sections(given: Shelter, passing: Shelter) -> Remedy:
    changes: dict[str, Any] = {}
    for path in ("materials", *given.new_paths):
        changes |= _differences(path, *(as_data(value_at(it, path)) for it in (given, passing)))
    text = Text(
        "It passes with {it}.", "Kontrollerna uppfylls med {it}.", it=in_words(Shelter, changes)
    )
    return Remedy(text, changes)


def _differences(path: str, before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name in (it for it in before | after if before.get(it) != after.get(it)):
        if name in ("footing", "pad"):
            found |= _differences(f"{path}.{name}", before.get(name, {}), after.get(name, {}))
        else:
            found[f"{path}.{name}"] = after.get(name)
    return found
