"""Slabs and walls from their documents, model-written apart from the engine.

Lengths are in mm, stresses in MPa, and forces in kN and kNm for each metre. All bars are given.
"""

import csv
import math
from dataclasses import dataclass, replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from tests.reference import sections

DURABILITY = {"XC1": 10, "XC2": 20, "XC3": 20, "XC4": 20, "XD1": 25, "XD2": 30, "XD3": 35}
PSI_0_AND_2 = {"A": (0.7, 0.3), "B": (0.7, 0.3), "C": (0.7, 0.6), "D": (0.7, 0.6), "E": (1, 0.8)}
# Minutes: thickness, and axis distance for one way, up to 1.5 and up to 2.
SLAB_FIRE = {
    30: (60, 10, 10, 10),
    60: (80, 20, 10, 15),
    90: (100, 30, 15, 20),
    120: (120, 40, 20, 25),
    180: (150, 55, 30, 40),
    240: (175, 65, 40, 50),
}
WALL_FIRE = {
    30: "100/10 120/10 120/10 120/10",
    60: "110/10 120/10 130/10 140/10",
    90: "120/20 140/10 140/25 170/25",
    120: "150/25 160/25 160/35 220/35",
    180: "180/40 200/45 210/50 270/55",
    240: "230/55 250/55 270/60 350/60",
}


@dataclass(frozen=True)
class Strengths(sections.Strengths):
    alpha_cc: float = 1.0

    @property
    def f_cd(self):
        return self.alpha_cc * self.f_ck / self.gamma_c


def _is_finnish(data):
    return data["rules"]["code"] == "FI"


def strengths_of(data):
    gamma_c, gamma_s = (1.35, 1.1) if data.get("reduced_factors") else (1.5, 1.15)
    plain = Strengths(int(data["materials"]["concrete"][1:3]), gamma_c, 500 / gamma_s)
    return replace(plain, alpha_cc=0.85) if _is_finnish(data) else plain


def _creep(data):
    if "creep_coefficient" in data:
        return data["creep_coefficient"]
    f_ck = strengths_of(data).f_ck
    return sections.creep_coefficient(data["materials"], f_ck, data["thickness_mm"])


def _psi(case, snow):
    if case["action"] == "imposed":
        tabled = PSI_0_AND_2[case["category"][0]]
    elif case["action"] == "wind":
        tabled = (0.3, 0)
    else:
        ground = case.get("ground_kpa", snow / 0.8)
        tabled = (0.6, 0.1) if ground < 2 else (0.7, 0.2) if ground < 3 else (0.8, 0.2)
    return case.get("psi_0", tabled[0]), case.get("psi_2", tabled[1])


def combined(data, own_weight, field):
    """The ultimate and the quasi-permanent load."""
    cases, code = data.get("load_cases", []), data["rules"]["code"]
    g = own_weight + sum(c[field] for c in cases if c["action"] in ("permanent", "water"))
    snow = sum(c.get("load_kpa", math.inf) for c in cases if c["action"] == "snow")
    variable = [
        (c.get("category", c["action"])[0], c[field], *_psi(c, snow))
        for c in cases
        if c["action"] not in ("permanent", "water")
    ]

    def with_leading(leader):
        return 1.5 * sum(q * (1 if name == leader else psi) for name, q, psi, _ in variable)

    led = max(map(with_leading, [None, *(each[0] for each in variable)]))
    sums = {
        "BFS2024:6": (1.2 * g + led, 1.35 * g),
        "EKS": (1.35 * g + with_leading(None), 0.89 * 1.35 * g + led),
        "FI": (1.15 * g + led, 1.35 * g),
    }
    factors = (0.9, 1, 1.1) if code == "FI" else (0.83, 0.91, 1)
    long_term = g + sum(q * psi for _, q, _, psi in variable)
    return factors[data["safety_class"] - 1] * max(sums[code]), long_term


def _crack_limit(data):
    by_exposure = {"XC1": 0.4, "XD3": 0.2}.get(data.get("exposure", "XC1"), 0.3)
    return data.get("crack_limit_mm", by_exposure)


