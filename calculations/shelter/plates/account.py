"""The account of a plate's analysis: the mesh that is fine enough, and the checks of it."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from calculations.analysis.plate import Field, Plate, Raft, moment_plans
from calculations.inputs.fields import typed_point
from calculations.plan.shapes import Corner
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.analysis import Mesh, Model
from calculations.sheet.numeric import NumericAnalysis, OnBothMeshes
from calculations.sheet.units import KN, KNM_PER_M
from calculations.shelter.plates.cases import PlateCase

SOURCE = ec2("5.4")
_MOMENT_PERCENT, _REACTION_PERCENT = 5, 3
_MOST_TO_HALVE = 2500  # elements; the halving of more takes too much memory
_WAYS = "xy"


Meshed = TypeVar("Meshed", Plate, Raft)


def place_of(point: Corner) -> Text:
    """To the nearest 5 mm, which keeps a point on a wall's centre line."""
    return typed_point([5.0 * round(it / 5) for it in point])


def _spans(field: Field, sign: int) -> list[tuple[float, Corner]]:
    peaks = (field.largest(sign * it) for it in (field.moments.x, field.moments.y))
    return [(max(it.value, 0.0), it.at) for it in peaks]


def _change(used: list[float], coarse: list[float]) -> float:
    """In percent of the largest."""
    moved = max((abs(a - b) for a, b in zip(used, coarse, strict=True)), default=0.0)
    return 100 * moved / max(map(abs, used)) if moved and any(used) else 0.0


def converged(plate: Meshed, solve: Callable[[Meshed], Field], sign: int) -> tuple[Meshed, Field]:
    """The plate, or a finer one if the governing case asks for that. `sign` is 1 downwards.

    With it comes that case on the mesh that this one halves.
    """
    coarse = solve(plate.doubled())
    while plate.mesh.element_count <= _MOST_TO_HALVE:
        field = solve(plate)
        moments = ([value for value, _ in _spans(it, sign)] for it in (field, coarse))
        reactions = (it.point_reactions.tolist() for it in (field, coarse))
        if _change(*moments) <= _MOMENT_PERCENT and _change(*reactions) <= _REACTION_PERCENT:
            break
        plate, coarse = plate.halved(), field
    return plate, coarse


def _mesh_of(field: Field) -> Mesh:
    mesh = field.mesh
    unknowns = 4 * int((mesh.elements_at_nodes > 0).sum()) - int(mesh.on_walls.sum())
    return Mesh(mesh.largest_side, mesh.element_count, unknowns)


def begin_account(
    sheet: Sheet, key: str, title: Text, model: Model, case: PlateCase, coarse: Field
) -> NumericAnalysis:
    meshes = _mesh_of(coarse), _mesh_of(case.field)
    return NumericAnalysis(sheet, key, title, model, *meshes, SOURCE, uses_halved=True)


def check_account(
    account: NumericAnalysis, case: PlateCase, coarse: Field, load: Value, names: dict[str, Text]
) -> None:
    """`load` is a line with the case's whole load, and `names` are the columns' labels."""
    sign, field = 1 if case.area_load > 0 else -1, case.field
    label = Text("Sum of all reactions", "Summa av alla reaktioner")
    reaction = account.result(
        "reaction_total", "R_tot", round(sign * field.reaction_total, 1), KN, label, case.based_on
    )
    account.check_equilibrium("load", case.label, load, reaction)
    check_span_moments(account, case, coarse)
    if field.point_reactions.any():
        _check_reactions(account, case, coarse, names, sign)


def check_span_moments(account: NumericAnalysis, case: PlateCase, coarse: Field) -> None:
    sign, field, moments = 1 if case.area_load > 0 else -1, case.field, []
    for way, (value, at), (before, _) in zip(
        _WAYS, _spans(field, sign), _spans(coarse, sign), strict=True
    ):
        label = Text(
            "Largest span moment for bars along {way}, at {at} mm",
            "Största fältmoment för armering i {way}-led, i {at} mm",
            way=way,
            at=place_of(at),
        )
        line = account.result(f"m_{way}_span", f"m_{way}", value, KNM_PER_M, label, case.based_on)
        moments.append(OnBothMeshes(f"m_{way}_span", line, before))
    scale = max((it.result for it in moments), key=magnitude)
    what = Text("the span moments", "fältmomenten")
    account.check_convergence("moments", what, moments, _MOMENT_PERCENT, scale)


def _check_reactions(
    account: NumericAnalysis, case: PlateCase, coarse: Field, names: dict[str, Text], sign: int
) -> None:
    """That of the column which moves most, against the largest of all."""
    field, columns = case.field, case.field.mesh.supports
    moved = max(columns, key=lambda key: round(abs(field.reaction(key) - coarse.reaction(key))))
    label = Text("Largest reaction at a column", "Största reaktion vid en pelare")
    most = float(abs(field.point_reactions).max())
    scale = account.result("column_largest", "R_max", most, KN, label, case.based_on)
    label = Text(
        "The reaction that moves most: {it}",
        "Den reaktion som ändras mest: {it}",
        it=names[moved].lowered(),
    )
    line = account.result("column", "R", sign * field.reaction(moved), KN, label, case.based_on)
    both = OnBothMeshes("column", line, sign * coarse.reaction(moved))
    what = Text("the columns' reactions", "pelarnas reaktioner")
    account.check_convergence("reactions", what, [both], _REACTION_PERCENT, scale)


def draw_moments(sheet: Sheet, member: Text, key: str, case: PlateCase, *, live: bool) -> None:
    caption = Text(
        "{member}: moments, {case}", "{member}: moment, {case}", member=member, case=case.label
    )
    draw = partial(moment_plans, caption, case.field, is_lifted=case.area_load < 0)
    sheet.figure(
        f"{key}_moments_{case.name}", caption, draw, live=live, small=partial(draw, small=True)
    )
