"""What the 3D view shows: each solid with its place, its colour and what a click on it selects."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from topsides_gui._drawing.solid_colours import BROKEN, SELECTED, Colour, SolidColours
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.view3d.geometry import Geometry, Pose, geometry_of
from topsides_gui._model.geometry import Point, floor_level, storey_height
from topsides_gui._model.project import Item, KeepOut, Landmark, Link, Module, Pipe
from topsides_gui._model.queries import decks_of
from topsides_gui._model.routes import Routing
from topsides_gui._model.shapes.mesh import Floats, Mesh, polygon
from topsides_gui._model.shapes.plant import module_alone, whole_ship
from topsides_gui._model.shapes.solids import Assembly, Part, Solid
from topsides_gui._verify.assessment import Assessment

_STRUCTURE = {
    Part.DECK,
    Part.FRAME,
    Part.HANDRAIL,
    Part.STAIRS,
    Part.WALKWAY,
    Part.EXIT,
    Part.CLEAR,
}
_PIPING = {Part.PIPE, Part.NOZZLES, Part.DIRECT_LINE}
_TOO_FINE_FOR_SHIP = {Part.HANDRAIL, Part.SERVICE}
_SLENDER = {Part.FRAME, Part.STAIRS}  # from far away, their edges would hide their colour
# Of these, only a frame on the ship shows that its module is selected or breaks a rule.
_MODULE_PARTS = {Part.DECK, Part.FRAME, Part.HANDRAIL}
_SPREAD = 0.6  # the gap added between decks, as a share of their shorter side
_SHADOW_LEVEL = 0.01
_CORNERS = np.array(list(product((0, 1), repeat=3)))

_Target = tuple[str, str | int]  # a field of Selection, and a value in it


@dataclass(frozen=True, kw_only=True)
class Options:
    whole_ship: bool = False
    top_deck: int | None = None
    decks: bool = True
    spread: bool = False
    service: bool = True
    pipes: bool = True
    tags: bool = True


class Body(NamedTuple):
    """A solid in a scene."""

    solid: Solid
    module: Module | None
    geometry: Geometry
    usual_colour: Colour  # when it is neither selected nor broken
    is_selected: bool
    problems: tuple[str, ...]

    @property
    def is_opaque(self) -> bool:
        return self.usual_colour.alpha == 1

    @property
    def selection(self) -> Selection:
        target = _target(self.solid)
        fields: dict[str, Any] = {target[0]: target[1:]} if target else {}
        return Selection(**fields)


@dataclass(frozen=True)
class Scene:
    options: Options = Options()
    bodies: list[Body] = field(default_factory=list)
    dark: bool = False

    @cached_property
    def bounds(self) -> Floats:
        """Of each body."""
        return np.array([body.geometry.bounds for body in self.bodies]).reshape(-1, 2, 3)

    @cached_property
    def corners(self) -> Floats:
        return corners_of(self.bounds).reshape(-1, 3)


def corners_of(bounds: Floats) -> Floats:
    return bounds[..., _CORNERS, np.arange(3)]


class SceneBuilder:
    """It keeps the last scene's geometry, so a frame of a drag pays only for what has moved."""

    def __init__(self) -> None:
        self._known: dict[tuple[Mesh, Pose, Colour], Geometry] = {}

    def build(
        self,
        assessment: Assessment,
        routing: Routing,
        opened: Module | None,
        selection: Selection,
        options: Options,
        *,
        dark: bool,
    ) -> Scene:
        colours, bodies = SolidColours(assessment.project, dark=dark), []
        known, self._known = self._known, {}
        for assembly in _assemblies(assessment, routing, opened, options):
            module = assembly.module
            is_open = bool(module and opened and module.id == opened.id)
            selected = set(_targets(selection if is_open else _on_plan(selection)))
            problems = _problems(assessment, module)
            for solid in _shown(assembly, options):
                target, usual, mesh = _target(solid), colours.of(solid), solid.mesh
                if module and options.whole_ship and solid.part is Part.FRAME:
                    usual = colours.of_system(module)
                elif solid.part in _MODULE_PARTS:
                    target = None
                if options.whole_ship and solid.part in _SLENDER:
                    mesh = mesh.without_edges
                faults, is_selected = tuple(problems.get(target, ())), target in selected
                colour = BROKEN if faults else SELECTED if is_selected else usual
                key = mesh, _pose(assembly, solid, options), colour._replace(alpha=usual.alpha)
                geometry = self._known.setdefault(key, known.get(key) or geometry_of(*key))
                bodies.append(Body(solid, module, geometry, usual, is_selected, faults))
        return Scene(options, bodies, dark)


