"""How tall the building above and each planned neighbour may be, as the report says it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calculations.collapse.inputs import TALLEST_M, Neighbour
from calculations.collapse.site import ABOVE
from calculations.sheet import Result, Sheet, Text, Value, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2, M
from calculations.shelter.design import Design
from calculations.shelter.existing.account import CLAUSE, Account, governing_of
from calculations.shelter.existing.assessment import Assessment
from calculations.shelter.existing.concerns import Concern
from calculations.shelter.existing.heights import Tallest, Varied, tallest

_METHOD = Text(
    "The assessment is repeated with one building's height varied, and with its plan and its weight "
    "per volume kept. The other buildings and the load cases stay as they are given, so what more "
    "storeys add on the shelter's walls in peacetime must be entered as load cases.",
    "Bedömningen upprepas med en byggnads höjd varierad, med oförändrad plan och tyngd per volym. "
    "Övriga byggnader och lastfallen är som angivet, så det som fler våningar lägger på "
    "skyddsrummets väggar i fredstid måste anges som lastfall.",
)
_DESIGNED_ANEW = Text(
    "The new members must then be designed for that height.",
    "De nya byggnadsdelarna måste då dimensioneras för den höjden.",
)
_MOST_IN_SHORT = 3


@dataclass(frozen=True, slots=True)
class StatedHeight:
    title: Text
    given: Value
    most: Value
    governs: Text
    sentence: Text


@dataclass(frozen=True, slots=True)
class _Sought:
    title: Text
    key: str
    ending: str  # of its keys
    varied: Varied


def write_heights(
    sheet: Sheet, result: Result, design: Design, assessment: Assessment, account: Account
) -> list[StatedHeight]:
    if not (sought := list(_sought(design))):
        return []
    title = Text("How tall one may build", "Hur högt man får bygga")
    sheet = sheet.at("design").section("design.heights", title)
    sheet.say(_METHOD, CLAUSE)
    writer = _Writer(result, assessment, account)
    return [writer.write(sheet.under(it.key), it) for it in sought]


def _sought(design: Design) -> Iterator[_Sought]:
    shelter, site = design.conditions.shelter, design.conditions.buildings

    def among_others(own: Neighbour | None) -> list[Neighbour]:
        return [it.given for it in site.neighbours if it.on_roof and it.given is not own]

    if shelter.building_above and site.above:
        among = shelter.model_copy(update={"neighbours": among_others(None)})
        yield _Sought(
            ABOVE, "collapse", "_above", Varied(shelter.building_above, site.above, among)
        )
    for each in (it for it in site.neighbours if it.given.planned):
        among = shelter.model_copy(update={"neighbours": among_others(each.given)})
        yield _Sought(each.title, each.key, "", Varied(each.given, each.fallen, among))


class _Writer:
    def __init__(self, result: Result, assessment: Assessment, account: Account) -> None:
        self._result, self._assessment, self._account = result, assessment, account
        follows = Concern.COLLAPSE, Concern.IMPLIED
        failing = (it for it in result.checks.values() if not it.passed)
        self._at_any_height = next(
            (it for it in failing if account.concerns.get(it.key) not in follows), None
        )

    def write(self, sheet: Sheet, sought: _Sought) -> StatedHeight:
        varied, name = sought.varied, _named(sought)
        sheet.heading(sought.title)
        if check := self._at_any_height:
            found, governs = Tallest(0, check.member, None), self._naming(check.member, check.label)
        else:
            found = tallest(self._assessment, varied, passes_as_given=self._result.passed)
            governs = self._governs(found)
        most = self._write_line(sheet, f"max_height{sought.ending}", found, governs, varied)
        if not found.member:
            said = [
                Text(
                    "No height up to {h} m of {b} lessens the protection.",
                    "Ingen höjd upp till {h} m för {b} försämrar skyddsförmågan.",
                    b=name,
                    h=TALLEST_M,
                )
            ]
        elif found.metres:
            said = [
                Text(
                    "With these load cases, {b} may be at most {h} m tall (limited by: {it}).",
                    "Med dessa lastfall får {b} vara högst {h} m hög (begränsas av: {it}).",
                    b=name,
                    h=found.metres,
                    it=governs.lowered(),
                ),
                *self._write_mass(sheet, sought, most),
                *([_DESIGNED_ANEW] if self._assessment.new else []),
            ]
        else:
            said = [
                Text(
                    "No height of {b} makes the shelter pass, since this fails anyway: {it}.",
                    "Ingen höjd för {b} gör att skyddsrummet godtas, eftersom detta ändå inte "
                    "klaras: {it}.",
                    b=name,
                    it=governs.lowered(),
                ),
                *(() if self._at_any_height else self._write_alone(sheet, sought)),
            ]
        sheet.say(sentence := Text.joined(said, " "))
        return StatedHeight(sought.title, varied.fallen.height, most, governs, sentence)

    def _write_line(
        self, sheet: Sheet, key: str, found: Tallest, governs: Text, varied: Varied
    ) -> Value:
        label = Text(
            "Greatest height, by bisection, rounded down. Governing: {it}",
            "Största höjd, genom intervallhalvering, avrundad nedåt. Dimensionerande: {it}",
            it=governs.lowered(),
        )
        if not found.member:
            label = Text(
                "Passes at the greatest height that is tried", "Klarar den största prövade höjden"
            )
        elif not found.metres:
            label = Text("No height passes", "Ingen höjd godtas")
        elif key.endswith("_alone"):
            label = Text(
                "Greatest height with the other buildings as before the project",
                "Största höjd med övriga byggnader som före projektet",
            )
        based_on = [varied.fallen.load]
        if own := self._account.collapse.get(found.member):
            based_on += [own.after.capacity, *([own.before.load] if own.before else [])]
        return sheet.solved(key, "h_max", M.to_base(found.metres), M, label, CLAUSE, based_on)

    def _write_mass(self, sheet: Sheet, sought: _Sought, most: Value) -> Iterator[Text]:
        """Typing another height does not change a weight that is given per area."""
        fallen = sought.varied.fallen
        if fallen.mass is None or sought.varied.given.unit_weight_kn_m3 is not None:
            return
        label = Text("Its weight per area at that height", "Dess tyngd per area vid den höjden")
        key, grown = f"mass_at_max_height{sought.ending}", fallen.mass * most / fallen.height
        mass = sheet.line(key, "m_max", grown, KN_PER_M2, label, CLAUSE)
        yield Text(
            "Its given weight does not follow its height, so this assumes that it changes in "
            "proportion, to {m} kN/m².",
            "Dess angivna tyngd följer inte höjden, så här antas att den ändras i proportion, till "
            "{m} kN/m².",
            m=KN_PER_M2.from_base(magnitude(mass)),
        )

    def _write_alone(self, sheet: Sheet, sought: _Sought) -> Iterator[Text]:
        """Where two buildings are too tall at once, no height of either one helps."""
        assessment, among = self._assessment, sought.varied.among
        as_today = {it: getattr(assessment.earlier, it) for it in ("building_above", "neighbours")}
        varied = replace(sought.varied, among=among.model_copy(update=as_today))
        verdicts = assessment.collapse_under(varied.at(varied.given.height_m))
        passes = all(it.passed for it in verdicts.values())
        if (found := tallest(assessment, varied, passes_as_given=passes)).metres:
            key = f"max_height{sought.ending}_alone"
            most = self._write_line(sheet, key, found, self._governs(found), varied)
            yield Text(
                "With the other buildings as before the project, it could be {h} m tall.",
                "Med övriga byggnader som före projektet kunde den vara {h} m hög.",
                h=found.metres,
            )
            yield from self._write_mass(sheet, sought, most)

    def _governs(self, found: Tallest) -> Text:
        if found.verdict is None:
            return Text.verbatim("–")
        if found.is_as_before:
            why = Text("no more load than before", "inte mer last än förut")
            return self._naming(found.member, why)
        check = found.verdict.governing
        return self._naming(
            found.member, _limit_met(check.label) if check.is_limit else governing_of(check)
        )

    def _naming(self, member: str, what: Text) -> Text:
        return Text.joined([self._result.members[member].label, what.lowered()], ", ")


def _limit_met(label: Text) -> Text:
    """A limit's label is often a whole sentence."""
    return Text("the rule “{it}”", "regeln ”{it}”", it=label)


def _named(sought: _Sought) -> Text:
    if sought.ending:
        return Text("the building above", "den ovanliggande byggnaden")
    return sought.title.lowered()


def heights_in_short(heights: list[StatedHeight]) -> list[Text]:
    said = [it.sentence for it in heights[:_MOST_IN_SHORT]]
    if heights[_MOST_IN_SHORT:]:
        text = Text(
            "The summary gives the greatest height of the other planned buildings.",
            "Sammanfattningen ger största höjd för övriga planerade byggnader.",
        )
        said.append(text)
    return said


def tabulate_heights(sheet: Sheet, heights: list[StatedHeight]) -> None:
    if not heights:
        return
    head = [
        Text("Building", "Byggnad"),
        Text("Height", "Höjd"),
        Text("At most this tall", "Högst så hög"),
        Text("Governs", "Avgörande"),
    ]
    none = Text("No height passes", "Ingen höjd godtas")
    rows: list[list[Entry]] = [
        [it.title, it.given, it.most if magnitude(it.most) else none, it.governs] for it in heights
    ]
    sheet.table(Text("How tall one may build", "Hur högt man får bygga"), head, rows, live=True)
