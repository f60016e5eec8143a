"""Characteristic and design values of concrete and steel."""

from dataclasses import dataclass

from calculations.eurocode.bending import yield_limit
from calculations.eurocode.materials import (
    design_compressive_strength,
    design_tensile_strength,
    design_yield_strength,
)
from calculations.inputs.concrete import Materials
from calculations.rules.codes import Code
from calculations.rules.materials import CONCRETE, E_S, F_YK
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value
from calculations.sheet.units import MPA, ONE

PEACETIME = Text("peacetime", "fredslast")


@dataclass(slots=True)
class Properties(Traced):
    f_ck: Value
    f_ctm: Value
    f_ctk: Value
    e_cm: Value
    f_yk: Value
    e_s: Value


@dataclass(slots=True)
class Strengths(Traced):
    """The design values of one situation."""

    name: str
    label: Text
    properties: Properties
    gamma_c: Value
    f_cd: Value
    f_ctd: Value
    f_yd: Value
    omega_limit: Value  # the maximum reinforcement that still yields


def write_properties(sheet: Sheet, materials: Materials) -> Properties:
    concrete, name = CONCRETE[materials.concrete], materials.concrete

    def stress(
        key: str, symbol: str, number: float, label: Text, clause: str = "tab. 3.1"
    ) -> Value:
        field = "materials.concrete" if clause == "tab. 3.1" else "materials.steel"
        return sheet.by(field).tabled(key, symbol, number, MPA, label, ec2(clause))

    return Properties(
        stress(
            "f_ck",
            "f_ck",
            concrete.f_ck,
            Text("Compressive strength, {c}", "Tryckhållfasthet, {c}", c=name),
        ),
        stress(
            "f_ctm",
            "f_ctm",
            concrete.f_ctm,
            Text("Mean tensile strength", "Draghållfasthet, medelvärde"),
        ),
        stress(
            "f_ctk",
            "f_ctk",
            concrete.f_ctk,
            Text("Tensile strength, 5 % fractile", "Draghållfasthet, 5 %-fraktil"),
        ),
        stress(
            "e_cm",
            "E_cm",
            concrete.e_cm,
            Text("Modulus of the concrete", "Betongens elasticitetsmodul"),
        ),
        stress(
            "f_yk",
            "f_yk",
            F_YK,
            Text("Yield strength, {s}", "Sträckgräns, {s}", s=materials.steel),
            "3.2.2",
        ),
        stress(
            "e_s",
            "E_s",
            E_S,
            Text("Modulus of the steel", "Armeringens elasticitetsmodul"),
            "3.2.7",
        ),
    )


def write_strengths(
    sheet: Sheet,
    name: str,
    label: Text,
    properties: Properties,
    *,
    alpha_cc: float,
    gamma_c: float,
    yield_strength: Value,
    yield_source: str,
) -> Strengths:
    """`name` ends the keys, and its first letter the symbols."""
    mark = name[0]
    gamma = sheet.constant(gamma_c, ONE, "gamma_C")
    f_cd = sheet.line(
        f"f_cd_{name}",
        f"f_cd,{mark}",
        design_compressive_strength(
            sheet.constant(alpha_cc, ONE, "alpha_cc"), properties.f_ck, gamma
        ),
        MPA,
        Text("Design compressive strength", "Dimensionerande tryckhållfasthet"),
        ec2("(3.15)"),
    )
    f_ctd = sheet.line(
        f"f_ctd_{name}",
        f"f_ctd,{mark}",
        design_tensile_strength(properties.f_ctk, gamma),
        MPA,
        Text("Design tensile strength", "Dimensionerande draghållfasthet"),
        ec2("(3.16)"),
    )
    f_yd = sheet.line(
        f"f_yd_{name}",
        f"f_yd,{mark}",
        yield_strength,
        MPA,
        Text("Design yield strength", "Dimensionerande sträckgräns"),
        yield_source,
    )
    omega_limit = sheet.factor(
        f"omega_limit_{name}",
        f"omega_lim,{mark}",
        yield_limit(f_yd, properties.e_s),
        Text("Highest ratio of reinforcement that yields", "Största armeringsinnehåll som flyter"),
        ec2("6.1"),
    )
    return Strengths(name, label, properties, gamma, f_cd, f_ctd, f_yd, omega_limit)


def write_peacetime_strengths(sheet: Sheet, code: Code, properties: Properties) -> Strengths:
    gamma_s = sheet.constant(code.gamma_s, ONE, "gamma_S")
    return write_strengths(
        sheet.by("rules.code", "reduced_factors"),
        "peacetime",
        PEACETIME,
        properties,
        alpha_cc=code.alpha_cc,
        gamma_c=code.gamma_c,
        yield_strength=design_yield_strength(properties.f_yk, gamma_s),
        yield_source=ec2("3.2.7"),
    )
