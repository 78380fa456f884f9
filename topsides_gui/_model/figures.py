"""The formulas. A figure is None when something that it needs is unplaced."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from topsides_gui._model.geometry import (
    Point,
    decks_taken,
    item_centre,
    link_ends,
    pipe_ends,
)
from topsides_gui._model.project import (
    Assignment,
    Closeness,
    Landmark,
    Line,
    Link,
    Module,
    Placements,
    Project,
    Zone,
)
from topsides_gui._model.queries import (
    decks_of,
    equipped_modules,
    has_zone_stage,
    placements_of,
    plan_areas,
)


class PipeFigures(NamedTuple):
    """The length of a pipe, or of several together, and the three parts of the cost."""

    length: float = 0.0
    connection: float = 0.0
    horizontal: float = 0.0
    vertical: float = 0.0

    @property
    def cost(self) -> float:
        return self.connection + self.horizontal + self.vertical


class DeckLoad(NamedTuple):
    weight: float  # of the items that stand on the deck
    fill: float  # the share of its area under footprints, those of tall items below included


class CostParts(NamedTuple):
    """What the total cost is the sum of. A part that the case lacks is 0."""

    closeness: float | None  # at its rate
    pipes: float | None
    links: float | None
    decks: float | None


class Weights(NamedTuple):
    equipment: float
    module: float


@dataclass(frozen=True)
class ModuleFigures:
    pipes: tuple[PipeFigures | None, ...]  # in the order of `Module.pipes`
    piping: PipeFigures | None
    deck_cost: float | None
    cost: float | None
    loads: tuple[DeckLoad, ...]  # deck 1 first
    centre_of_gravity: Point | None  # of the placed equipment; None if it has no weight


@dataclass(frozen=True)
class Figures:
    has_zone_stage: bool
    closeness_cost: float | None
    centre_of_gravity: Point | None
    weight: float
    modules: Mapping[str, ModuleFigures]  # of those with equipment
    links: tuple[PipeFigures | None, ...]  # in the order of `Project.links`
    piping: PipeFigures | None  # every pipe and link
    total_cost: float | None
    parts: CostParts
    closeness_rate: float
    has_deck_costs: bool
    currency: str
    outweighed: Mapping[str, Weights]  # the modules that are lighter than their own equipment

    @property
    def tcg(self) -> float | None:
        return None if self.centre_of_gravity is None else abs(self.centre_of_gravity.y)


def measure(project: Project, known: Mapping[str, ModuleFigures] | None = None) -> Figures:
    """Measure the project's layout. Modules whose figures are `known` are not measured again."""
    modules = {
        module.id: (known or {}).get(module.id)
        or measure_module(module, placements_of(project, module.id))
        for module in equipped_modules(project)
    }
    links = tuple(measure_link(project, link) for link in project.links)
    closeness = closeness_cost(project, project.layout.modules)
    link_costs = [None if link is None else link.cost for link in links]
    plan_costs = []
    if has_zone_stage(project):
        plan_costs = [None if closeness is None else project.closeness_rate * closeness]
    costs = [*(module.cost for module in modules.values()), *link_costs, *plan_costs]
    return Figures(
        has_zone_stage=has_zone_stage(project),
        closeness_cost=closeness,
        centre_of_gravity=centre_of_gravity(project, project.layout.modules),
        weight=math.fsum(module.weight for module in project.modules),
        modules=modules,
        links=links,
        piping=sum_pipes([*(module.piping for module in modules.values()), *links]),
        total_cost=_sum_known(costs) if costs else None,
        parts=CostParts(
            closeness=_sum_known(plan_costs),
            pipes=_sum_known([it.piping.cost if it.piping else None for it in modules.values()]),
            links=_sum_known(link_costs),
            decks=_sum_known([module.deck_cost for module in modules.values()]),
        ),
        closeness_rate=project.closeness_rate,
        has_deck_costs=any(decks_of(module).cost for module in equipped_modules(project)),
        currency=project.currency,
        outweighed=_outweighed_modules(project),
    )


def closeness_cost(project: Project, assignment: Assignment) -> float | None:
    if _zones_of_all(project, assignment) is None:
        return None
    zones = plan_areas(project, assignment)
    return math.fsum(
        value * _distance(zones[first], zones[second]) for first, second, value in project.closeness
    )


def pair_costs(project: Project) -> list[tuple[Closeness, float]]:
    """Each placed pair with its part of the closeness cost."""
    zones = plan_areas(project, project.layout.modules)
    return [
        (pair, pair.value * _distance(zones[pair.first], zones[pair.second]))
        for pair in project.closeness
        if pair.first in zones and pair.second in zones
    ]