def _face(data, outer_name, inner_name):
    """Both layers of a face, and whether their cover is enough."""
    ribs = 1.1 if _is_finnish(data) else 1
    outer, inner = (data[name]["diameter_mm"] for name in (outer_name, inner_name))
    usual = max(outer, DURABILITY[data.get("exposure", "XC1")], 10) + 10
    least = max(usual, inner + 10 - outer)
    cover = data.get("cover_mm", least)

    def layer(name, own_cover):
        diameter, spacing = data[name]["diameter_mm"], data[name]["spacing_mm"]
        return SimpleNamespace(
            diameter=diameter,
            spacing=spacing,
            cover=own_cover,
            area=250 * math.pi * diameter**2 / spacing,
            d=data["thickness_mm"] - own_cover - ribs * diameter / 2,
            is_clear=spacing - ribs * diameter >= max(diameter, 20),
            can_lap=spacing - 2 * diameter >= max(2 * diameter, 20),
        )

    return layer(outer_name, cover), layer(inner_name, cover + ribs * outer), cover >= least


def fixed_edges(data):
    pairs = (("long", ("south", "north")), ("short", ("west", "east")))
    fixed = set()
    for pair, names in pairs[: 1 if data.get("one_way") else 2]:
        one = data.get(f"fixed_{pair}_edge", names[0])
        fixed |= set(((), (one,), names)[data[f"fixed_{pair}_edges"]])
    return fixed


