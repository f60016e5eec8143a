"""What the owner is told: whether the protection is lessened, and what is still open."""

from collections.abc import Iterator

from calculations.inputs.fields import typed_number
from calculations.new_opening import sources
from calculations.new_opening.inputs import Corbel, NewOpening
from calculations.rules import editions
from calculations.sheet import Result, Text
from calculations.sheet.submission import OpenItem
from calculations.sheet.units import M2

_SAME_MM = 1
NOT_COVERED = (
    Text(
        "The door or the closure, its frame, and the concrete that lines the cut, which follow the type solution",
        "Dörren eller igensättningen, dess karm och betongen i hålets kanter, som följer typlösningen",
    ),
    Text(
        "Gas tightness, radiation, and the opening's place with regard to access and escape",
        "Gastäthet, strålning och öppningens läge med hänsyn till inrymning och utrymning",
    ),
    Text(
        "The old roof and wall themselves, and the bars that the saw cuts",
        "Det gamla taket och den gamla väggen, och de stänger som sågen kapar",
    ),
    Text("Suction, earth and water on the face", "Sug, jordtryck och vattentryck mot väggen"),
    Text(
        "Propping while the work is done, and settlement",
        "Stämpning under arbetet, och sättningar",
    ),
)


def open_items(given: NewOpening) -> Iterator[OpenItem]:
    if given.overlap_mm is not None and abs(given.overlap_mm - given.reach_mm) > _SAME_MM:
        text = Text(
            "The overlap is given as {a} mm, but the three widths give {b} mm. The calculation uses "
            "the first and the drawings the second. Correct a size, or leave the overlap empty.",
            "Omlottläggningen är angiven till {a} mm, men de tre bredderna ger {b} mm. Beräkningen "
            "använder det första måttet och ritningarna det andra. Rätta ett mått, eller lämna "
            "omlottläggningen tom.",
            a=typed_number(given.overlap_mm),
            b=given.reach_mm,
        )
        yield OpenItem("overlap", Text("sizes that agree", "mått som stämmer"), text, "overlap_mm")
    if given.footing is None:
        text = Text(
            "Nothing under the piers is checked. Give the new footings and the ground's bearing capacity.",
            "Ingenting under pelarna är kontrollerat. Ange de nya grundsulorna och markens bärförmåga.",
        )
        yield OpenItem(
            "footing", Text("footings and ground", "grundsulor och mark"), text, "footing"
        )
    for name, way in (("tension", Text("tension", "drag")), ("shear", Text("shear", "skjuvning"))):
        if getattr(given.anchors, f"{name}_kn") is None:
            label = Text("the anchors' resistance in {it}", "expandrarnas kapacitet i {it}", it=way)
            text = Text(
                "The anchors are not checked in {it}. Their force is calculated; give the maker's resistance.",
                "Expandrarna är inte kontrollerade i {it}. Kraften är beräknad; ange tillverkarens kapacitet.",
                it=way,
            )
            yield OpenItem(f"anchors_{name}", label, text, f"anchors.{name}_kn")


def warnings(given: NewOpening) -> Iterator[Text]:
    found = {
        Text(
            "an overlap under {n} mm", "omlottläggning under {n} mm", n=sources.LEAST_OVERLAP
        ): given.reach_mm < sources.LEAST_OVERLAP,
        Text(
            "piers thinner than {n} mm", "pelare tunnare än {n} mm", n=sources.LEAST_THICKNESS
        ): given.thickness_mm < sources.LEAST_THICKNESS,
        Text(
            "over {n} mm between the piers", "över {n} mm mellan pelarna", n=sources.WIDEST_DOOR
        ): given.clear_width_mm > sources.WIDEST_DOOR,
    }
    if any(found.values()):
        yield Text(
            "The design departs from the type solution {name}: {how}. The shelter expert must then "
            "send MSB the proof that it meets the requirements (SR 15 9:23).",
            "Utförandet avviker från typlösning {name}: {how}. Den skyddsrumssakkunnige ska då "
            "skicka MSB underlaget som visar att kraven uppfylls (SR 15 9:23).",
            name=sources.DOOR_SOLUTION if given.offset else sources.EXIT_SOLUTION,
            how=Text.joined([text for text, holds in found.items() if holds]),
        )
    if not given.offset and given.slab != Corbel():
        yield Text(
            "An exit has no corbel slab, so the bars given for one are not used.",
            "En reservutgång har ingen konsolplatta, så armeringen som är angiven för en sådan används inte.",
        )
    if given.weapon_kpa < (least := editions.WEAPON_LOADS[-1][1]):
        yield Text(
            "The weapon load on the face is under today's least, {q} kN/m². The statement holds only "
            "if the old wall was built for no more.",
            "Vapenlasten mot väggen är lägre än dagens minsta, {q} kN/m². Utlåtandet gäller bara om "
            "den gamla väggen inte byggdes för mer.",
            q=least,
        )


def conclusion(given: NewOpening, result: Result) -> Text:
    what = Text("door", "dörren") if given.offset else Text("emergency exit", "reservutgången")
    if not result.passed:
        failing = dict.fromkeys(it.member for it in result.checks.values() if not it.passed)
        return Text(
            "Built like this, the new {it} lessens the shelter's protection, and may not be made. "
            "These parts fall short: {parts}.",
            "Med detta utförande försämrar den nya {it} skyddsrummets skyddsförmåga, och den får "
            "inte tas upp. Dessa delar räcker inte: {parts}.",
            it=what,
            parts=Text.joined([result.members[key].label.lowered() for key in failing]),
        )
    if result.open_items:
        said = Text(
            "It is not yet shown that the new {it} leaves the shelter's protection as it was. The new "
            "concrete carries its loads, but the open points must be settled before the wall is cut.",
            "Det är ännu inte visat att den nya {it} lämnar skyddsrummets skyddsförmåga oförändrad. "
            "Den nya betongen bär sina laster, men det som saknas ska redas ut innan väggen sågas.",
            it=what,
        )
    else:
        said = Text(
            "The new {it} does not lessen the protection that the shelter's structure gives. The new "
            "concrete, its footings and its anchors carry what the old wall carried there.",
            "Den nya {it} försämrar inte stommens skyddsförmåga. Den nya betongen, dess grundsulor "
            "och förankringar bär det som den gamla väggen bar där.",
            it=what,
        )
    return Text(
        "{said} The new concrete takes {area} m² of the floor, and a smaller area needs a partial "
        "decommissioning (SR 15 9:22).",
        "{said} Den nya betongen tar {area} m² av golvet, och minskad area kräver delavveckling "
        "(SR 15 9:22).",
        said=said,
        area=round(M2.from_base(result.lines["opening.lost_area"].value), 2),
    )
