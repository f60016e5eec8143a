"""What is written once the members are designed: the figures, and the tables that sum up."""

from functools import partial

from calculations.eurocode.bars import Placed
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2
from calculations.shelter import figures
from calculations.shelter.inputs import FLOOR, FOOTING, ROOF, WALL
from calculations.shelter.layers import DEPTHS, Reinforced
from calculations.shelter.members import Design
from calculations.shelter.slab import SlabDesign

NOT_COVERED = (
    Text("Collapse load from nearby buildings", "Raslast från näraliggande byggnader"),
    Text(
        "The strip method, inner walls and shared walls",
        "Strimlemetoden, innerväggar och gemensamma väggar",
    ),
    Text("Shear links and openings", "Byglar och öppningar"),
    Text(
        "Laps, anchorage, corners and construction joints",
        "Skarvar, förankring, hörn och gjutfogar",
    ),
    Text(
        "Radiation (SR 15 6:32) and fixings (6:26)",
        "Strålning (SR 15 6:32) och infästningar (6:26)",
    ),
    Text(
        "Escape shafts and routes, and ventilation", "Stigschakt, utrymningsvägar och ventilation"
    ),
    Text(
        "Cast-in parts, finishes and the shielding of doors",
        "Ingjutningsgods, ytskikt och avskärmning av dörrar",
    ),
    Text(
        "Openings in the roof, and plans other than a rectangle",
        "Öppningar i taket och andra planformer än rektangel",
    ),
    Text(
        "Two storeys, or a space below the shelter",
        "Två våningar, eller utrymme under skyddsrummet",
    ),
    Text("Columns, beams, rafts and piles", "Pelare, balkar, hel bottenplatta och pålar"),
    Text("Flotation and shrinkage", "Upplyft på grund av grundvatten, och krympning"),
)


def _rebar(layer: Placed) -> figures.Rebar:
    return figures.Rebar(magnitude(layer.diameter), magnitude(layer.spacing))


def _slab_bars(slab: SlabDesign) -> figures.SlabBars:
    return figures.SlabBars(
        bottom_main=_rebar(slab.bottom.main),
        bottom_cross=_rebar(slab.bottom.cross),
        top_main=_rebar(slab.top.main),
        top_cross=_rebar(slab.top.cross),
        bottom_cover=magnitude(slab.bottom.main.cover),
        top_cover=magnitude(slab.top.main.cover),
    )


def as_built(design: Design) -> figures.Built:
    box, footing = design.conditions.box, design.footing.bottom
    return figures.Built(
        width=magnitude(box.width),
        length=magnitude(box.length),
        height=magnitude(box.height),
        roof=magnitude(box.roof),
        wall=magnitude(box.wall),
        floor=magnitude(box.floor),
        footing=magnitude(box.footing),
        footing_width=magnitude(design.footing.width),
        roof_bars=_slab_bars(design.roof),
        floor_bars=_slab_bars(design.floor),
        wall_vertical=_rebar(design.wall.main),
        wall_horizontal=_rebar(design.wall.cross),
        wall_cover=magnitude(design.wall.main.cover),
        footing_main=_rebar(footing.main),
        footing_cross=_rebar(footing.cross),
        footing_cover=magnitude(footing.main.cover),
    )


def write_summaries(sheet: Sheet, design: Design) -> None:
    c, built = design.conditions, as_built(design)
    geometry = sheet.at("geometry")
    geometry.figure("plan", Text("Plan", "Plan"), partial(figures.plan, built), live=True)
    caption = Text("Section across the width", "Sektion tvärs skyddsrummet")
    geometry.figure("section", caption, partial(figures.section, built), live=True)
    geometry.summary(Text("geometry", "geometri"), c.size_summary)

    values, weapon = sheet.at("loads.values"), c.weapon
    loads = [weapon.towards, weapon.away, weapon.floor, c.reduced_collapse]
    towards, away, floor, collapse = (KN_PER_M2.from_base(magnitude(load)) for load in loads)
    caption = Text("Weapon load and collapse load", "Vapenlast och raslast")
    values.figure(
        "loads", caption, partial(figures.loads, built, towards, away, floor, collapse or None)
    )
    values.summary(
        Text("weapon and collapse load", "vapenlast och raslast"),
        [*loads[:3], c.collapse, loads[3]],
    )

    _tabulate_faces(sheet, design)
    for text in NOT_COVERED:
        sheet.not_covered(text)


def _notation(layer: Placed) -> Text:
    return Text("φ{d}s{s}", "φ{d}s{s}", d=magnitude(layer.diameter), s=magnitude(layer.spacing))


def _tabulate_faces(sheet: Sheet, design: Design) -> None:
    box, width = design.conditions.box, magnitude(design.footing.width)
    footing_size = Text("{h} × {w} mm", "{h} × {w} mm", h=magnitude(box.footing), w=width)
    sheet.member("footing", FOOTING, footing_size)
    faces: list[tuple[Text, Value | Text, Reinforced]] = [
        (ROOF, box.roof, design.roof.bottom),
        (ROOF, box.roof, design.roof.top),
        (WALL, box.wall, design.wall),
        (FLOOR, box.floor, design.floor.bottom),
        (FLOOR, box.floor, design.floor.top),
        (FOOTING, footing_size, design.footing.bottom),
    ]
    depths: list[list[Entry]] = []
    bars: list[list[Entry]] = []
    for member, size, each in faces:
        name = Text.joined([member, each.face.label])
        depths.append([name, each.main.cover, each.main.depth, each.cross.depth])
        bars.append([name, size, each.main.cover, _notation(each.main), _notation(each.cross)])
    part, cover = Text("Member", "Byggnadsdel"), Text("Cover", "Täckskikt")
    sheet.at(DEPTHS).table(
        Text("Summary: cover and effective depth", "Sammanfattning täckskikt och effektiv höjd"),
        [
            part,
            cover,
            Text("Depth, main bars", "Effektiv höjd, huvudarmering"),
            Text("Depth, cross bars", "Effektiv höjd, andra riktningen"),
        ],
        depths,
        ends_section=True,
    )
    sheet.at("summary").table(
        Text("Summary: results", "Sammanfattning beräkningsresultat"),
        [
            part,
            Text("Size", "Dimension"),
            cover,
            Text("Bars across (wall: vertical)", "Armering tvärs (vägg: vertikalt)"),
            Text("Bars along", "Armering längs"),
        ],
        bars,
        ends_section=True,
    )
