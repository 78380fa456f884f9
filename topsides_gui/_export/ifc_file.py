"""An IFC 4 file in metres and kilograms, and the entities that every element needs."""

import json
import uuid
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from topsides_gui._drawing.solid_colours import Colour
from topsides_gui._model.geometry import Point
from topsides_gui._model.shapes.mesh import Mesh

Entity = Any

_NAMESPACE = uuid.UUID("5d0c7a0e-6f0b-4c53-9d57-3b1f8e2a64c1")  # a change alters every GlobalId
_LONGEST_LABEL = 255
_UNITS = (
    ("LENGTHUNIT", None, "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)
_DECIMALS = 6


class Value(NamedTuple):
    type: str  # such as IfcMassMeasure
    value: object


class IfcFile:
    def __init__(self, name: str, description: str) -> None:
        self._file: Any = ifcopenshell.file(schema="IFC4")
        self._file.header.file_description.description = ("ViewDefinition [ReferenceView]",)
        self._file.header.file_name.originating_system = "Topsides"
        self._namespace = uuid.uuid5(_NAMESPACE, name)  # two projects may well use the same tags
        self.new = self._file.create_entity
        self._styles: dict[Colour, Entity] = {}
        self._members: dict[tuple[str, int], list[Entity]] = {}
        model = self.new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, self._axes(Point(0, 0))
        )
        self._contexts = {
            name: self.new(
                "IfcGeometricRepresentationSubContext",
                ContextIdentifier=name,
                ContextType="Model",
                ParentContext=model,
                TargetView=view,
            )
            for name, view in (("Body", "MODEL_VIEW"), ("Axis", "GRAPH_VIEW"))
        }
        units = [self.new("IfcSIUnit", UnitType=t, Prefix=p, Name=n) for t, p, n in _UNITS]
        self.project = self.rooted(
            "IfcProject",
            ["project"],
            name,
            Description=description,
            RepresentationContexts=[model],
            UnitsInContext=self.new("IfcUnitAssignment", units),
        )

    def rooted(self, kind: str, key: Sequence[object], name: str | None, **others: Any) -> Entity:
        """An entity whose GlobalId follows from the project's name and `key` alone."""
        global_id = ifcopenshell.guid.compress(uuid.uuid5(self._namespace, json.dumps(key)).hex)
        return self.new(kind, GlobalId=global_id, Name=label(name), **others)

    def placement(self, origin: Point, parent: Entity = None) -> Entity:
        return self.new("IfcLocalPlacement", parent and parent.ObjectPlacement, self._axes(origin))

    def shape(self, mesh: Mesh, colour: Colour, axis: Sequence[Point] = ()) -> Entity:
        corners = mesh.vertices[mesh.faces.reshape(-1)].round(_DECIMALS) + 0.0  # no minus zero
        points, index = np.unique(corners, axis=0, return_inverse=True)
        faces = index.reshape(-1, 3)
        has_area = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
        body = self.new(
            "IfcTriangulatedFaceSet",
            Coordinates=self.new("IfcCartesianPointList3D", points.tolist()),
            CoordIndex=(faces[has_area if has_area.any() else slice(None)] + 1).tolist(),
        )
        self.new("IfcStyledItem", body, [self._style(colour)])
        shapes = [self._representation("Body", "Tessellation", body)]
        if axis:
            line = self.new("IfcPolyline", [self._point(each) for each in axis])
            shapes.append(self._representation("Axis", "Curve3D", line))
        return self.new("IfcProductDefinitionShape", Representations=shapes)

    def add_to(self, parent: Entity, child: Entity) -> None:
        """A spatial element is a part of its parent, and any other is contained in it."""
        is_part = child.is_a("IfcSpatialElement")
        relation = "IfcRelAggregates" if is_part else "IfcRelContainedInSpatialStructure"
        self._members.setdefault((relation, parent.id()), []).append(child)

    def add_properties(self, owner: Entity, name: str, values: Mapping[str, Value]) -> None:
        """Those with no value are left out."""
        properties = [
            self.new("IfcPropertySingleValue", key, None, self.new(kind, value))
            for key, (kind, value) in values.items()
            if value not in (None, "")
        ]
        if properties:
            self._define(owner, "IfcPropertySet", name, HasProperties=properties)

    def add_quantity(self, owner: Entity, group: str, kind: str, name: str, value: float) -> None:
        quantity = self.new(kind, name, None, None, float(value))
        self._define(owner, "IfcElementQuantity", group, Quantities=[quantity])

    def finish(self) -> bytes:
        for (relation, parent_id), children in self._members.items():
            parent = self._file.by_id(parent_id)
            if relation == "IfcRelAggregates":
                ends = {"RelatingObject": parent, "RelatedObjects": children}
            else:
                ends = {"RelatingStructure": parent, "RelatedElements": children}
            self.rooted(relation, [parent.GlobalId, relation], None, **ends)
        return str(self._file.to_string()).encode()

    def _define(self, owner: Entity, kind: str, name: str, **content: Any) -> None:
        definition = self.rooted(kind, [owner.GlobalId, name], name, **content)
        self.rooted(
            "IfcRelDefinesByProperties",
            [definition.GlobalId],
            None,
            RelatedObjects=[owner],
            RelatingPropertyDefinition=definition,
        )

    def _point(self, point: Point) -> Entity:
        return self.new("IfcCartesianPoint", [float(each) for each in point])

    def _axes(self, origin: Point) -> Entity:
        return self.new("IfcAxis2Placement3D", self._point(origin))

    def _representation(self, name: str, kind: str, item: Entity) -> Entity:
        return self.new("IfcShapeRepresentation", self._contexts[name], name, kind, [item])

    def _style(self, colour: Colour) -> Entity:
        if colour not in self._styles:
            rgb = self.new("IfcColourRgb", None, *colour[:3])
            shading = self.new("IfcSurfaceStyleShading", rgb, 1.0 - colour.alpha)
            self._styles[colour] = self.new("IfcSurfaceStyle", None, "BOTH", [shading])
        return self._styles[colour]


def label(text: str | None) -> str | None:
    """As much of it as an IfcLabel may hold."""
    return text[:_LONGEST_LABEL] if text else None
