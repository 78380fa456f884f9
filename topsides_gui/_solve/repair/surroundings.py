"""What a search of one module's decks needs from the rest of the project."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from topsides_gui._model.geometry import Point, deck_origin, facing_of, link_nozzle, nozzles_of
from topsides_gui._model.project import Module, Placement, Placements, Project
from topsides_gui._model.queries import decks_of, zone_of
from topsides_gui._solve.equipment.arrangements import arrangement_of, placements_from
from topsides_gui._solve.equipment.constraints import Arrangement, Problem
from topsides_gui._solve.equipment.problem import FixedEndLink
from topsides_gui._solve.repair.change import movement
from topsides_gui._verify.equipment import verify_placed_items

_UNNOTICED = 1e-5  # metres of movement that only come from rounding


def links_of(project: Project, module: Module) -> list[FixedEndLink]:
    """The costs of the module's links whose far ends have a place. `LinkDrops` has their rules."""
    if (zone := zone_of(project, module.id)) is None:
        return []
    (aft, starboard), found = deck_origin(decks_of(module), zone), []
    for link in project.links:
        ends = list(zip((link.source, link.target), nozzles_of(link), strict=True))
        for outgoing, ((near, nozzle), far) in ((True, ends), (False, ends[::-1])):
            is_ours = near.module == module.id != far[0].module and near.item in module.item_by_id
            if is_ours and (point := link_nozzle(project, *far)):
                far_end = Point(point.x - aft, point.y - starboard, point.z)
                rates = link.connection, link.horizontal, link.vertical
                found.append(FixedEndLink(near.item, nozzle, far_end, outgoing, *rates))
    return found


def with_locks(module: Module, places: Mapping[str, Placement]) -> Module:
    """An item's own lock comes first."""
    items = (replace(it, locked_at=it.locked_at or places.get(it.id)) for it in module.equipment)
    return replace(module, equipment=tuple(items))


def with_only(module: Module, items: Collection[str]) -> Module:
    banks = (tuple(item for item in bank if item in items) for bank in module.banks)
    return replace(
        module,
        equipment=tuple(item for item in module.equipment if item.id in items),
        pipes=tuple(it for it in module.pipes if it.source in items and it.target in items),
        banks=tuple(bank for bank in banks if len(bank) > 1),
    )


def exact_arrangement(module: Module, problem: Problem, placements: Placements) -> Arrangement:
    """With every placed item just where it is, whatever that breaks."""
    deck, facing, centre = arrangement_of(module, problem, placements)
    for row, item in enumerate(module.equipment):
        if at := placements.get(item.id):
            deck[row], facing[row] = min(at.deck, problem.deck_count) - 1, facing_of(at)
            centre[row] = at.x, at.y
    return Arrangement(deck, facing, np.ascontiguousarray(centre))


def verified_placements(
    module: Module, layout: Arrangement, before: Placements
) -> Placements | None:
    """None unless the verifier agrees. What has not moved keeps its very own placement."""
    found = placements_from(module, layout)
    unmoved = {
        item: at
        for item, at in before.items()
        if item in found and movement(at, found[item]) < _UNNOTICED
    }
    choices = {**before, **found, **unmoved}, {**before, **found}
    return next((each for each in choices if not verify_placed_items(module, each)), None)
