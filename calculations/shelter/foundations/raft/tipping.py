"""Water under a raft against the weight that holds it down, about each edge that it can tip over."""

from collections.abc import Sequence

import numpy as np

from calculations.analysis.plate import PatchLoad
from calculations.lazy import shapely
from calculations.plan.shapes import Corner
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import KN, KNM, ONE, M
from calculations.shelter.foundations.groundwater import FAVOURABLE
from calculations.shelter.plates.account import place_of

SOURCE = "EN 1997-1 2.4.7.4"
HEAVIER = Text(
    "The ground takes no tension. Make the floor heavier, or anchor it.",
    "Marken tar inget drag. Gör golvet tyngre, eller förankra det.",
)


def check_tipping(
    sheet: Sheet,
    outline: Sequence[Corner],
    standing: Sequence[PatchLoad],
    weights: tuple[Value, Value],
    water: Value,
) -> bool:
    """`weights` are all that is `standing`, and what is even over the raft, as the water is."""
    shape = shapely.Polygon(outline)
    centre, even = np.array(shape.centroid.coords[0]), magnitude(weights[1])
    moment = sum((it.force * np.array(it.at) for it in standing), even * centre)
    resultant = moment / (even + sum(it.force for it in standing))
    corners = np.array(shapely.orient_polygons(shape.convex_hull).exterior.coords)
    edges = []
    for start, run in zip(corners[:-1], np.diff(corners, axis=0), strict=True):
        inwards = np.array([-run[1], run[0]]) / np.hypot(*run)
        edges.append(((resultant - start) @ inwards, (centre - start) @ inwards, start + run / 2))
    holding, lifting, middle = min(edges, key=lambda it: it[0] / it[1])
    sheet.heading(Text("Tipping under water pressure", "Stjälpning av vattentryck"))
    sheet.say(
        Text(
            "Only permanent load holds the raft down. The worst edge has its middle at {at} mm.",
            "Bara permanent last håller ned bottenplattan. Den farligaste kanten har sin mitt i {at} mm.",
            at=place_of(middle.tolist()),
        ),
        SOURCE,
    )
    own = sheet.within("tipping")
    label = Text("Permanent weight", "Permanent tyngd")
    weight = own.line("weight", "G_k", weights[0] + weights[1], KN, label, SOURCE)
    label = Text("Its lever arm", "Dess hävarm")
    arm = own.solved("weight_arm", "a_G", holding, M, label, SOURCE, [weight])
    counted = own.constant(FAVOURABLE, ONE, "gamma_G,stb") * weight * arm
    text = Text("Moment that holds it down", "Mothållande moment")
    counted = own.line("holding", "M_stb", counted, KNM, text, SOURCE)
    water = own.line("water", "V_dst", water, KN, Text("Uplift", "Lyftkraft"), SOURCE)
    arm = own.solved("water_arm", "a_V", lifting, M, label, SOURCE, [water])
    text = Text("Moment that tips it", "Stjälpande moment")
    tipping = own.line("moment", "M_dst", water * arm, KNM, text, SOURCE)
    label = Text("The raft does not tip", "Bottenplattan stjälper inte")
    return sheet.check("tipping", tipping, counted, label, SOURCE, HEAVIER)
