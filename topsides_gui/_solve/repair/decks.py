"""Repairs one module's decks."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from topsides_gui._model.project import Module, Pipe, Placements
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.hybrid import search_from
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.equipment.problem import Anchor, FixedEndLink
from topsides_gui._solve.repair.anchored_search import AnchoredSearch
from topsides_gui._solve.repair.change import METRES_PER_DECK, METRES_PER_TURN
from topsides_gui._solve.repair.surroundings import exact_arrangement, verified_placements
from topsides_gui._solve.search import Search

_PATIENCE = 5  # rounds without a gain, after which a valid layout is taken
_ROUNDS_TO_FIND = 8  # with nothing valid, after which the whole genetic search is tried
_GENERATIONS_TO_FIND = 12
_REAL_GAIN = 1e-3  # metres
_PIPE_SHARE = 0.01  # the most that pipes may pull on an item, against 1 for its anchor


def repair_decks(
    module: Module, start: Placements, links: Sequence[FixedEndLink], search: Search
) -> Placements | None:
    """A verified layout of every item, or None if none was found."""
    if not start:
        return _optimised(module, LocalSearch(module, links), start, search)
    new = {item.id for item in module.equipment} - start.keys()
    anchors = [
        Anchor(item, at, 1.0, METRES_PER_DECK, METRES_PER_TURN) for item, at in start.items()
    ]
    local = LocalSearch(*_with_faint_costs(module, links, new), anchors)
    found = _least_change(module, local, start, search)
    if found is None and not search.halted():
        bounded = replace(search, generations=search.generations or _GENERATIONS_TO_FIND)
        if found := _optimised(module, local, start, bounded):
            found = _least_change(module, local, start, search, found) or found
    if found is not None and len(new) > 1:  # one alone already has its best place
        local = LocalSearch(module, links, held={item: found[item] for item in start})
        found = _optimised(module, local, found, search) or found
    return found


def _least_change(
    module: Module,
    local: LocalSearch,
    start: Placements,
    search: Search,
    valid: Placements | None = None,
) -> Placements | None:
    unplaced = [row for row, item in enumerate(module.equipment) if item.id not in start]
    near = AnchoredSearch(local, exact_arrangement(module, local.problem, start), search, unplaced)
    near.move_one()
    near.push((valid and exact_arrangement(module, local.problem, valid)) or None)
    near.evict()
    near.push_other_ways()
    near.settle()
    rng, idle = search.rng(), 0
    for done in count():
        before = near.best
        if search.finished(done, idle >= (_ROUNDS_TO_FIND if before.violation else _PATIENCE)):
            break
        near.evict(rng)
        near.anneal(rng, effort=1 + min(idle, _ROUNDS_TO_FIND) * bool(before.violation))
        has_gained = before.violation or near.best.cost < before.cost - _REAL_GAIN
        idle = 0 if has_gained and not near.best.violation else idle + 1
    return verified_placements(module, near.best.arrangement, start)


def _optimised(
    module: Module, local: LocalSearch, start: Placements, search: Search
) -> Placements | None:
    *_, last = search_from(local, start, search)
    return verified_placements(module, exact_arrangement(module, local.problem, last.best), start)


def _with_faint_costs(
    module: Module, links: Sequence[FixedEndLink], new: Collection[str]
) -> tuple[Module, list[FixedEndLink]]:
    """Only the lines of new items cost anything, and too little to move any other item."""
    decks = decks_of(module)
    pipes = [(pipe, pipe.source in new or pipe.target in new) for pipe in module.pipes]
    ends = [(link, link.item in new) for link in links]
    pull = decks.cost / METRES_PER_DECK
    pull += sum(_pull(pipe) for pipe, counts in pipes if counts)
    pull += sum(_pull(link) for link, counts in ends if counts)
    scale = _PIPE_SHARE / pull if new and pull else 0.0
    faint = replace(
        module,
        decks=replace(decks, cost=decks.cost * scale),
        pipes=tuple(replace(pipe, **_rates(pipe, scale * counts)) for pipe, counts in pipes),
    )
    return faint, [link._replace(**_rates(link, scale)) for link, counts in ends if counts]


def _pull(line: Pipe | FixedEndLink) -> float:
    return line.connection + line.horizontal + line.vertical


def _rates(line: Pipe | FixedEndLink, factor: float) -> dict[str, Any]:
    return {rate: getattr(line, rate) * factor for rate in ("connection", "horizontal", "vertical")}
