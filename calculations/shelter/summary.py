"""What is written once the members are designed: the figures, and the tables that sum up."""

from functools import partial

from calculations.concrete.groups import counted
from calculations.concrete.layers import DEPTHS, notation
from calculations.sheet import Sheet, Text, magnitude
from calculations.sheet.result import Picture
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2
from calculations.shelter import figures
from calculations.shelter.construction import Model
from calculations.shelter.design import Design
from calculations.shelter.details.section import Details
from calculations.shelter.frame_summary import summarise_frame
from calculations.shelter.inputs import ROOF, WALL_NAMES
from calculations.shelter.openings.member import opening_label
from calculations.shelter.roof.member import LINKS

NOT_COVERED = (
    Text(
        "Ventilation, and the escape routes outside the shelter",
        "Ventilation, och utrymningsvägarna utanför skyddsrummet",
    ),
    Text(
        "Cast-in parts and finishes",
        "Ingjutningsgods och ytskikt",
    ),
    Text(
        "Openings in the roof",
        "Öppningar i taket",
    ),
    Text(
        "Two storeys, or a space below the shelter",
        "Två våningar, eller utrymme under skyddsrummet",
    ),
    Text(
        "Shrinkage, and the stress limits of EN 1992-1-1 7.2",
        "Krympning, och spänningsbegränsningarna i EN 1992-1-1 7.2",
    ),
    Text(
        "The anchorage of the footings' bars, and the ties between a wall's two faces (EN 1992-1-1 9.8.2.2, 9.6.4)",
        "Förankringen av sulornas stänger, och tvärarmeringen mellan en väggs båda sidor (EN 1992-1-1 9.8.2.2, 9.6.4)",
    ),
)
# By whether the radiation is left out, and whether the fixings are
_PROTECTION = {
    (True, True): Text(
        "Radiation (SR 15 6:32) and fixings (6:26)",
        "Strålning (SR 15 6:32) och infästningar (6:26)",
    ),
    (True, False): Text("Radiation (SR 15 6:32)", "Strålning (SR 15 6:32)"),
    (False, True): Text("Fixings (SR 15 6:26)", "Infästningar (SR 15 6:26)"),
}
_WITHOUT_WATER = Text(
    "Flotation: no water pressure under the floor is given",
    "Upplyft: inget vattentryck under golvet är angivet",
)
_ONE_SIDED = Text(
    "Sliding of the whole shelter under a pressure that differs between its sides",
    "Glidning av hela skyddsrummet när trycket skiljer sig mellan sidorna",
)
_OF_SHAFTS = Text(
    "A shaft's bottom, foundation, ladder, landings and cover, and a fourth wall above the roof",
    "Ett stigschakts botten, grundläggning, stege, vilplan och överdäckning, och en fjärde vägg över taket",
)
_OF_ESCAPE_SLABS = Text(
    "An escape slab's foundations, and its stability sideways",
    "En förstärkt utrymningsvägs grundläggning, och dess stabilitet i sidled",
)
_OF_PILES = Text(
    "The piles themselves: their resistance, settlement, downdrag, horizontal load, deviation from their places, and anchorage in tension",
    "Pålarna själva: deras bärförmåga, sättning, påhängslast, horisontallast, avvikelse från sina lägen och förankring vid drag",
)
_OVER_PILES = Text(
    "Crack widths at the ties of walls and caps on piles, and top bars in a cap that is lifted",
    "Sprickbredder vid dragbanden i pålade väggar och fundament, och överkantsarmering i ett fundament som lyfts",
)
_AT_OPENINGS = Text(
    "Buckling beside an opening, and the strips' length and maximum reinforcement in floor and roof",
    "Knäckning intill en öppning, och strimlornas längd och maximiarmering i golv och tak",
)