def carried_widths(data, count=700):
    """Peak and mean by edge, in m: every point of a grid goes to the edge that reaches it first."""
    short, long, fixed = data["short_span_mm"] / 1e3, data["long_span_mm"] / 1e3, fixed_edges(data)
    if data.get("one_way"):
        shares = {e: 0.5 + (e in fixed) / 4 - len(fixed) / 8 for e in ("south", "north")}
        return {edge: (share * short, share * short) for edge, share in shares.items()}
    middles = (np.arange(count) + 0.5) / count
    x, y = np.meshgrid(middles * long, (middles + 0.1 / count) * short)
    distances = {"south": y, "north": short - y, "west": x, "east": long - x}
    slope = math.tan(math.radians(60))
    owner = np.argmin([far / (slope if e in fixed else 1) for e, far in distances.items()], axis=0)
    return {
        edge: (far[owner == place].max(), (owner == place).mean() * (short, long)[place // 2])
        for place, (edge, far) in enumerate(distances.items())
    }


def two_way_rows(fixed_long_edges, fixed_short_edges):
    """From the tests' own copy of the MBP table, in ten-thousandths."""
    lines = Path(__file__).with_name("mbp-coefficients.csv").read_text().splitlines()
    return {
        moment: tuple(map(int, row))
        for long, short, moment, *row in csv.reader(lines[1:])
        if (int(long), int(short)) == (fixed_long_edges, fixed_short_edges)
    }


def _coefficients(data):
    ratio = exact = data["long_span_mm"] / data["short_span_mm"]
    if data.get("coefficients") == "next_row":
        ratio = -(-10 * data["long_span_mm"] // data["short_span_mm"]) / 10
    rows = two_way_rows(data["fixed_long_edges"], data["fixed_short_edges"])
    found = {name: np.interp(ratio, np.linspace(1, 2, 11), row) / 1e4 for name, row in rows.items()}
    if data.get("one_way") or exact > 2:
        span, support = ((1 / 8, 0), (9 / 128, 1 / 8), (1 / 24, 1 / 12))[data["fixed_long_edges"]]
        found |= {"short_span": span} | ({"short_support": support} if support else {})
    if data.get("one_way"):
        del found["long_span"]
    return found


def slab(data, peaks):
    """Values by key, and verdicts by check. `peaks` are the widths that the edges carry."""
    h, span, strengths = data["thickness_mm"], data["short_span_mm"] / 1e3, strengths_of(data)
    q, long_term = combined(data, h / 40, "load_kpa")
    alphas, fixed, f_ctm = (
        _coefficients(data),
        fixed_edges(data),
        sections.CONCRETES[strengths.f_ck][0],
    )
    values = {"slab.q": q, "slab.span": span, "tie.force": max(data["long_span_mm"] / 100, 70)}
    holds, is_two_way = {}, not data.get("one_way") and data["long_span_mm"] <= 2e3 * span
    for face, place in (("bottom", "span"), ("top", "support")):
        short, long, holds[f"{face} cover"] = _face(data, f"{face}_short", f"{face}_long")
        for way, layer, edges in (("short", short, "south north"), ("long", long, "west east")):
            name, tag = f"{way}_{place}", f"{face}_{way}"
            values[f"slab.d_{way}" if face == "bottom" else f"slab.d_{tag}"] = layer.d
            holds[f"{tag} spacing"] = layer.is_clear and layer.spacing <= min(2 * h, 250)
            holds[f"{tag} most"] = layer.area <= 40 * h
            resistance = sections.bending_resistance(layer.area, layer.d, strengths)
            if name not in alphas:
                holds[f"{tag} nominal"] = (
                    resistance >= alphas[f"{way}_span"] * q * span**2 / 4
                    if f"{way}_span" in alphas
                    else layer.area >= short.area / 5
                )
                continue
            moment = values[f"slab.m_{name}"] = alphas[name] * q * span**2
            required = sections.steel_required(moment, layer.d, strengths)
            least = max(0.26 * f_ctm / 500, 0.0013) * 1000 * layer.d
            cracking = (h > 200) * 0.4 * np.interp(h, (300, 800), (1, 0.65)) * f_ctm * h
            cross = short.area / 5 if name == "long_span" and not is_two_way else 0
            holds[f"{tag} steel"] = layer.area >= max(required, least, cracking, cross)
            if math.isfinite(required):
                values[f"slab.as_{name}"] = required
            shear = values[f"slab.v_rd_{name}"] = sections.eurocode_shear(
                layer.area, layer.d, strengths
            )
            tensioned = [e for e in edges.split() if e in peaks and (e in fixed) == (face == "top")]
            holds[f"{tag} shear"] = all(q * peaks[edge] <= shear for edge in tensioned)
            if not tensioned:
                del values[f"slab.v_rd_{name}"]
            crack = sections.crack_width(
                moment * long_term / q, layer, h, strengths.f_ck, _creep(data)
            )
            values["slab." + f"{tag}_crack_width".removeprefix("bottom_short_")] = crack
            holds[f"{tag} cracks"] = crack <= _crack_limit(data)
            if name == "short_span":
                values["slab.as_min"] = least
                holds |= _slab_stiffness_and_fire(data, layer, required, is_two_way=is_two_way)
    return values, holds


def _slab_stiffness_and_fire(data, layer, required, *, is_two_way):
    limit = sections.span_to_depth_limit(required, layer.area, layer.d, strengths_of(data).f_ck)
    system = (1, 1.3, 1.5)[data["fixed_long_edges"]]
    holds = {"deflection": data["short_span_mm"] / layer.d <= system * limit}
    if fire := data.get("fire"):
        row, h = SLAB_FIRE[fire["minutes"]], data["thickness_mm"]
        column = 2 + (data["long_span_mm"] > 1.5 * data["short_span_mm"]) if is_two_way else 1
        holds["fire"] = h >= row[0] and h - layer.d >= row[column] - 1e-9
    return holds


def wall(data):
    h, height, b = data["thickness_mm"], data["height_mm"], data["length_mm"]
    force = data.get("n_ed_kn_m") or combined(data, h * height / 40_000, "load_kn_m")[0]
    k_0 = {
        2: 1,
        3: 9 * b**2 / (9 * b**2 + height**2) if height <= 3 * b else 1.5 * b / height,
        4: b**2 / (b**2 + height**2) if b >= height else b / 2 / height,
    }[data["held_edges"]]
    l_0 = k_0 * height
    e_i = np.clip(2 / math.sqrt(height / 1e3), 2 / 3, 1) * l_0 / 400
    small, large = sorted((data["e_top_mm"], data["e_bottom_mm"]), key=abs)
    e_2, e_1 = abs(large) + e_i, math.copysign(1, large) * small + e_i
    found = SimpleNamespace(
        force=force,
        l_0=l_0,
        slenderness=l_0 / (h / math.sqrt(12)),
        e_2=e_2,
        e_1=e_1,
        e_e=max(0.6 * e_2 + 0.4 * e_1, 0.4 * e_2),
        creep=_creep(data) * data.get("creep_moment_ratio", 0.7),
    )
    values, holds = (_reinforced if data.get("reinforced", True) else _plain)(data, found)
    values |= {"n_ed": force, "l0": l_0 / 1e3, "slenderness": found.slenderness, "e_i": e_i}
    if fire := data.get("fire"):
        entries = [list(map(int, each.split("/"))) for each in WALL_FIRE[fire["minutes"]].split()]
        low, high = entries[fire.get("exposed_sides", 2) - 1 :: 2]
        level = fire.get("mu_fi", 0.7)
        thickness, axis = (
            np.interp(level, (0.35, 0.7), pair) for pair in zip(low, high, strict=True)
        )
        values["fire_thickness_min"] = thickness
        holds["fire"] = level <= 0.7 and height <= 40 * h and h >= thickness - 1e-9
        holds["fire axis"] = h - values.get("d", -math.inf) >= axis - 1e-9
    return {f"wall.{key}": number for key, number in values.items()}, holds


def _reinforced(data, w):
    h, s = data["thickness_mm"], strengths_of(data)
    outer, bars, is_covered = _face(data, "horizontal", "vertical")
    n, omega = w.force / (h * s.f_cd), 2 * bars.area * s.f_yd / (1000 * h * s.f_cd)
    limit = 20 / (1 + 0.2 * w.creep) * math.sqrt((1 + 2 * omega) / n) * (1.7 - w.e_1 / w.e_2)
    k_r = np.clip((1 + omega - n) / (0.6 + omega), 0, 1)
    k_phi = max(1 + (0.35 + s.f_ck / 200 - w.slenderness / 150) * w.creep, 1)
    e_second = (
        (w.slenderness > limit) * k_r * k_phi * s.f_yd / 2e5 / (0.45 * bars.d) * w.l_0**2 / 10
    )
    eccentricities = {
        "m_02": w.e_2,
        "m_0e": w.e_e,
        "m_2": e_second,
        "m_ed": max(w.e_e + e_second, w.e_2, h / 30, 20),
    }
    values = {key: w.force * e / 1e3 for key, e in eccentricities.items()}
    m_rd = max(sections.moment_resistance(w.force, bars.area, bars.d, h, s), 0)
    holds = {
        "cover": is_covered,
        "bending": values["m_ed"] <= m_rd,
        "vertical": 2 * h <= 2 * bars.area <= (60 if _is_finnish(data) else 40) * h,
        "horizontal": outer.area >= max(h, bars.area / 4),
        "spacing": bars.spacing <= min(3 * h, 400) and outer.spacing <= 400,
        "clear": bars.can_lap and outer.can_lap,
        "proportions": data["held_edges"] > 2 or data["length_mm"] >= 4 * h,
    }
    if (width := _wall_crack(data, w, bars)) is not None:
        values["crack_width"], holds["cracks"] = width, width <= _crack_limit(data)
    return values | {"d": bars.d, "n": n, "slenderness_limit": limit, "m_rd": m_rd}, holds


def _wall_crack(data, w, bars):
    """By the cubic of the cracked section, with moments about the force. None without tension."""
    h, d, area = data["thickness_mm"], bars.d, bars.area / 1e3
    f_ctm, *_, e_cm = sections.CONCRETES[strengths_of(data).f_ck]
    steel, outside = 2e5 / e_cm * (1 + _creep(data)) * area, w.e_2 - h / 2
    roots = np.roots([1 / 6, outside / 2, steel * (outside + d), -steel * (outside + d) * d])
    x = max(root.real for root in roots if abs(root.imag) < 1e-9)
    if x >= d:
        return None
    force = w.force * data.get("creep_moment_ratio", 0.7)
    stress = force * (outside + x / 3) / (area * (d - x / 3))
    rho = area / min(2.5 * (h - d), (h - x) / 3, h / 2)
    strain = max(stress - 0.4 * f_ctm * (1 / rho + 2e5 / e_cm), 0.6 * stress) / 2e5
    if bars.spacing > 5 * (bars.cover + bars.diameter / 2):
        return 1.3 * (h - x) * strain
    return (3.4 * bars.cover + 0.8 * 0.5 * 0.425 * bars.diameter / rho) * strain


def _plain(data, w):
    h, s = data["thickness_mm"], strengths_of(data)
    squash = data.get("alpha_cc_plain", 0.8 * s.alpha_cc) * s.f_ck / s.gamma_c * h
    if _is_finnish(data):
        bow = 0.007 * (w.l_0 / h) ** 2 * (0.1 + w.e_e / h) * (0.8 + w.creep) * (s.f_ck / 30) ** 0.7
        phi = (1 - 2.4 * w.e_e / h) / (1 + bow)
    else:
        e = w.e_e + 0.002 * _creep(data) * w.l_0 / h * math.sqrt(h * w.e_e)
        phi = min(1.14 * (1 - 2 * e / h) - 0.02 * w.l_0 / h, 1 - 2 * e / h)
    holds = {
        "slenderness": w.slenderness <= 86,
        "buckling": w.force <= squash * phi,
        "end": w.force <= squash * (1 - 2 * w.e_2 / h),
    }
    return {"e_tot": w.e_e, "phi": max(phi, 0), "n_rd": squash * max(phi, 0)}, holds
