"""What the report says of the method at each kind of site."""

from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text
from calculations.shelter.plates.supports.sites import Kind
from calculations.shelter.plates.supports.slab import SupportedSlab

TITLES = {
    Kind.COLUMN: Text("At columns", "Vid pelare"),
    Kind.END: Text("At wall ends", "Vid väggändar"),
    Kind.CORNER: Text("At re-entrant corners", "Vid inåtgående hörn"),
    Kind.LOAD: Text("Under point loads", "Under punktlaster"),
}
_AT_WALLS = Text(
    "The peak moment here grows as the mesh shrinks, so the bars take the mean over 4d. Punching "
    "is checked with 1.5d of each wall as the loaded area, for the net reaction inside the perimeter. "
    "Where a wall or a beam runs on, shear is checked along it instead.",
    "Toppmomentet här växer när nätet förfinas, så armeringen tar medelvärdet över 4d. "
    "Genomstansning kontrolleras med 1,5d av varje vägg som belastad yta, för nettoreaktionen "
    "innanför kontrollsnittet. Där en vägg eller balk fortsätter kontrolleras i stället tvärkraft "
    "längs den.",
)
_AT_BEAMS = Text(
    "Where a beam ends on a column, the slab punches with the reaction less the beam's shear.",
    "Där en balk slutar på en pelare stansas plattan av reaktionen minus balkens tvärkraft.",
)
_METHODS = {
    Kind.COLUMN: Text(
        "The bars take the mean moment across the column strip, and at least half the hogging "
        "moment of the two half panels within an eighth of the panel on each side. Links are used "
        "only where the maximum reinforcement is not enough against punching.",
        "Armeringen tar medelmomentet över pelarstrimlan, och minst hälften av stödmomentet i de "
        "två halva fälten inom en åttondel av fältet på var sida. Byglar används bara där "
        "maximiarmeringen inte räcker mot genomstansning.",
    ),
    Kind.END: _AT_WALLS,
    Kind.CORNER: _AT_WALLS,
    Kind.LOAD: Text(
        "What stands right on a wall, a beam or a concrete column does not punch. Where the "
        "general bars are not enough, extra bars are laid between them.",
        "Det som står rakt på en vägg, balk eller betongpelare stansar inte. Där grundarmeringen "
        "inte räcker läggs extra stänger mellan dess stänger.",
    ),
}
_SIDES = {"top": Text("Top", "Överkant"), "bottom": Text("Bottom", "Underkant")}
_WAYS = {"main": Text("across", "tvärs"), "cross": Text("along", "längs")}


def label_of(kind: Kind, side: str, way: str) -> Text:
    where = Text.joined([_SIDES[side], TITLES[kind].lowered()], " ")
    return Text.joined([where, _WAYS[way]])


def introduce(sheet: Sheet, slab: SupportedSlab, kind: Kind) -> None:
    sheet.heading(TITLES[kind])
    sheet.say(_METHODS[kind], f"{slab.rules.clause('6:24')}; {ec2('6.4, 9.4')}")
    if kind is Kind.COLUMN and slab.is_roof and slab.plan.beams:
        sheet.say(_AT_BEAMS)
    if kind is Kind.COLUMN and slab.has_mountable and any(it.count > 1 for it in slab.plan.columns):
        sheet.say(
            Text(
                "A group of mountable columns is taken as a square with the perimeter that their "
                "head plates have together, 300 mm between centres.",
                "En grupp av monterbara pelare räknas som en kvadrat med den omkrets som deras "
                "topplåtar har tillsammans, med 300 mm centrumavstånd.",
            )
        )


def warn_if_given(sheet: Sheet, slab: SupportedSlab) -> None:
    """For a slab that no column punches, since it has no load or lies on beams."""
    if any(map(slab.given.fields_giving, ("column_main", "column_cross", "punching_links"))):
        sheet.warn(
            Text(
                "{slab}: no column punches it, so the reinforcement given at columns is left out.",
                "{slab}: ingen pelare stansar den, så armeringen som anges vid pelare utelämnas.",
                slab=slab.label,
            )
        )