def write_summaries(sheet: Sheet, design: Design, details: Details | None) -> None:
    conditions, model = design.conditions, Model(design, details)
    fallen = conditions.roof.collapse
    geometry = sheet.at("geometry")
    geometry.figure("plan", Text("Plan", "Plan"), lambda: figures.plan(model.built), live=True)
    caption = Text("Section across the width", "Sektion tvärs skyddsrummet")
    geometry.figure(
        "section", caption, lambda: figures.section(model.built, model.box_bars), live=True
    )
    for side, name in WALL_NAMES.items():
        if any(opening.wall == side for opening in conditions.shelter.openings):
            caption = Text("{wall}, elevation", "{wall}, elevation", wall=name)
            geometry.figure(
                f"elevation_{side}", caption, partial(_elevation, model, side), live=True
            )
    geometry.summary(Text("geometry", "geometri"), conditions.size_summary)

    values, weapon = sheet.at("loads.values"), conditions.weapon
    loads = [weapon.towards, weapon.away, weapon.floor, fallen.reduced]
    towards, away, floor, collapse = (KN_PER_M2.from_base(magnitude(load)) for load in loads)
    shared = {
        "shared_roof": conditions.roof.weapon if conditions.roof.is_shared else None,
        "shared_floor": conditions.floor.weapon,
    }
    doubled = {name: KN_PER_M2.from_base(magnitude(it)) for name, it in shared.items() if it}
    caption = Text("Weapon load and collapse load", "Vapenlast och raslast")
    values.figure(
        "loads",
        caption,
        lambda: figures.loads(
            model.built,
            towards,
            away,
            floor,
            collapse or None,
            conditions.applied.placed,
            **doubled,
        ),
    )
    values.summary(
        Text("weapon and collapse load", "vapenlast och raslast"),
        [*loads[:3], fallen.unreduced, loads[3]],
    )

    _tabulate_faces(sheet, design)
    summarise_frame(sheet, design)
    shelter, edition = conditions.shelter, conditions.rules.edition
    no_fixings = shelter.fixings is None or not edition.routes
    if left_out := _PROTECTION.get((shelter.surroundings is None, no_fixings)):
        sheet.not_covered(left_out)
    for text in NOT_COVERED:
        sheet.not_covered(text)
    levels = {it.ground_level for it in conditions.box.wall_types if it.role != "inner"}
    own = conditions.applied.on_one_wall.values()
    if (len(levels) > 1 and any(levels)) or any(each.has_load_on_face for each in own):
        sheet.not_covered(_ONE_SIDED)
    if not (conditions.applied.water_under_floor or conditions.applied.has_level):
        sheet.not_covered(_WITHOUT_WATER)
    if design.piles:
        sheet.not_covered(_OF_PILES)
        sheet.not_covered(_OVER_PILES)
    if design.openings:
        sheet.not_covered(_AT_OPENINGS)
        _tabulate_openings(sheet, design)
    _note_ways_out(sheet, design)


def _note_ways_out(sheet: Sheet, design: Design) -> None:
    shelter, edition = design.conditions.shelter, design.conditions.rules.edition
    if design.members.shafts:
        sheet.not_covered(_OF_SHAFTS)
    if design.members.escape_slabs:
        sheet.not_covered(_OF_ESCAPE_SLABS)
    is_given = shelter.escape_slabs or any(opening.shaft for opening in shelter.openings)
    if is_given and shelter.existing:
        text = Text(
            "The shafts and escape slabs of an existing shelter are not assessed.",
            "Ett befintligt skyddsrums stigschakt och förstärkta utrymningsvägar bedöms inte.",
        )
        sheet.warn(text)
    elif is_given and not edition.routes:
        sheet.warn(
            Text(
                "Shafts and escape slabs are not calculated, drawn or scheduled under {e}.",
                "Stigschakt och förstärkta utrymningsvägar beräknas, ritas och förtecknas inte enligt {e}.",
                e=edition.name,
            )
        )


def _elevation(model: Model, side: str) -> Picture:
    return figures.elevation(model.built, model.bars, model.built.wall(side))


def _tabulate_faces(sheet: Sheet, design: Design) -> None:
    sizes = {}
    for key, footing in design.footings.items():
        label, face = design.members.footings[key].label, footing.bottom.face
        pattern, width = "{h} × {w} mm", magnitude(footing.width)
        sizes[face.member] = Text(pattern, pattern, h=magnitude(face.thickness), w=width)
        sheet.member(face.member, label, sizes[face.member])
    depths: list[list[Entry]] = []
    bars: list[list[Entry]] = []
    for member, each in design.faces:
        name, size = (
            Text.joined([member, each.face.label]),
            sizes.get(each.face.member, each.face.thickness),
        )
        depths.append([name, each.main.cover, each.main.depth, each.cross.depth])
        ways = notation(each.main), notation(each.cross)
        is_shaft = each.face.main.name == "horizontal"  # which the table has second
        bars.append([name, size, each.main.cover, *(ways[::-1] if is_shaft else ways)])
    if links := design.roof.links:
        size = Text("{b} mm wide", "{b} mm breda", b=magnitude(links.width))
        bars.append([Text.joined([ROOF, LINKS.lowered()]), size, None, notation(links), None])
    for wall in design.walls.values():
        if wall.joint:
            name = Text.joined([wall.type.label, Text("extra in joints", "extra i gjutfogar")])
            bars.append([name, None, None, notation(wall.joint), None])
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


def _tabulate_openings(sheet: Sheet, design: Design) -> None:
    rows: list[list[Entry]] = []
    for each in design.openings:
        given, strip = each.hole.given, counted(each.strip)
        name = Text.joined(
            [opening_label(each.hole.place.number), WALL_NAMES[given.wall].lowered()]
        )
        size = Text("{b} × {h} mm", "{b} × {h} mm", b=given.width, h=given.height)
        if each.joint:
            strip = Text("{a} ({b} in joints)", "{a} ({b} i fog)", a=strip, b=counted(each.joint))
        beam = Text.joined([counted(each.lintel.bars), notation(each.lintel.links)])
        rows.append([name, size, each.strip_width, strip, counted(each.above), beam])
    head = [
        Text("Opening", "Öppning"),
        Text("Size", "Dimension"),
        Text("Strip", "Strimla"),
        Text("Its bars, each layer", "Dess stänger, per lager"),
        Text("Above, each layer", "Ovanför, per lager"),
        Text("Beam, links", "Balk, byglar"),
    ]
    title = Text("Summary: openings", "Sammanfattning öppningar")
    sheet.at("summary").table(title, head, rows, ends_section=True)
