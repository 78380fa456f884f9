"""The plant in IFC: the site is the ship, a building is a module, and a storey is a deck."""

from topsides_gui._drawing.solid_colours import BROKEN, SolidColours
from topsides_gui._export.ifc_file import Entity, IfcFile, Value, label
from topsides_gui._export.progress import Progress
from topsides_gui._export.solid_model import SolidModel
from topsides_gui._model.equipment_class import EquipmentClass, classify
from topsides_gui._model.geometry import floor_level
from topsides_gui._model.project import Item, KeepOut, Landmark, Link, Module, Pipe
from topsides_gui._model.queries import decks_of
from topsides_gui._model.routes import Route, end_names, line_label
from topsides_gui._model.shapes.solids import ORIGIN, Assembly, Part, Solid

_PROXY = "IfcBuildingElementProxy", "USERDEFINED"
_SPACE = "IfcSpace", "USERDEFINED"
# Frames, handrails and nozzles only illustrate, so they are not handed to CAD.
_PART_CLASSES = {
    Part.HULL: _PROXY,
    Part.LANDMARK: _PROXY,
    Part.BLOCK: _PROXY,
    Part.ITEM: _PROXY,
    Part.OBSTACLE: _PROXY,
    Part.DECK: ("IfcSlab", "FLOOR"),
    Part.STAIRS: ("IfcStair", "HALF_TURN_STAIR"),
    Part.PIPE: ("IfcPipeSegment", "RIGIDSEGMENT"),
    Part.SERVICE: _SPACE,
    Part.CLEAR: _SPACE,
    Part.WALKWAY: _SPACE,
    Part.EXIT: _SPACE,
}
_ITEM_CLASSES = {
    EquipmentClass.VESSEL: ("IfcTank", "PRESSUREVESSEL"),
    EquipmentClass.COLUMN: ("IfcTank", "PRESSUREVESSEL"),
    EquipmentClass.TANK: ("IfcTank", "STORAGE"),
    EquipmentClass.FILTER: ("IfcFilter", "NOTDEFINED"),
    EquipmentClass.EXCHANGER: ("IfcHeatExchanger", "NOTDEFINED"),
    EquipmentClass.AIR_COOLER: ("IfcHeatExchanger", "USERDEFINED"),
    EquipmentClass.PUMP: ("IfcPump", "NOTDEFINED"),
    EquipmentClass.COMPRESSOR: ("IfcCompressor", "NOTDEFINED"),
    EquipmentClass.TURBINE: ("IfcEngine", "NOTDEFINED"),
    EquipmentClass.OTHER: _PROXY,
}
_KILOGRAMS_PER_TONNE = 1000.0


def ifc_bytes(model: SolidModel, progress: Progress) -> bytes:
    writer = _Writer(model)
    for done, assembly in enumerate(model.assemblies):
        name = assembly.module.id if assembly.module else "the plan"
        progress.report(done, len(model.assemblies), f"Writing {name}")
        writer.add(assembly)
    return writer.file.finish()


