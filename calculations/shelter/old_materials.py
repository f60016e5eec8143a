"""The strengths of an existing shelter: as measured, or else by its grades."""

from calculations.concrete.materials import Properties
from calculations.inputs.fields import enter
from calculations.rules.materials import (
    CONCRETE,
    E_S,
    F_YK,
    OLD_CONCRETE,
    OLD_STEEL,
    OldConcrete,
    OldSteel,
)
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, number_in, with_unit
from calculations.sheet.units import MPA
from calculations.shelter.inputs.existing import Existing

OLD_RULES = "TB 78, TB 82"
_NAMES = {
    "f_ck": Text("Compressive strength", "Tryckhållfasthet"),
    "f_ctk": Text("Tensile strength, 5 % fractile", "Draghållfasthet, 5 %-fraktil"),
    "f_yk": Text("Yield strength", "Sträckgräns"),
}
COLD_WORKED = Text(
    "Cold-worked steel has little ductility, and carries no weapon or collapse load. Where such a "
    "load is checked with these bars, that shows only what ductile bars would carry.",
    "Kallbearbetat stål har liten töjningsförmåga och bär ingen vapenlast eller raslast. Där en "
    "sådan last kontrolleras med dessa stänger visar det bara vad sega stänger skulle bära.",
)


def steel_of(existing: Existing) -> OldSteel:
    return OLD_STEEL.get(existing.steel or "", OldSteel(F_YK))


def _by_grade(existing: Existing, name: str) -> tuple[str, float, str]:
    """The field with the grade, the strength, and its source. An assumption has none."""
    if name == "f_yk":
        source = "" if existing.steel in OLD_STEEL else ec2("3.2.2")
        return "steel", steel_of(existing).f_yk or 0, source
    grade = existing.concrete or ""
    if grade in CONCRETE:
        return "concrete", getattr(CONCRETE[grade], name), ec2("tab. 3.1")
    old: OldConcrete = OLD_CONCRETE[grade]
    return "concrete", getattr(old, name), old.source if name == "f_ck" else ""


def assumed_strengths(existing: Existing) -> list[Text]:
    """Such as "f_ck = 18 MPa for K250", for each that is neither measured nor confirmed."""
    found = []
    for name in (it for it in _NAMES if getattr(existing, f"{it}_mpa") is None):
        field, number, source = _by_grade(existing, name)
        if not source:
            words = {"what": _NAMES[name].lowered(), "grade": getattr(existing, field), "f": number}
            found.append(Text("{grade}: {what} {f} MPa", "{grade}: {what} {f} MPa", **words))
    return found


def write_old_properties(sheet: Sheet, existing: Existing) -> Properties:
    text = Text(
        "The shelter was built in {year}. Loads, partial factors and resistances are today's. The "
        "old rules used permissible stresses under half loads, so their figures cannot be compared "
        "with these.",
        "Skyddsrummet byggdes {year}. Laster, partialkoefficienter och bärförmåga följer dagens "
        "regler. De äldre reglerna använde tillåtna påkänningar vid halva laster, så deras värden "
        "kan inte jämföras med dessa.",
        year=str(existing.built),
    )
    sheet.say(text)
    f_ck, f_ctk, f_yk = (_write_strength(sheet, existing, name) for name in _NAMES)
    label, clause = Text("Mean tensile strength", "Draghållfasthet, medelvärde"), ec2("tab. 3.1")
    f_ctm = sheet.line("f_ctm", "f_ctm", f_ctk / 0.7, MPA, label, clause)
    label = Text("Modulus of the concrete", "Betongens elasticitetsmodul")
    e_cm = with_unit(22000 * ((number_in(f_ck, MPA) + 8) / 10) ** 0.3, MPA)
    e_cm = sheet.line("e_cm", "E_cm", e_cm, MPA, label, clause)
    label = Text("Modulus of the steel", "Armeringens elasticitetsmodul")
    e_s = sheet.tabled("e_s", "E_s", E_S, MPA, label, ec2("3.2.7"))
    if not 400 <= magnitude(f_yk) <= 600:
        text = Text(
            "Eurocode 2 is written for ribbed bars of 400 to 600 MPa. Its formulas, those for cracks "
            "too, are assumed to hold for these bars.",
            "Eurokod 2 är skriven för kamstänger med 400 till 600 MPa. Dess formler, även de för "
            "sprickor, antas gälla för dessa stänger.",
        )
        sheet.say(text, ec2("3.2.2"))
    if not steel_of(existing).accidental_share:
        sheet.say(COLD_WORKED, OLD_RULES)
    return Properties(f_ck, f_ctm, f_ctk, e_cm, f_yk, e_s)


def _write_strength(sheet: Sheet, existing: Existing, name: str) -> Value:
    if getattr(existing, f"{name}_mpa") is not None:
        return enter(sheet, existing, f"{name}_mpa", "existing", name)
    field, number, source = _by_grade(existing, name)
    label = Text.joined([_NAMES[name], Text.verbatim(getattr(existing, field))])
    if not source:
        label = label.with_ending(
            Text(". An assumption, not confirmed", ". Ett antagande, inte bekräftat")
        )
    return sheet.by(f"existing.{field}").tabled(name, name, number, MPA, label, source)