def centre_of_gravity(project: Project, assignment: Assignment) -> Point | None:
    """The modules' centre of gravity in plan, or the origin when nothing has weight."""
    zones = _zones_of_all(project, assignment)
    if zones is None:
        return None
    masses = [(each.weight, Point(zones[each.id].x, zones[each.id].y)) for each in project.modules]
    return _weighted_centre(masses) or Point(0.0, 0.0)


class MeasuredModule(NamedTuple):
    module: Module
    placements: Placements
    figures: ModuleFigures


def measure_module(
    module: Module, placements: Placements, before: MeasuredModule | None = None
) -> ModuleFigures:
    """Given the module as it was `before`, only the pipes that changed or moved are measured."""
    decks = decks_of(module)
    placed = [(item, placements[item.id]) for item in module.equipment if item.id in placements]
    known = _unchanged_pipes(module, placements, before) if before else {}
    pipes = tuple(
        known.get(row) or _measure_pipe(pipe, pipe_ends(module, placements, pipe))
        for row, pipe in enumerate(module.pipes)
    )
    piping = sum_pipes(pipes) if len(placed) == len(module.equipment) else None
    highest_deck = max((at.deck for _, at in placed), default=0)

    weights, areas = [0.0] * decks.count, [0.0] * decks.count
    for item, at in placed:
        if at.deck <= decks.count:
            weights[at.deck - 1] += item.weight
            for deck in decks_taken(item, at.deck, decks):
                areas[deck - 1] += item.length * item.width
    masses = [(item.weight, item_centre(item, at, decks)) for item, at in placed]
    return ModuleFigures(
        pipes=pipes,
        piping=piping,
        deck_cost=None if piping is None else decks.cost * highest_deck,
        cost=None if piping is None else piping.cost + decks.cost * highest_deck,
        loads=tuple(
            DeckLoad(weight, area / (decks.length * decks.width))
            for weight, area in zip(weights, areas, strict=True)
        ),
        centre_of_gravity=_weighted_centre(masses),
    )


def measure_link(project: Project, link: Link) -> PipeFigures | None:
    return _measure_pipe(link, link_ends(project, link))


def sum_pipes(pipes: Iterable[PipeFigures | None]) -> PipeFigures | None:
    measured = []
    for pipe in pipes:
        if pipe is None:
            return None
        measured.append(pipe)
    return PipeFigures(*(math.fsum(part) for part in zip(*measured, strict=True)))


def _sum_known(costs: Sequence[float | None]) -> float | None:
    known = [cost for cost in costs if cost is not None]
    return math.fsum(known) if len(known) == len(costs) else None


def _outweighed_modules(project: Project) -> dict[str, Weights]:
    """A module with no weight counts only where that distorts the plan's centre of gravity."""
    plan_has_weight = has_zone_stage(project) and any(each.weight for each in project.modules)
    found = {}
    for module in project.modules:
        equipment = math.fsum(item.weight for item in module.equipment)
        if round(equipment - module.weight, 3) > 0 and (module.weight or plan_has_weight):
            found[module.id] = Weights(equipment, module.weight)
    return found


def _unchanged_pipes(
    module: Module, placements: Placements, before: MeasuredModule
) -> dict[int, PipeFigures | None]:
    if module.decks != before.module.decks:
        return {}
    items, old_items = module.item_by_id, before.module.item_by_id
    same = {
        item
        for item, at in before.placements.items()
        if placements.get(item) is at and items.get(item) is old_items.get(item)
    }
    rows = enumerate(zip(module.pipes, before.module.pipes, before.figures.pipes, strict=False))
    return {
        row: figures
        for row, (pipe, old, figures) in rows
        if pipe is old and pipe.source in same and pipe.target in same
    }


def _measure_pipe(pipe: Line, ends: tuple[Point, Point] | None) -> PipeFigures | None:
    if ends is None:
        return None
    start, end = ends
    flat, rise = _distance(start, end), end.z - start.z
    length = flat + abs(rise)
    return PipeFigures(
        length, pipe.connection * length, pipe.horizontal * flat, pipe.vertical * max(0.0, rise)
    )


def _distance(first: Zone | Landmark | Point, second: Zone | Landmark | Point) -> float:
    return abs(first.x - second.x) + abs(first.y - second.y)


def _zones_of_all(project: Project, assignment: Assignment) -> dict[str, Zone] | None:
    zones = {
        module.id: zone
        for module in project.modules
        if (zone := project.zone_by_id.get(assignment.get(module.id, "")))
    }
    return zones if zones and len(zones) == len(project.modules) else None


def _weighted_centre(masses: list[tuple[float, Point]]) -> Point | None:
    total = math.fsum(weight for weight, _ in masses)
    if total == 0:
        return None
    return Point(
        *(math.fsum(weight * point[axis] for weight, point in masses) / total for axis in range(3))
    )
