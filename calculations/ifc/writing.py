"""The elements of `Appendix.exports()["model"]` as the products of one storey."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calculations.ifc.bending import Corners, Vector, centre_line, own_axes
from calculations.ifc.file import Entity, IfcFile, label, rounded
from calculations.sheet import Language, Text

_Element = Mapping[str, Any]

# By an element's kind: its class without "Ifc", its predefined type, and any type of its own.
_CLASSES: dict[str, tuple[str, str, Text | None]] = {
    "wall": ("Wall", "SOLIDWALL", None),
    "roof": ("Slab", "ROOF", None),
    "floor": ("Slab", "FLOOR", None),
    "base_slab": ("Slab", "BASESLAB", None),
    "strip": ("Footing", "STRIP_FOOTING", None),
    "pad": ("Footing", "PAD_FOOTING", None),
    "cap": ("Footing", "PILE_CAP", None),
    "pile": ("Pile", "NOTDEFINED", None),
    "column": ("Column", "COLUMN", None),
    "mountable": ("Column", "USERDEFINED", Text("Mountable column", "Monterbar pelare")),
    "beam": ("Beam", "BEAM", None),
    "opening": ("OpeningElement", "OPENING", None),
    "door": ("Door", "DOOR", None),
    "exit": ("Door", "USERDEFINED", Text("Emergency exit", "Reservutgång")),
    "plate": ("Door", "USERDEFINED", Text("Closing plate", "Skyddsplåt")),
}
_MATERIALS = {
    "steel": (Text("Steel", "Stål"), "steel"),
    "old": (Text("Existing concrete", "Befintlig betong"), "concrete"),
    "precast": (Text("Precast concrete", "Betongelement"), "concrete"),
}
_BEARING = ("Wall", "Slab", "Footing", "Column", "Beam")
_STOREY = Text("Top of the floor", "Överkant golv")


def write_ifc(
    model: Mapping[str, Any],
    title: str,
    facts: Mapping[str, str],
    identity: str,
    language: Language,
) -> bytes:
    """`facts` become the properties of the project and of every element."""
    writer = _Writer(IfcFile(identity), model, language)
    return writer.write(label(title), facts).encode("ascii")


class _Writer:
    def __init__(self, ifc: IfcFile, model: Mapping[str, Any], language: Language) -> None:
        self.ifc, self.model, self.language = ifc, model, language
        self.placements = [ifc.add("IfcLocalPlacement", None, ifc.origin)]
        for _ in ("building", "storey"):
            self.placements.append(ifc.add("IfcLocalPlacement", self.placements[-1], ifc.origin))
        self.products: dict[str, Entity] = {}
        self.by_material = defaultdict[tuple[str, str], list[Entity]](list)
        self.by_mark = defaultdict[str, list[tuple[_Element, Entity]]](list)
        self.maps = defaultdict[str, dict[Corners, tuple[Entity, Vector]]](dict)

    def write(self, title: str, facts: Mapping[str, str]) -> str:
        ifc = self.ifc
        for part in self.model["parts"]:
            self._part(part)
        for bars in self.model["bars"]:
            self._bars(bars)
        for mark, sets in self.by_mark.items():
            self._bar_type(mark, sets[0][0], [product for _, product in sets])
        for (name, category), objects in self.by_material.items():
            material = ifc.add("IfcMaterial", name, None, category)
            ifc.rooted(
                "IfcRelAssociatesMaterial", name, RelatedObjects=objects, RelatingMaterial=material
            )
        elements = [it for it in self.products.values() if not it.is_a("IfcOpeningElement")]
        places = self._places(title, elements)
        ifc.define([*places, *elements], ifc.properties("Skyddsrum_Document", "", facts))
        header = ifc.file.header
        header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header.file_name.name, header.file_name.originating_system = title, "Skyddsrum"
        return str(ifc.file.to_string())

    def _places(self, title: str, elements: Sequence[Entity]) -> list[Entity]:
        ifc = self.ifc
        settings = {"RepresentationContexts": [ifc.context], "UnitsInContext": ifc.units}
        places = [ifc.rooted("IfcProject", "", Name=title, **settings)]
        names = {"IfcSite": title, "IfcBuilding": title}
        names["IfcBuildingStorey"] = _STOREY.to(self.language)
        for (kind, name), placement in zip(names.items(), self.placements, strict=True):
            place = ifc.rooted(kind, "", Name=name, ObjectPlacement=placement)
            ifc.rooted("IfcRelAggregates", kind, RelatingObject=places[-1], RelatedObjects=[place])
            places.append(place)
        places[-1].Elevation = 0.0
        ifc.rooted(
            "IfcRelContainedInSpatialStructure",
            "",
            RelatedElements=elements,
            RelatingStructure=places[-1],
        )
        return places

    def _product(self, kind: str, key: str, axes: Entity, shape: Entity, **named: Any) -> Entity:
        placement = self.ifc.add("IfcLocalPlacement", self.placements[-1], axes)
        self.products[key] = self.ifc.rooted(
            kind, key, ObjectPlacement=placement, Representation=shape, **named
        )
        return self.products[key]

    def _part(self, part: _Element) -> None:
        ifc, key, language = self.ifc, part["key"], self.language
        kind, predefined, own_type = _CLASSES[part["kind"]]
        product = self._product(
            f"Ifc{kind}",
            key,
            ifc.origin,
            ifc.shape("SweptSolid", [ifc.prism(solid) for solid in part["solids"]]),
            Name=label(part["name"][language]),
            Description=part.get("note", {}).get(language),
            ObjectType=own_type and own_type.to(language),
            Tag=part.get("member", key),
            PredefinedType=predefined,
        )
        if sizes := part.get("quantities", {}):
            ifc.define([product], ifc.quantities(f"Qto_{kind}BaseQuantities", key, sizes))
        if kind in _BEARING:
            ifc.define([product], ifc.properties(f"Pset_{kind}Common", key, {"LoadBearing": True}))
        if material := part.get("material"):
            self.by_material[self._material(material)].append(product)
        host = self.products.get(part.get("host", ""))
        if kind == "OpeningElement":
            ifc.rooted(
                "IfcRelVoidsElement",
                key,
                RelatingBuildingElement=host,
                RelatedOpeningElement=product,
            )
        elif kind == "Door":
            product.OverallWidth, product.OverallHeight = rounded((sizes["Width"], sizes["Height"]))
            ifc.rooted(
                "IfcRelFillsElement",
                key,
                RelatingOpeningElement=host,
                RelatedBuildingElement=product,
            )

    def _material(self, key: str) -> tuple[str, str]:
        """Its name and its category. Any other key is a grade of steel."""
        if key == "concrete":
            return self.model["concrete"], key
        name, category = _MATERIALS.get(key, (Text.verbatim(key), "steel"))
        return name.to(self.language), category

    def _bars(self, bars: _Element) -> None:
        """One product for the set. Each bar in it is a shifted copy of the mark's shape."""
        ifc, mark, first = self.ifc, bars["mark"], np.array(bars["rows"][0][0])
        axes, corners = own_axes(bars["path"])
        source, start = self._bar_shape(bars, corners)
        shifts = np.concatenate(
            [at - first + np.outer(range(number), step) for at, step, number in bars["rows"]]
        )
        copies = [
            ifc.shared("IfcMappedItem", source, self._shifted(shift))
            for shift in (shifts @ axes.T).tolist()
        ]
        origin = first + bars["path"][0] + start @ axes
        directions = ifc.direction(axes[2]), ifc.direction(axes[0])
        product = self._product(
            "IfcReinforcingBar",
            bars["key"],
            ifc.add("IfcAxis2Placement3D", ifc.point(origin), *directions),
            ifc.shape("MappedRepresentation", copies),
            Name=mark,
            Description=bars["name"][self.language],
            Tag=bars["member"],
            SteelGrade=self.model["steel"],
            **_bar_sizes(bars),
        )
        count = len(copies)
        sizes = {"Count": count, "Length": count * bars["length"], "Weight": count * bars["kg"]}
        quantities = ifc.quantities("Qto_ReinforcingElementBaseQuantities", bars["key"], sizes)
        ifc.define([product], quantities)
        self.by_mark[mark].append((bars, product))
        self.by_material[self.model["steel"], "steel"].append(product)

    def _shifted(self, by: Sequence[float]) -> Entity:
        to = self.ifc.point(by)
        return self.ifc.shared("IfcCartesianTransformationOperator3D", None, None, to)

    def _bar_shape(self, bars: _Element, corners: Corners) -> tuple[Entity, Vector]:
        """It starts at its own origin, which lies at the given point among the corners."""
        ifc, maps, diameter = self.ifc, self.maps[bars["mark"]], bars["diameter"]
        if corners not in maps:
            line = centre_line(corners, bars["shape"], diameter, bars["mandrel"], bars["length"])
            start = line[0][0]
            curve = ifc.curve([[point - start for point in piece] for piece in line])
            solid = ifc.add("IfcSweptDiskSolid", curve, diameter / 2)
            body = ifc.representation("AdvancedSweptSolid", [solid])
            maps[corners] = ifc.add("IfcRepresentationMap", ifc.origin, body), start
        return maps[corners]

    def _bar_type(self, mark: str, bars: _Element, products: Sequence[Entity]) -> None:
        ifc = self.ifc
        # Marks are renumbered between revisions, so a type is known by its first set.
        kind = ifc.rooted(
            "IfcReinforcingBarType",
            bars["key"],
            Name=mark,
            RepresentationMaps=[source for source, _ in self.maps[mark].values()],
            PredefinedType="LIGATURE" if bars["shape"] == "L" else "MAIN",
            BendingShapeCode=bars["shape"],
            BendingParameters=[ifc.add("IfcLengthMeasure", float(it)) for it in bars["sizes"]],
            **_bar_sizes(bars),
        )
        ifc.rooted("IfcRelDefinesByType", bars["key"], RelatedObjects=products, RelatingType=kind)


def _bar_sizes(bars: _Element) -> dict[str, float]:
    return {
        "NominalDiameter": float(bars["diameter"]),
        "CrossSectionArea": round(math.pi / 4 * (bars["diameter"] / 1000) ** 2, 10),
        "BarLength": float(bars["length"]),
    }
