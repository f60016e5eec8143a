"""A slab's spans, loads, moments and reactions."""

import math
from dataclasses import dataclass

from calculations.analysis import coefficients as table
from calculations.analysis.combinations import class_factor, combine, ultimate
from calculations.analysis.loads import Loads, concrete_weight
from calculations.building.basis import code_of
from calculations.building.loads import DESIGN_LOAD, write_loads
from calculations.building.slab.inputs import EDGES, LONG_EDGES, Slab
from calculations.building.slab.reactions import SOURCE, Tributary, write_tributaries
from calculations.inputs.fields import enter
from calculations.rules.codes import QUASI_PERMANENT
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, KNM_PER_M, ONE, M

MOMENTS = {
    "short_span": Text("span, short way", "fält, korta riktningen"),
    "long_span": Text("span, long way", "fält, långa riktningen"),
    "short_support": Text("support, short way", "stöd, korta riktningen"),
    "long_support": Text("support, long way", "stöd, långa riktningen"),
}
_MARKS = {"short_span": "xf", "long_span": "yf", "short_support": "xs", "long_support": "ys"}
_MBP = "MBP"
_SUPPORTS = (
    "one_way",
    "fixed_long_edges",
    "fixed_long_edge",
    "fixed_short_edges",
    "fixed_short_edge",
)
_THICKEST_SLAB = 5  # thicknesses in a span
_TOO_THICK = Text(
    "The span is less than five thicknesses, so this hardly acts as a slab (EN 1992-1-1 5.3.1). "
    "Check it by another method too.",
    "Spännvidden är mindre än fem tjocklekar, så detta verkar knappast som en platta (EN 1992-1-1 "
    "5.3.1). Kontrollera den även med en annan metod.",
)


@dataclass(slots=True)
class Forces:
    short: Value
    long: Value
    thickness: Value
    ratio: Value
    loads: Loads
    design_load: Value
    long_term_load: Value
    moments: dict[str, Value]
    tributaries: dict[str, Tributary]
    reactions: dict[str, Value]  # design values, at their peak


def write_forces(sheet: Sheet, slab: Slab) -> Forces:
    """`sheet` is the slab's, in chapter 1."""
    geometry = sheet.section("geometry", Text("Geometry", "Geometri"))
    geometry.say(_supports(slab), ec2("5.3.1"))
    short = enter(geometry, slab, "short_span_mm", "", "short_span")
    long = enter(geometry, slab, "long_span_mm", "", "long_span")
    thickness = enter(geometry, slab, "thickness_mm", "", "thickness")
    label = Text("Governing span", "Dimensionerande spännvidd")
    span = geometry.line("span", "l", short, M, label, ec2("5.3.2.2"))
    label = Text("Ratio of the spans", "Spännviddsförhållande")
    ratio = geometry.factor("ratio", "r", long / short, label, ec2("5.3.1"))

    if slab.short_span_mm < _THICKEST_SLAB * slab.thickness_mm:
        sheet.warn(_TOO_THICK)

    section, code = sheet.section("loads", Text("Loads", "Lastförutsättningar")), code_of(slab)
    loads = write_loads(
        section, code, slab.load_cases, concrete_weight(sheet) * thickness, KN_PER_M2
    )
    factor = class_factor(section, code, slab.safety_class)
    load = ultimate(section, "q", "q_d", KN_PER_M2, code, factor, loads, DESIGN_LOAD)
    long_term = section.line(
        "q_quasi_permanent",
        "q_qp",
        combine(section, QUASI_PERMANENT, loads),
        KN_PER_M2,
        Text("Quasi-permanent load", "Kvasipermanent last"),
        QUASI_PERMANENT.source,
    )
    section.summary(Text("loads", "laster"), [loads.permanent, load, long_term])

    section = sheet.at("forces").section("forces.moments", Text("Moments", "Moment"))
    moments = _write_one_way(section, slab, load, span) if slab.spans_one_way else {}
    moments |= _write_tabled(section, slab, load, span, ratio)

    section = sheet.at("forces").section("forces.reactions", Text("Reactions", "Upplagsreaktioner"))
    tributaries = write_tributaries(section, slab, short, long)
    reactions = {
        edge: _write_reaction(section, edge, load * each.peak) for edge, each in tributaries.items()
    }
    return Forces(
        short, long, thickness, ratio, loads, load, long_term, moments, tributaries, reactions
    )


def _supports(slab: Slab) -> Text:
    carried = (
        Text("A solid slab on its two long edges.", "En massiv platta på sina två långsidor.")
        if slab.one_way
        else Text("A solid slab on four edges.", "En massiv platta på fyra kanter.")
    )
    if not (fixed := [EDGES[edge].lowered() for edge in slab.fixed_edges]):
        return carried.with_ending(Text(" No edge is fixed.", " Ingen kant är inspänd."))
    return carried.with_ending(Text(" Fixed: {all}.", " Inspänd: {all}.", all=Text.joined(fixed)))


def _write_moment(sheet: Sheet, name: str, moment: Value, source: str) -> Value:
    label = Text("Moment: {where}", "Moment: {where}", where=MOMENTS[name])
    return sheet.by(*_SUPPORTS).line(
        f"m_{name}", f"m_{_MARKS[name]}", moment, KNM_PER_M, label, source
    )


def _write_one_way(sheet: Sheet, slab: Slab, load: Value, span: Value) -> dict[str, Value]:
    sheet.say(
        Text("The short way carries the whole load.", "Den korta riktningen bär hela lasten."),
        ec2("5.3.1(5)"),
    )
    return {
        name: _write_moment(sheet, name, above * load * span**2 / below, ec2("5.4"))
        for name, (above, below) in table.ONE_WAY[slab.fixed_long_edges].items()
    }


