"""What the engineer should weigh about a wall, and what its calculation leaves out."""

from calculations.blast.conclusion import VERY_THIN, has_very_thin_wall
from calculations.blast.design import Design, Outcome
from calculations.blast.inputs import BlastWall
from calculations.blast.thinnest import passes_by_other_method
from calculations.sheet import Sheet, Text, magnitude

_REASONABLE_STRAIN_PERCENT = 3
_DEEP_BEAM_SPAN = 3  # in thicknesses: EN 1992-1-1 5.3.1

_NO_SHEAR = Text(
    "Shear, since no concrete class is given", "Tvärkraft, eftersom ingen betongklass anges"
)
_NOT_COVERED = (
    Text(
        "Rebound and suction, which need steel in the other face",
        "Återfjädring och undertryck, som kräver armering i den andra sidan",
    ),
    Text(
        "Supports, anchorage, and the frame behind the wall",
        "Upplag, förankring och stommen bakom väggen",
    ),
    Text("Windows, doors and other openings", "Fönster, dörrar och andra öppningar"),
    Text("Fragments, spalling and fire", "Splitter, utstötning och brand"),
    Text(
        "Vertical load, ordinary loads and least reinforcement",
        "Vertikallast, vanliga laster och minimiarmering",
    ),
    Text("The stability of the whole building", "Hela byggnadens stabilitet"),
)


def warn_of_wall(sheet: Sheet, wall: BlastWall, design: Design) -> None:
    strain = wall.rupture_strain_percent
    if wall.response == "plastic" and strain is not None and strain > _REASONABLE_STRAIN_PERCENT:
        sheet.warn(
            Text(
                "A rupture strain of {strain} % is high. The bar's own limit is not reached along "
                "a whole hinge, and MSB's B06-201 finds 2–3 % reasonable.",
                "Brottöjningen {strain} % är hög. Stångens egen gräns nås inte längs en hel "
                "flytled, och MSB:s B06-201 bedömer 2–3 % som rimligt.",
                strain=strain,
            )
        )
    for outcome in design.outcomes:
        if strain is not None and wall.plastic_rotation_mrad is not None:
            _compare_methods(sheet, design, outcome)
        if outcome.passed and wall.response == "elastic" and outcome.response.motion.yielding:
            _warn_of_yielding(sheet, outcome)
    if wall.span_mm < _DEEP_BEAM_SPAN * magnitude(design.strip.section.thickness):
        sheet.warn(
            Text(
                "The span is less than three thicknesses, so the wall hardly acts as a strip in "
                "bending. Check it by another method too.",
                "Spännvidden är mindre än tre tjocklekar, så väggen verkar knappast som en böjd "
                "strimla. Kontrollera den även med en annan metod.",
            )
        )
    if wall.thickness_mm is None:
        _warn_of_search(sheet, wall, design)
    for text in _NOT_COVERED if wall.concrete else (_NO_SHEAR, *_NOT_COVERED):
        sheet.not_covered(text)


def _compare_methods(sheet: Sheet, design: Design, outcome: Outcome) -> None:
    pulse = outcome.response.pulse
    if passes_by_other_method(design.strip, pulse) == outcome.passed:
        return
    passes_by_fkr = outcome.passed == (design.strip.basis.method == "FKR")
    sheet.warn(
        Text(
            "{load}: the two methods' verdicts differ. The wall passes by {yes} and fails by {no}.",
            "{load}: metoderna ger olika utslag. Väggen klarar lasten enligt {yes} men inte "
            "enligt {no}.",
            load=pulse.label,
            yes="FKR" if passes_by_fkr else "MSB",
            no="MSB" if passes_by_fkr else "FKR",
        )
    )


def _warn_of_yielding(sheet: Sheet, outcome: Outcome) -> None:
    sheet.warn(
        Text(
            "{load}: the wall passes as elastic, yet its motion over time makes the steel yield.",
            "{load}: väggen godtas som elastisk, men rörelsen över tid får armeringen att flyta.",
            load=outcome.response.pulse.label,
        )
    )


def _warn_of_search(sheet: Sheet, wall: BlastWall, design: Design) -> None:
    if wall.as_mm2_m is not None or wall.effective_depth_mm is not None:
        sheet.warn(
            Text(
                "Without a thickness, a given area of steel or effective depth is not used.",
                "Utan tjocklek används inte angiven armeringsarea eller effektiv höjd.",
            )
        )
    if has_very_thin_wall(design):
        sheet.warn(VERY_THIN)
