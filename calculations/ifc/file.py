"""An IFC 4 file in millimetres, and the entities that all its elements are made of."""

import re
import uuid
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import ifcopenshell
import ifcopenshell.guid

Entity = Any
_NAMESPACE = uuid.UUID("5d0c8f0e-6a53-4f4e-9b0a-3f7c1d2e8a41")
_LONGEST_LABEL = 255
_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)


def one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]+", " ", text)


def label(text: str) -> str:
    return one_line(text)[:_LONGEST_LABEL]


class IfcFile:
    def __init__(self, identity: str) -> None:
        """Files of one `identity` give the same key the same GlobalId."""
        self.file = ifcopenshell.file(schema="IFC4")
        self._namespace = uuid.uuid5(_NAMESPACE, ascii(identity))
        self._shared: dict[tuple[Any, ...], Entity] = {}
        self.origin = self.add("IfcAxis2Placement3D", self.point((0, 0, 0)))
        self.context = self.add(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-3, self.origin
        )
        self._body = self.add(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=self.context,
            TargetView="MODEL_VIEW",
        )
        units = [
            self.add("IfcSIUnit", UnitType=it, Prefix=by, Name=name) for it, by, name in _UNITS
        ]
        self.units = self.add("IfcUnitAssignment", units)

    def add(self, kind: str, /, *values: Any, **named: Any) -> Entity:
        return self.file.create_entity(kind, *values, **named)

    def shared(self, kind: str, *values: Any) -> Entity:
        """Written once, however often it is asked for."""
        key = (
            kind,
            *(it.id() if isinstance(it, ifcopenshell.entity_instance) else it for it in values),
        )
        if key not in self._shared:
            self._shared[key] = self.add(kind, *values)
        return self._shared[key]

    def rooted(self, kind: str, key: str, /, **named: Any) -> Entity:
        name = ifcopenshell.guid.compress(uuid.uuid5(self._namespace, f"{kind} {key}").hex)
        return self.add(kind, name, **named)

    def point(self, at: Iterable[float]) -> Entity:
        return self.shared("IfcCartesianPoint", rounded(at))

    def direction(self, towards: Iterable[float]) -> Entity:
        return self.shared("IfcDirection", rounded(towards, 9))

    def representation(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcShapeRepresentation", self._body, "Body", kind, items)

    def shape(self, kind: str, items: Sequence[Entity]) -> Entity:
        return self.add("IfcProductDefinitionShape", None, None, [self.representation(kind, items)])

    def prism(self, solid: Mapping[str, Any]) -> Entity:
        if "rings" not in solid:
            centre = self.add("IfcAxis2Placement2D", self.point(solid["at"]))
            sizes = solid["diameter"] / 2, float(solid["wall"])
            profile = self.add("IfcCircleHollowProfileDef", "AREA", None, centre, *sizes)
        else:
            outline, *holes = (
                self.add("IfcPolyline", [self.point(it) for it in (*ring, ring[0])])
                for ring in solid["rings"]
            )
            profile = (
                self.add("IfcArbitraryProfileDefWithVoids", "AREA", None, outline, holes)
                if holes
                else self.add("IfcArbitraryClosedProfileDef", "AREA", None, outline)
            )
        low, high = solid["up"]
        foot = self.shared("IfcAxis2Placement3D", self.point((0, 0, low)))
        up = self.direction((0, 0, 1))
        return self.add("IfcExtrudedAreaSolid", profile, foot, up, float(high - low))

    def curve(self, pieces: Sequence[Sequence[Iterable[float]]]) -> Entity:
        """Of straights, with two points, and arcs, with three."""
        points, segments = [rounded(pieces[0][0], 6)], []
        for piece in pieces:
            places = range(len(points), len(points) + len(piece))
            segments.append(self.add("IfcArcIndex" if piece[2:] else "IfcLineIndex", tuple(places)))
            points += [rounded(it, 6) for it in piece[1:]]
        listed = self.add("IfcCartesianPointList3D", points)
        return self.add("IfcIndexedPolyCurve", listed, segments, False)

    def properties(self, name: str, key: str, values: Mapping[str, str | bool]) -> Entity:
        """Empty texts are left out."""
        listed = [
            self.add("IfcPropertySingleValue", field, None, self._value(value))
            for field, value in values.items()
            if value != ""
        ]
        return self.rooted("IfcPropertySet", f"{name} {key}", Name=name, HasProperties=listed)

    def _value(self, value: str | bool) -> Entity:
        if isinstance(value, bool):
            return self.add("IfcBoolean", value)
        return self.add("IfcText", one_line(value))

    def quantities(self, name: str, key: str, values: Mapping[str, float]) -> Entity:
        listed = []
        for field, value in values.items():
            measures = (it for it in ("Area", "Volume", "Weight", "Count") if field.endswith(it))
            kind = f"IfcQuantity{next(measures, 'Length')}"
            listed.append(self.shared(kind, field, None, None, round(float(value), 6)))
        return self.rooted("IfcElementQuantity", key, Name=name, Quantities=listed)

    def define(self, objects: Sequence[Entity], definition: Entity) -> None:
        self.rooted(
            "IfcRelDefinesByProperties",
            definition.GlobalId,
            RelatedObjects=objects,
            RelatingPropertyDefinition=definition,
        )


def rounded(values: Iterable[float], decimals: int = 3) -> tuple[float, ...]:
    return tuple(round(float(it), decimals) + 0.0 for it in values)
