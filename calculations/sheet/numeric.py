"""The account of a numeric analysis: its model, its mesh, its equilibrium and its convergence.

A reader cannot redo a solver's work, so this says what was solved and checks what can be checked.
It is written with ordinary lines, checks and tables, and so runs on a plain sheet too.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from calculations.sheet.analysis import Analysis, Convergence, Equilibrium, Mesh, Model
from calculations.sheet.functions import magnitude
from calculations.sheet.line import Line
from calculations.sheet.quantity import Quantity, Value
from calculations.sheet.scalars import one_number
from calculations.sheet.sheet import Entry, Sheet
from calculations.sheet.text import Text
from calculations.sheet.units import MM, ONE, PERCENT, Unit

# A solver's round-off differs between machines, and must not make two revisions differ.
_ROUND_OFF = 1e-6
_IMBALANCE_PERCENT = 0.1

_BLANK = Text.verbatim("")
_MESH = Text("Mesh used", "Använt nät")
_MESH_ROWS = (
    ("element_size", "h_el", MM, Text("Largest element side", "Största elementsida")),
    ("elements", "n_el", ONE, Text("Number of elements", "Antal element")),
    ("unknowns", "n_dof", ONE, Text("Degrees of freedom", "Antal frihetsgrader")),
)
_OUT_OF_BALANCE = Text(
    "The reactions do not equal the loads, so the forces of this analysis must not be used.",
    "Reaktionerna är inte lika med lasterna, så analysens snittkrafter får inte användas.",
)
_NOT_CONVERGED = Text(
    "The result depends too much on the mesh, and must not be used until a finer one confirms it.",
    "Resultatet beror för mycket på nätet och får inte användas förrän ett finare bekräftar det.",
)


@dataclass(frozen=True, slots=True)
class _OtherMesh:
    key: str
    mark: str
    label: Text

    def symbol_of(self, symbol: str) -> str:
        return f"{symbol},{self.mark}" if "_" in symbol else f"{symbol}_{self.mark}"

    def label_of(self, label: Text) -> Text:
        return Text("{a}, {b}", "{a}, {b}", a=label, b=self.label.lowered())


_HALVED = _OtherMesh("halved", "h", Text("Halved mesh", "Halverat nät"))
_COARSE = _OtherMesh("coarse", "g", Text("Mesh before halving", "Nät före halvering"))


@dataclass(frozen=True, slots=True)
class OnBothMeshes:
    key: str  # within the analysis, such as "m_x_span"
    result: Value  # the line that the design uses
    other: float  # the same on the other mesh, in N, mm and s


class NumericAnalysis:
    """Writes the model and the mesh at once. The results follow, and then the checks of them."""

    def __init__(
        self,
        sheet: Sheet,
        key: str,
        title: Text,
        model: Model,
        mesh: Mesh,
        halved: Mesh,
        source: str,
        *,
        uses_halved: bool = False,
    ) -> None:
        """Every key starts with `key`. `source` names the method.

        With `uses_halved` the results come from the halved mesh, and the first is the comparison.
        """
        if not uses_halved and halved.element_size > mesh.element_size / 2 * (1 + _ROUND_OFF):
            raise ValueError(f"{key}: a mesh that is not halved shows no convergence")
        self.sheet = sheet.under(key)
        self._source, self._other = source, _COARSE if uses_halved else _HALVED
        self._analysis = Analysis(key, title, model, mesh, halved)
        sheet.record(self._analysis)
        sheet.heading(title)
        sheet.table(Text("Model", "Beräkningsmodell"), (), model.statements)
        used, other = (halved, mesh) if uses_halved else (mesh, halved)
        self._size, self._other_size = self._write_meshes(used, other)

    def result(
        self,
        key: str,
        symbol: str,
        value: float,
        unit: Unit,
        label: Text,
        based_on: Sequence[Value] = (),
    ) -> Value:
        """A line for what the solver gave on the mesh used, in N, mm and s."""
        return self.sheet.solved(
            key, symbol, value, unit, label, self._source, [*based_on, self._size]
        )

    def check_equilibrium(self, key: str, case: Text, load: Value, reaction: Value) -> bool:
        """Both are lines. The load is summed from the inputs, and never taken from the solver."""
        sheet = self.sheet
        label = Text(
            "Reactions against loads, {case}", "Reaktioner mot laster, {case}", case=case.lowered()
        )
        imbalance = sheet.line(
            f"imbalance_{key}", "delta_R", _departure(reaction, load), PERCENT, label, ""
        )
        self._analysis.equilibrium.append(
            Equilibrium(
                _key(load), _key(reaction), _key(imbalance), self._whole(f"equilibrium_{key}")
            )
        )
        label = Text("Equilibrium, {case}", "Jämvikt, {case}", case=case.lowered())
        limit = sheet.constant(_IMBALANCE_PERCENT, PERCENT)
        return sheet.at_most(f"equilibrium_{key}", imbalance, limit, label, "", _OUT_OF_BALANCE)

    def check_convergence(
        self,
        key: str,
        what: Text,
        results: Sequence[OnBothMeshes],
        percent: float,
        scale: Value | None = None,
    ) -> bool:
        """No result may move more than `percent` of itself when the mesh is halved.

        Where some may be near zero, `scale` is a line to measure against, such as the largest.
        """
        if not results:
            raise ValueError(f"{key}: no result to compare")
        sheet, check = self.sheet, f"convergence_{key}"
        rows: list[list[Entry]] = []
        changes: list[Value] = []
        for each in results:
            name = each.result.label if isinstance(each.result, Line) else _BLANK
            other = self._write_other(each)
            first, halved = (each.result, other) if self._other is _HALVED else (other, each.result)
            changes.append(_departure(first, halved, scale))
            label = Text("{name}: change", "{name}: ändring", name=name)
            change = sheet.unlisted().line(
                f"{each.key}_change", "delta", changes[-1], PERCENT, label, ""
            )
            rows.append([name, each.result, other, change])
            self._analysis.convergence.append(
                Convergence(_key(first), _key(halved), _key(change), self._whole(check))
            )
        title = Text("Convergence of {what}", "Konvergens för {what}", what=what.lowered())
        sheet.table(
            title,
            [Text("Result", "Resultat"), _MESH, self._other.label, Text("Change", "Ändring")],
            rows,
        )
        label = Text("Largest change when the mesh is halved", "Största ändring när nätet halveras")
        worst = sheet.line(
            f"largest_change_{key}", "delta_max", max(changes, key=magnitude), PERCENT, label, ""
        )
        limit = sheet.constant(percent, PERCENT)
        return sheet.at_most(check, worst, limit, title, "", _NOT_CONVERGED)

    def _write_meshes(self, mesh: Mesh, other: Mesh) -> list[Value]:
        """Gives each one's element size."""
        sheet, source = self.sheet.unlisted(), self._source
        rows: list[list[Entry]] = []
        lines: list[list[Value]] = []
        for name, symbol, unit, label in _MESH_ROWS:
            both = [
                sheet.solved(name, symbol, getattr(mesh, name), unit, label, source),
                sheet.solved(
                    f"{name}_{self._other.key}",
                    self._other.symbol_of(symbol),
                    getattr(other, name),
                    unit,
                    self._other.label_of(label),
                    source,
                ),
            ]
            lines.append(both)
            rows.append([label, *both])
        sheet.table(Text("Mesh", "Elementnät"), [_BLANK, _MESH, self._other.label], rows)
        return lines[0]

    def _write_other(self, both: OnBothMeshes) -> Value:
        if not isinstance(line := both.result, Line):
            if self.sheet.is_traced:
                raise TypeError(f"make {both.key} a line first, so that it is printed")
            return one_number(both.other)
        return self.sheet.unlisted().solved(
            f"{both.key}_{self._other.key}",
            self._other.symbol_of(line.symbol),
            both.other,
            line.unit,
            self._other.label_of(line.label),
            self._source,
            [self._other_size],
        )

    def _whole(self, key: str) -> str:
        return f"{self._analysis.key}.{key}"


def _departure(value: Value, reference: Value, scale: Value | None = None) -> Value:
    """How far the value is from the reference, as a share of the scale or else the reference."""
    base = scale or reference or value
    if not base:
        return 0.0
    share = cast("Value", abs(value - reference)) / (-base if base < 0 else base)
    if share >= _ROUND_OFF:
        return share
    return Quantity(0.0, 0, share.operation, share.operands) if isinstance(share, Quantity) else 0.0


def _key(value: Value) -> str:
    return value.key if isinstance(value, Line) else ""