def _assemblies(
    assessment: Assessment, routing: Routing, opened: Module | None, options: Options
) -> list[Assembly]:
    project = assessment.project
    if options.whole_ship:
        detailed = {it.id for it in project.modules if it.decks and (it.equipment or it.keep_out)}
        return whole_ship(project, routing, detailed)
    module = project.module_by_id.get(opened.id) if opened else None
    return [module_alone(project, module, routing)] if module and module.decks else []


def _shown(assembly: Assembly, options: Options) -> Iterator[Solid]:
    hidden = set[Part]()
    for parts, is_hidden in (
        (_STRUCTURE, not options.decks),
        ({Part.SERVICE}, not options.service),
        (_PIPING, not options.pipes),
        (_TOO_FINE_FOR_SHIP, options.whole_ship),
        # A link would no longer meet its items.
        (_PIPING, assembly.module is None and (options.spread or options.top_deck)),
    ):
        hidden |= parts if is_hidden else set()
    for solid in assembly.solids:
        is_too_high = options.top_deck and solid.decks and solid.decks[0] > options.top_deck
        if solid.part not in hidden and not is_too_high:
            yield solid
            if solid.part is Part.ITEM and options.decks:
                yield Solid(Part.SHADOW, "", _shadow(solid.mesh), solid.origin, solid.decks[:1])


@lru_cache(maxsize=4096)
def _shadow(item: Mesh) -> Mesh:
    """Its footprint. It shows which see-through deck the item stands on."""
    (aft, starboard, _), (forward, port, _) = item.bounds
    corners = [(aft, starboard), (forward, starboard), (forward, port), (aft, port)]
    return polygon(np.array([(x, y, _SHADOW_LEVEL) for x, y in corners]), (0, 0, 1)).without_edges


def _pose(assembly: Assembly, solid: Solid, options: Options) -> Pose:
    """When decks are spread, what passes through a deck is stretched, so pipes stay joined."""
    (x, y, _), (dx, dy, z) = assembly.origin, solid.origin
    pose = Pose(Point(x + dx, y + dy, z))
    if assembly.module is None or not solid.decks:
        return pose
    decks = decks_of(assembly.module)
    if options.top_deck and solid.part in _PIPING and solid.decks[-1] > options.top_deck:
        pose = pose._replace(ceiling=floor_level(decks, options.top_deck + 1))
    if options.spread:
        gap = max(_SPREAD * min(decks.length, decks.width), storey_height(decks, 1))
        stretches = tuple((floor_level(decks, deck), gap) for deck in solid.decks[1:])
        pose = pose._replace(lift=gap * (solid.decks[0] - 1), stretches=stretches)
    return pose


def _target(solid: Solid) -> _Target | None:
    match solid.source:
        case Item(id=name):
            return "items", name
        case KeepOut(id=name):
            return "keep_out", name
        case Landmark(id=name):
            return "landmarks", name
        case Module(id=name):
            return "modules", name
        case Pipe() | Link() if solid.row is not None:
            return "pipes" if isinstance(solid.source, Pipe) else "links", solid.row
    return None


def _targets(selection: Selection) -> Iterator[_Target]:
    return ((kind, each) for kind, values in vars(selection).items() for each in values)


def _on_plan(selection: Selection) -> Selection:
    return replace(selection, items=(), pipes=(), keep_out=())


def _problems(assessment: Assessment, module: Module | None) -> dict[_Target | None, list[str]]:
    on_decks = assessment.equipment_violations.get(module.id, ()) if module else ()
    problems: dict[_Target | None, list[str]] = {}
    for violation in (*assessment.plan_violations, *on_decks):
        selection = Selection.of(violation)
        for target in _targets(selection if violation.module else _on_plan(selection)):
            problems.setdefault(target, []).append(violation.message)
    return problems
