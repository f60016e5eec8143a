"""A plate's results as contour plans."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.analysis.plate.field import Field
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array
from calculations.figures.contours import Panel, Underlay, contour_plans
from calculations.figures.drawing import Drawing
from calculations.sheet import Text

_MOMENTS = Text(
    "Moment (kNm/m), positive with tension in the bottom face",
    "Moment (kNm/m), positivt vid dragen underkant",
)
_LIFTED = Text(
    "Moment (kNm/m), positive with tension in the top face",
    "Moment (kNm/m), positivt vid dragen överkant",
)
_GROUND = Text("Under the raft", "Under bottenplattan")
_PRESSURE = Text("Ground pressure (kN/m²)", "Grundtryck (kN/m²)")
_ALONG_X = Text("Moment for bars along x", "Moment för armering i x-led")
_ALONG_Y = Text("Moment for bars along y", "Moment för armering i y-led")


def moment_plans(
    title: Text, field: Field, *, is_lifted: bool = False, small: bool = False
) -> Drawing:
    """The moments in both directions, each with its largest value in the span."""
    field, legend = (-field, _LIFTED) if is_lifted else (field, _MOMENTS)
    moments = [(_ALONG_X, field.moments.x / 1e3), (_ALONG_Y, field.moments.y / 1e3)]
    return plans(title, legend, field, moments, small=small)


def pressure_plan(title: Text, field: Field) -> Drawing:
    """The ground's, which has a limit at every node."""
    values, everywhere = field.ground_pressure * 1e3, field.mesh.elements_at_nodes > 0
    peak, underlay = field.largest(values, everywhere), _underlay(field.mesh)
    panel = Panel(_GROUND, values, [(peak.at, peak.value)])
    return contour_plans(title, _PRESSURE, replace(underlay, scaled_to=everywhere), [panel])


def plans(
    title: Text,
    legend: Text,
    field: Field,
    panels: Sequence[tuple[Text, Array]],
    *,
    small: bool = False,
) -> Drawing:
    """Any values of the field's nodes, in the legend's unit, each under its heading."""
    drawn = []
    for heading, values in panels:
        peak = field.largest(values)
        drawn.append(Panel(heading, values, [(peak.at, peak.value)] if peak.value > 0 else []))
    return contour_plans(title, legend, _underlay(field.mesh), drawn, small=small)


def _underlay(mesh: Mesh) -> Underlay:
    model = mesh.model
    return Underlay(
        mesh.x,
        mesh.y,
        model.outline,
        [(wall.start, wall.end) for wall in model.walls],
        [(beam.start, beam.end) for beam in model.beams],
        [support.at for support in model.supports],
        mesh.regular,
    )