class _Writer:
    def __init__(self, model: SolidModel) -> None:
        self._model, self._colours = model, SolidColours(model.project)
        name = model.project.name or "Topsides"
        self.file = IfcFile(name, model.summary)
        self._site = self.file.rooted(
            "IfcSite", ["site"], name, ObjectPlacement=self.file.placement(ORIGIN)
        )
        self.file.add_to(self.file.project, self._site)

    def add(self, assembly: Assembly) -> None:
        solids = [solid for solid in assembly.solids if solid.part in _PART_CLASSES]
        whole, storeys = self._site, {}
        if module := assembly.module:
            whole = self._building(module, assembly)
            decks = sorted({solid.decks[0] for solid in solids if solid.decks})
            storeys = {deck: self._storey(module, deck, whole) for deck in decks}
        for solid in solids:
            parent = storeys[solid.decks[0]] if solid.decks else whole
            self.file.add_to(parent, self._element(assembly, solid, parent))

    def _building(self, module: Module, assembly: Assembly) -> Entity:
        building = self.file.rooted(
            "IfcBuilding",
            ["module", module.id],
            module.id,
            LongName=label(module.name),
            ObjectType="module",
            ObjectPlacement=self.file.placement(assembly.origin, self._site),
        )
        self.file.add_to(self._site, building)
        facts = {
            "System": _text(module.system),
            "Zone": _text(self._model.project.layout.modules.get(module.id)),
            "Weight": Value("IfcMassMeasure", module.weight * _KILOGRAMS_PER_TONNE),
        }
        self.file.add_properties(building, "Topsides_Module", facts)
        return building

    def _storey(self, module: Module, deck: int, building: Entity) -> Entity:
        level = floor_level(decks_of(module), deck)
        storey = self.file.rooted(
            "IfcBuildingStorey",
            ["deck", module.id, deck],
            f"Deck {deck}",
            ObjectPlacement=self.file.placement(ORIGIN._replace(z=level), building),
            Elevation=float(level),
        )
        self.file.add_to(building, storey)
        return storey

    def _element(self, assembly: Assembly, solid: Solid, parent: Entity) -> Entity:
        source, problems = solid.source, self._model.problems_of(assembly, solid)
        item = source if solid.part is Part.ITEM and isinstance(source, Item) else None
        kind, subtype = _ITEM_CLASSES[classify(item)] if item else _PART_CLASSES[solid.part]
        origin = solid.origin._replace(z=solid.origin.z - getattr(parent, "Elevation", 0.0))
        colour = BROKEN if problems else self._colours.of(solid)
        axis = solid.route.points if solid.route else ()
        element = self.file.rooted(
            kind,
            self._key(assembly, solid),
            solid.name,
            ObjectType=label((item.type or classify(item).value) if item else solid.part.value),
            PredefinedType=subtype,
            ObjectPlacement=self.file.placement(origin, parent),
            Representation=self.file.shape(solid.mesh, colour, axis),
        )
        if isinstance(source, Item | KeepOut | Landmark | Pipe | Link):
            element.Description = source.name or None
            if element.is_a("IfcElement"):
                element.Tag = label(source.id)
        if item:
            self._describe_item(element, item, problems)
        elif solid.route and isinstance(source, Pipe | Link):
            self._describe_line(element, source, solid.route)
        return element

    def _key(self, assembly: Assembly, solid: Solid) -> tuple[object, ...]:
        """It holds no position, and no row that another line could change."""
        module, line = assembly.module, solid.source
        key = (module.id if module else None, solid.part.value, solid.name)
        if not isinstance(line, Pipe | Link):
            return key
        earlier = (module.pipes if module else self._model.project.links)[: solid.row]
        return (*key, sum(line_label(each) == solid.name for each in earlier))

    def _describe_item(self, element: Entity, item: Item, problems: list[str]) -> None:
        weight = item.weight * _KILOGRAMS_PER_TONNE
        facts = {
            "Class": _text(classify(item).value),
            "Length": Value("IfcLengthMeasure", item.length),
            "Width": Value("IfcLengthMeasure", item.width),
            "Height": Value("IfcLengthMeasure", item.height),
            "Weight": Value("IfcMassMeasure", weight),
            "Notes": _text(item.notes),
            "Problems": _text(" ".join(problems)),
        }
        self.file.add_properties(element, "Topsides_Item", facts)
        if not element.is_a(_PROXY[0]):  # the standard gives a proxy no weight
            group = f"Qto_{element.is_a().removeprefix('Ifc')}BaseQuantities"
            self.file.add_quantity(element, group, "IfcQuantityWeight", "GrossWeight", weight)

    def _describe_line(self, element: Entity, line: Pipe | Link, route: Route) -> None:
        start, end = end_names(line)
        facts = {
            "From": _text(start),
            "To": _text(end),
            "SizeInInches": Value("IfcReal", line.size),
            "Bends": Value("IfcInteger", route.bends),
            "Notes": _text(line.notes),
        }
        self.file.add_properties(element, "Topsides_Pipe", facts)
        diameter = {"NominalDiameter": Value("IfcPositiveLengthMeasure", route.diameter)}
        self.file.add_properties(element, "Pset_PipeSegmentTypeCommon", diameter)
        group = "Qto_PipeSegmentBaseQuantities"
        self.file.add_quantity(element, group, "IfcQuantityLength", "Length", route.length)


def _text(text: str | None) -> Value:
    return Value("IfcText", text)
