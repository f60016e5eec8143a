"""A mountable column, or a group of them (6:24 and appendix E)."""

import math
from collections.abc import Iterator, Sequence

from calculations.analysis.loads import Loads
from calculations.inputs.editing import Changes
from calculations.inputs.fields import enter_inline, specs
from calculations.inputs.located import Located
from calculations.plan.frame import PlanColumn
from calculations.rules import mountable
from calculations.rules.mountable import MOUNTABLE, capacity_kn, tabled_height
from calculations.rules.sources import ec2
from calculations.sheet import Check, Sheet, Text, Value, magnitude, pi_times, smallest
from calculations.sheet.units import KG, KG_PER_M3, KN, MM
from calculations.shelter.frame.column import ColumnDesign, ColumnLoads
from calculations.shelter.frame.column_member import ColumnMember, RoofAbove, StandingColumn
from calculations.shelter.inputs.frame import HEAD_PLATE_MM, HEAD_PLATE_THICKNESS_MM, Column
from calculations.shelter.member import Designer, TrialsOf
from calculations.shelter.section_rules import ShelterRules

MOUNTABLE_COLUMNS = Text("Mountable columns", "Monterbara pelare")
_TABLE = "SR 15 tab. E:1a"
_MORE_SUPPORT = Text(
    "Use more columns, or one of concrete.", "Använd fler pelare, eller en av betong."
)


