"""The load cases of a roof plate, as sums of its solved actions."""

from collections.abc import Iterator, Sequence
from functools import partial

from calculations.analysis.combinations import combine, every_lead
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, Variable
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT, Code, Combination
from calculations.sheet import Sheet, Text, Value, magnitude, untraced
from calculations.shelter.loads.cases import PlacedLoad
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.plates.cases import (
    Characteristic,
    PlateCase,
    RoofForces,
    VariableField,
)
from calculations.shelter.plates.loading import (
    Action,
    LoadedPlate,
    Loading,
    action_of,
)

_PEACETIME, _ACCIDENTAL = Situation
LASTING = Text("quasi-permanent load", "kvasipermanent last")


def _factor(rule: Combination, lead: str | None, scale: float, action: Action) -> float:
    """With no `lead`, each action leads."""
    unit = Loads(1.0) if action is None else Loads(0.0, (Variable(*action, 1.0),))
    return scale * magnitude(combine(Sheet(), rule, unit, lead))


def _accompanying(action: Action) -> float:
    return 0.0 if action and action[0] == "wind" else _factor(ACCIDENTAL, None, 1.0, action)


def _only_permanent(action: Action) -> float:
    return float(action is None)


class RoofCases:
    def __init__(self, code: Code, safety_class: int, loads: RoofLoads) -> None:
        self._code, self._safety_class, self._loads = code, safety_class, loads

    def accidental(self, name: str) -> Loading:
        loads, fallen = self._loads, self._loads.collapse
        extra = {"weapon": loads.weapon, "collapse": fallen.reduced}.get(name, fallen.unreduced)
        relief = tuple(
            (magnitude(fallen.reduced) - magnitude(part.load), cell)
            for part in (fallen.lighter if name == "collapse" else ())
            for cell in part.cells
        )
        area = magnitude(loads.accompanying) + magnitude(extra)
        return Loading(area, _accompanying, True, relief)

    def _combined(self, rule: Combination, lead: str | None, scale: float = 1.0) -> Loading:
        area = scale * magnitude(combine(Sheet(), rule, untraced(self._loads.characteristic), lead))
        return Loading(area, partial(_factor, rule, lead, scale))

    def _peacetime(self, placed: Sequence[PlacedLoad]) -> Iterator[tuple[Text, Loading]]:
        """Each combination and lead that differs from those before it."""
        code, seen = self._code, set[tuple[float, ...]]()
        everything = sum(
            (untraced(it.loads) for it in placed), untraced(self._loads.characteristic)
        )
        scale = code.class_factor[self._safety_class]
        for rule, lead in every_lead(code.ultimate, everything):
            loading = self._combined(rule, lead, scale)
            sizes = loading.area, *(loading.factor(action_of(it.loads)[0]) for it in placed)
            if sizes in seen:
                continue
            seen.add(sizes)
            number = code.ultimate.index(rule) + 1
            label = Text("peacetime, combination {n}", "fredslast, kombination {n}", n=number)
            if len(everything.actions) > 1 and rule.leading != rule.accompanying:
                leader = next(it.label for it in everything.variable if it.action == lead)
                label = Text("{a}, led by {b}", "{a}, huvudlast {b}", a=label, b=leader)
            yield label, loading

    def solved(
        self, plate: LoadedPlate, placed: Sequence[PlacedLoad], lines: Sequence[Value]
    ) -> RoofForces:
        loads, fallen = self._loads, self._loads.collapse
        values = {it.key: action_of(it.loads) for it in placed}

        def case(name: str, label: Text, loading: Loading, *based_on: Value) -> PlateCase:
            counted = {key: loading.factor(action) * it for key, (action, it) in values.items()}
            situation = _ACCIDENTAL if loading.has_mountable else _PEACETIME
            field, origins = plate.field(loading), (*based_on, *lines)
            return PlateCase(
                name, label, situation, field, origins, loading.area, counted, loading.has_mountable
            )

        def accidental(name: str, label: Text, *based_on: Value) -> PlateCase:
            return case(name, label, self.accidental(name), loads.accompanying, *based_on)

        peacetime = [
            case(f"peacetime{number}", label, loading, loads.peacetime)
            for number, (label, loading) in enumerate(self._peacetime(placed), 1)
        ]
        own = loads.characteristic.permanent
        label = Text("permanent load", "permanent last")
        permanent = case("permanent", label, Loading(magnitude(own), _only_permanent), own)
        lasting = self._combined(QUASI_PERMANENT, None)
        weapon = accidental("weapon", Text("weapon load", "vapenlast"), loads.weapon)
        label, lighter = Text("collapse load", "raslast"), (it.load for it in fallen.lighter)
        collapse = accidental("collapse", label, fallen.reduced, *lighter)
        label = Text("unreduced collapse load", "oreducerad raslast")
        unreduced = accidental("collapse_unreduced", label, fallen.unreduced)
        suction = None
        if loads.suction:
            lifting = Loading(-magnitude(loads.suction), _only_permanent, has_mountable=True)
            suction = case("suction", Text("suction", "sug"), lifting, loads.suction)

        governing = collapse if fallen.reduced > loads.weapon else weapon
        is_even = not fallen.lighter and (not placed or weapon.area_load == collapse.area_load)
        ultimate = [*peacetime] if placed else [max(peacetime, key=lambda it: it.area_load)]
        ultimate += [governing] if is_even else [weapon, collapse]
        return RoofForces(
            peacetime,
            permanent,
            case("quasi_permanent", LASTING, lasting, loads.long_term),
            weapon,
            collapse,
            unreduced,
            suction,
            Characteristic(permanent.field, self._variable_fields(plate)),
            plate.plate.supported(plate.unit),
            governing,
            [*ultimate, *filter(None, [suction])],
        )

    def _variable_fields(self, plate: LoadedPlate) -> tuple[VariableField, ...]:
        fields = {action: field for action, field in plate.placed.items() if action}
        for each in self._loads.characteristic.variable:
            action, even = (each.action, each.psi), magnitude(each.value) * plate.unit
            fields[action] = fields[action] + even if action in fields else even
        return tuple(VariableField(*action, field) for action, field in fields.items())