def _from_the_table(slab: Slab) -> tuple[tuple[str, ...], Text]:
    """The moments that a strip across the slab does not give, and why they count."""
    if not slab.spans_one_way:
        return tuple(MOMENTS), Text("The slab spans both ways.", "Plattan bär i båda riktningarna.")
    if slab.one_way:
        return ("long_support",), Text(
            "A fixed short edge still takes the moment that it has in a slab on four edges.",
            "En inspänd kortsida får ändå det moment som den har i en platta på fyra kanter.",
        )
    return ("long_span", "long_support"), Text(
        "Near the short edges the slab also bends the long way, however long it is.",
        "Nära kortsidorna böjs plattan även i den långa riktningen, hur lång den än är.",
    )


def _write_tabled(
    sheet: Sheet, slab: Slab, load: Value, span: Value, ratio: Value
) -> dict[str, Value]:
    case = (slab.fixed_long_edges, slab.fixed_short_edges)
    names, why = _from_the_table(slab)
    rows = {name: row for name, row in table.TWO_WAY[case].items() if name in names}
    if not rows:
        return {}
    steps = round((min(magnitude(ratio), table.LARGEST_RATIO) - 1) * table.STEPS_PER_UNIT, 9)
    upper = math.ceil(steps)
    is_tabled = slab.coefficients == "next_row" or steps == upper
    at_upper, at_lower = (
        (table.STEPS_PER_UNIT + row) / table.STEPS_PER_UNIT for row in (upper, upper - 1)
    )
    how = (
        Text("read at the ratio {r}", "avlästa vid förhållandet {r}", r=at_upper)
        if is_tabled
        else Text(
            "interpolated between the ratios {a} and {b}",
            "interpolerade mellan förhållandena {a} och {b}",
            a=at_lower,
            b=at_upper,
        )
    )
    sheet.say(
        Text(
            "{why} The coefficients are those of the MBP method, {how}.",
            "{why} Koefficienterna är MBP-metodens, {how}.",
            why=why,
            how=how,
        ),
        _MBP,
    )
    if case not in table.READ_IN_PRINT:
        sheet.say(
            Text(
                "For these edges they are known only second-hand. A yield-line analysis shows "
                "that they carry the load.",
                "För dessa kanter är de kända bara i andra hand. En brottlinjeanalys visar att de "
                "bär lasten.",
            )
        )
    share: Value = 1
    if not is_tabled:
        label = Text("Place between the two ratios", "Läge mellan de två förhållandena")
        share = sheet.factor(
            "ratio_share", "t", table.STEPS_PER_UNIT * (ratio - at_lower), label, _MBP
        )
    moments = {}
    for name, row in rows.items():
        key, symbol, high = f"alpha_{name}", f"alpha_{_MARKS[name]}", row[upper] / 10_000
        label = Text("Coefficient: {where}", "Koefficient: {where}", where=MOMENTS[name])
        if is_tabled:
            alpha = sheet.by("coefficients").tabled(key, symbol, high, ONE, label, _MBP, [ratio])
        else:
            low = sheet.constant(row[upper - 1] / 10_000, ONE)
            alpha = sheet.by("coefficients").factor(
                key, symbol, low + (high - low) * share, label, _MBP
            )
        moments[name] = _write_moment(sheet, name, alpha * load * span**2, _MBP)
    return moments


def _write_reaction(sheet: Sheet, edge: str, reaction: Value) -> Value:
    label = Text("{e}: reaction at its peak", "{e}: största reaktion", e=EDGES[edge])
    return sheet.by(*_SUPPORTS).line(
        f"r_{edge}", f"R_{edge[0].upper()}", reaction, KN_PER_M, label, SOURCE
    )


def tabulate_reactions(sheet: Sheet, forces: Forces) -> None:
    rows: list[list[Text | Value]] = []
    carried = []
    for edge, widths in forces.tributaries.items():
        label = Text("{e}: mean reaction", "{e}: medelreaktion", e=EDGES[edge])
        symbol, mean = f"R_m,{edge[0].upper()}", forces.design_load * widths.mean
        mean = sheet.unlisted().line(f"r_mean_{edge}", symbol, mean, KN_PER_M, label, SOURCE)
        rows.append([EDGES[edge], widths.peak, widths.mean, forces.reactions[edge], mean])
        carried.append(mean * (forces.long if edge in LONG_EDGES else forces.short))
    _check_equilibrium(sheet, forces, total(carried))
    head = [
        Text("Edge", "Kant"),
        Text("Greatest width", "Största bredd"),
        Text("Mean width", "Medelbredd"),
        Text("Peak reaction", "Största reaktion"),
        Text("Mean reaction", "Medelreaktion"),
    ]
    title = Text("Summary: design reactions", "Sammanfattning dimensionerande reaktioner")
    sheet.table(title, head, rows, ends_section=True)


def _check_equilibrium(sheet: Sheet, forces: Forces, carried: Value) -> None:
    """Every situation shares the load by the same widths, so one check holds for all."""
    load = forces.design_load * forces.short * forces.long
    load = sheet.line("total_load", "F_d", load, KN, Text("Whole load", "Hela lasten"), SOURCE)
    label = Text("Sum of the reactions", "Summa reaktioner")
    carried = sheet.line("total_reaction", "R_d", carried, KN, label, SOURCE)
    label = Text("The edges carry the whole load", "Kanterna bär hela lasten")
    sheet.at_least("equilibrium", carried, load, label, SOURCE)