class MountableColumn(ColumnMember):
    group = MOUNTABLE_COLUMNS

    def __init__(
        self,
        column: StandingColumn,
        rules: ShelterRules,
        roof: RoofAbove,
        all_mountable: Sequence[StandingColumn],
    ) -> None:
        super().__init__(column, rules, roof)
        self._others = [it for it in all_mountable if it is not column]
        height = magnitude(column.height)
        self._as_long = [it for it in self._others if math.isclose(magnitude(it.height), height)]

    @property
    def size(self) -> Text:
        count, name = self.given["count"], self.given["mountable"]
        return Text.verbatim(f"{count} × {name}" if count > 1 else name)

    def design(self, sheet: Sheet, designer: Designer) -> ColumnDesign:
        forces = self.write_accidental(sheet.at(f"forces.{self.key}"), designer)
        clause, given = self._rules.clause("6:24"), self.given
        text = Text(
            "The column is kept in the store in peacetime, so it carries only the weapon and "
            "collapse cases. It takes no tension. It stands on the floor, which passes its force "
            "on to the foundation.",
            "Pelaren förvaras i förrådet i fredstid och bär därför bara vapenlast- och "
            "raslastfallen. Den tar inget drag. Den står på golvet, som för kraften till grunden.",
        )
        sheet.say(text, clause)
        height = self.write_height(sheet, clause)
        count = enter_inline(sheet, given.group, "count", given.path, "n")
        one = _write_capacity(sheet, "n_table", "N_Rd,1", given, height)
        label = Text("Capacity", "Lastkapacitet")
        capacity = sheet.line("n_rd", "N_Rd", count * one, KN, label, _TABLE)
        label = Text("Axial force", "Normalkraft")
        sheet.check("axial", forces.governing, capacity, label, _TABLE, _MORE_SUPPORT)
        self._check_plates(sheet, forces.governing, count)
        self._check_mass(sheet, height)
        self._check_others(sheet, one, height)
        sheet.summary(self.label.lowered(), [forces.governing, capacity])
        weapon, collapse = forces.at_foot()
        loads = ColumnLoads(Loads(), 0.0, weapon, collapse)
        return ColumnDesign(height, loads, None, (0.0, forces.governing), capacity)

    def _check_plates(self, sheet: Sheet, force: Value, count: Value) -> None:
        label = Text(
            "Concrete over the head plate, and under a foot plate at least as large",
            "Betongen över topplåten, och under en minst lika stor fotplåt",
        )
        side, beam = sheet.constant(HEAD_PLATE_MM, MM, "a"), self.column.beam
        area = side * smallest(side, beam.width) if beam else side**2
        most = count * area * self._rules.accidental.f_cd
        most = sheet.line("f_rd_plates", "F_Rdu", most, KN, label, ec2("6.7"))
        label = Text("Bearing on the roof and the floor", "Prägling mot tak och golv")
        sheet.check("bearing", force, most, label, ec2("6.7"), _MORE_SUPPORT)

    def _check_mass(self, sheet: Sheet, height: Value) -> None:
        clause, wall_mm = self._rules.clause("6:24"), MOUNTABLE[self.given["mountable"]].wall_mm
        wall = sheet.by(self.given.field("mountable")).constant(wall_mm, MM, "t")
        tube = pi_times((sheet.constant(mountable.TUBE_MM, MM, "D") - wall) * wall) * height
        plate = sheet.constant(HEAD_PLATE_MM, MM, "a") ** 2 * sheet.constant(
            HEAD_PLATE_THICKNESS_MM, MM, "t_p"
        )
        mass = sheet.constant(mountable.STEEL_KG_M3, KG_PER_M3, "rho") * (tube + plate)
        label = Text("Mass of one, as the tube and a plate", "Vikt för en, som röret och en plåt")
        mass = sheet.line("mass", "m", mass, KG, label, clause)
        label = Text("Light enough to be mountable", "Tillräckligt lätt för att vara monterbar")
        sheet.at_most("mass", mass, sheet.constant(mountable.HEAVIEST_KG, KG), label, clause)

    def _check_others(self, sheet: Sheet, capacity: Value, height: Value) -> None:
        clause, own = self._rules.clause("6:24"), self.column.place
        if self._others:
            nearest = min(self._others, key=lambda it: _distance(own, it.place))
            label = Text("To the next mountable column", "Till nästa monterbara pelare")
            places = sheet.by(self.given.field("at_mm"), nearest.given.field("at_mm"))
            distance = places.solved(
                "distance", "s", _distance(own, nearest.place), MM, label, clause
            )
            closest = sheet.constant(mountable.CLOSEST_MM, MM)
            advice = Text(
                "Move it, or give the two as one group.",
                "Flytta den, eller ange de två som en grupp.",
            )
            sheet.at_least("distance", distance, closest, label, clause, advice)
        if self._as_long:
            length = magnitude(height)
            strongest = max(
                self._as_long, key=lambda it: capacity_kn(it.given["mountable"], length)
            )
            other = _write_capacity(
                sheet.unlisted(), "n_table_other", "N_Rd,2", strongest.given, height
            )
            label = Text(
                "As strong as every other column of its length",
                "Lika stark som alla andra pelare med samma längd",
            )
            sheet.at_least("same_capacity", capacity, other, label, clause)

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterator[Changes]:
        """All of one length get the same type. Then more of them stand in this group."""
        trials, alike = trials_of(self.key), [self.column, *self._as_long]
        length, present = magnitude(self.column.height), self.given["mountable"]
        names = sorted(MOUNTABLE, key=lambda name: capacity_kn(name, length))
        least = max(capacity_kn(it.given["mountable"], length) for it in alike)
        names = [name for name in names if capacity_kn(name, length) >= max(least, 1)]
        counts = range(self.given["count"], int(specs(Column)["count"].ask.most or 0) + 1)

        def changes(name: str, count: int) -> Changes:
            retyped = (it.given for it in alike if it.given["mountable"] != name)
            more = {self.given.own_field("count"): count} if count != self.given["count"] else {}
            return {it.own_field("mountable"): name for it in retyped} | more

        stronger = trials.first_passing(changes(name, counts[0]) for name in names)
        more = trials.first_passing(changes(present, count) for count in counts)
        if not (stronger or more):
            more = trials.first_passing(changes(name, n) for n in counts[1:] for name in names)
        yield from filter(None, (stronger, more))


def _write_capacity(sheet: Sheet, key: str, symbol: str, given: Located, height: Value) -> Value:
    name, row = given["mountable"], tabled_height(magnitude(height))
    capacity = capacity_kn(name, magnitude(height))
    label = (
        Text(
            "One {name}, in the row for {h} mm",
            "En {name}, på raden för {h} mm",
            name=name,
            h=row or 0,
        )
        if capacity
        else Text(
            "The table has no {name} of this height",
            "Tabellen har ingen {name} med denna höjd",
            name=name,
        )
    )
    return sheet.by(given.field("mountable")).tabled(
        key, symbol, capacity, KN, label, _TABLE, [height]
    )


def _distance(first: PlanColumn, second: PlanColumn) -> float:
    """Between the nearest two in two groups, each in a ring and whichever way it is turned."""
    radii = mountable.ring_radius(first.count) + mountable.ring_radius(second.count)
    return max(math.dist(first.at, second.at) - radii, 0.0)


def group_sides(count: int) -> tuple[float, float]:
    """Of a rectangle round a group's plates: that of two in a row, or of four in a square."""
    longer = HEAD_PLATE_MM + mountable.CLOSEST_MM
    return longer, longer if count >= 4 else HEAD_PLATE_MM
