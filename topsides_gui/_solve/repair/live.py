"""Re-optimises a layout round what is being dragged.

Every answer is worked out from the layout at the start of the drag, so dragging back brings things
back. Each other thing resists leaving its place there. At first its resistance is as strong as all
its lines together, so that it moves only when pushed, and it weakens as the drag goes further.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from topsides_gui._model.edits.basic import with_assignment, with_placements
from topsides_gui._model.figures import centre_of_gravity
from topsides_gui._model.geometry import floor_level
from topsides_gui._model.project import (
    Assignment,
    Bounds,
    Closeness,
    Module,
    OffsetLimit,
    Pipe,
    Placements,
    Project,
)
from topsides_gui._model.queries import decks_of, placements_of
from topsides_gui._solve.equipment.arrangements import arrangement_of
from topsides_gui._solve.equipment.local_search import LocalSearch
from topsides_gui._solve.equipment.problem import Anchor, FixedEndLink
from topsides_gui._solve.link_drops import LinkDrops
from topsides_gui._solve.modules.constraints import Floats, Genes, PlanData, evaluate
from topsides_gui._solve.modules.problem import ZoneProblem
from topsides_gui._solve.repair.anchored_search import AnchoredSearch
from topsides_gui._solve.repair.change import METRES_PER_DECK, movement
from topsides_gui._solve.repair.plan import cheapest_genes, distances_from, with_zone_locks
from topsides_gui._solve.repair.surroundings import (
    exact_arrangement,
    links_of,
    verified_placements,
    with_locks,
    with_only,
)
from topsides_gui._solve.search import Search
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.impossible_plan import why_no_assignment
from topsides_gui._verify.plan import verify_placed_modules

_LEAST_RESISTANCE = 0.1  # as a share of a thing's pull
_FIRM = 1.01  # a resistance that only a push overcomes
_SHORT_DRAG = 2.0  # metres, within which no item changes its deck, facing or order
_LOOSENING = 6.0  # metres of dragging that loosen the items one pipe further away
_FARTHEST_HOPS = 6
_WORTH_A_SECOND_MOVE = 0.01  # the share of the cost that a later answer must save
_ANNEALS, _ANNEALS_TO_FIND = 4, 12
_ZONE_RESISTANCE = 0.25


def adapt_decks(
    start: Project,
    moved: Project,
    previous: Project | None,
    search: Search,
    module_id: str,
    held: Collection[str],
) -> Iterator[Project | None]:
    """Verified layouts round the `held` items as they are in `moved`, each better than the last.

    The first comes quickly, and is None if it is not valid. `previous` is the answer on show, which
    is kept unless another is better. Items that have no place are left without one.
    """
    places, home = placements_of(moved, module_id), placements_of(start, module_id)
    module = LinkDrops(moved).necessary(moved.module_by_id[module_id], moved.layout.equipment)
    if len(places) < len(module.equipment):  # the centre of gravity is not known yet
        module = replace(with_only(module, places), max_offset=OffsetLimit(), max_vcg=None)
    fixed = {item: places[item] for item in held if item in places}
    travel = max((movement(home.get(it, at), at) for it, at in fixed.items()), default=0.0)
    links, hops = links_of(moved, module), _hops_from(module, fixed)
    if len(fixed) == 1 and 0 < travel <= _SHORT_DRAG:
        (item,) = fixed
        if pushed := _pushed(module, links, home, places, item, search):
            yield with_placements(moved, module_id, pushed)
            return
    module = with_locks(module, fixed)
    if not fixed or why_no_placement(module):
        yield None
        return
    resistance = {
        item: max(_LEAST_RESISTANCE, min(_FIRM, 1.2 - travel / (_LOOSENING * hops[item])))
        for item in places.keys() - fixed.keys()
    }
    local = LocalSearch(module, links, _anchors(module, links, places, resistance))
    near = AnchoredSearch(local, exact_arrangement(module, local.problem, places), search)
    loose = [row for row, it in enumerate(module.equipment) if resistance.get(it.id, 1) < 0.6]

    def answer() -> Project | None:
        found = verified_placements(module, near.best.arrangement, places)
        return None if found is None else with_placements(moved, module_id, found)

    near.push()
    if previous is not None:
        near.push(arrangement_of(module, local.problem, placements_of(previous, module_id)))
    near.evict()
    near.settle(loose)
    shown = near.best
    yield answer()

    rng = search.rng()
    near.push_other_ways()
    for done in range(_ANNEALS_TO_FIND):
        if search.halted() or (done >= _ANNEALS and not shown.violation):
            return
        near.anneal(rng, effort=1 + done * bool(shown.violation) / 2)
        is_due = shown.violation or done >= _ANNEALS - 1  # so that things move once, not often
        is_better = shown.violation or near.best.cost < shown.cost * (1 - _WORTH_A_SECOND_MOVE)
        if is_due and is_better and not near.best.violation and (found := answer()):
            shown = near.best
            yield found


def adapt_plan(
    start: Project, moved: Project, search: Search, held: str
) -> Iterator[Project | None]:
    """The same for a module on the plan. While it is in its own zone, nothing else moves."""
    zones, home = moved.layout.modules, start.layout.modules
    if zones.get(held) in (None, home.get(held)):
        yield moved
        return
    placed = {**home, **zones}  # one that the held module displaced may find a spare zone
    case = with_zone_locks(_with_only_modules(moved, placed), {held: zones[held]})
    if why_no_assignment(case):
        yield None
        return
    problem = ZoneProblem.of(_with_links_as_closeness(_no_less_balanced(case, home, zones)))
    data, genes = problem.data, problem.genes(zones)
    pull = data.closeness.sum(axis=1)
    resistance = np.zeros_like(data.fixed_cost)
    resistance[: data.modules] = distances_from(problem, home)
    resistance *= _ZONE_RESISTANCE * (pull + 0.1 * (pull.mean() if pull.any() else 1.0))[:, None]
    data = data._replace(fixed_cost=data.fixed_cost + resistance)
    if data.modules and not _is_valid(data, genes):
        nearest = cheapest_genes(data, resistance[: data.modules], search)
        genes = genes if nearest is None else nearest
    found = problem.assignment(_descended(data, genes))
    yield None if any(verify_placed_modules(case, found)) else with_assignment(moved, found)


def _pushed(
    module: Module,
    links: list[FixedEndLink],
    home: Placements,
    places: Placements,
    held: str,
    search: Search,
) -> Placements | None:
    """The held item pushes the others as far as they can go, and stops short if they cannot."""
    anchors = _anchors(module, links, places, dict.fromkeys(places.keys() - {held}, _FIRM))
    strongest = 3 * sum(anchor.per_metre for anchor in anchors) or 1.0
    local = LocalSearch(module, links, [*anchors, Anchor(held, places[held], *[strongest] * 3)])
    near = AnchoredSearch(local, exact_arrangement(module, local.problem, places), search)
    near.push()
    near.push(arrangement_of(module, local.problem, home))
    return verified_placements(module, near.best.arrangement, places)


def _hops_from(module: Module, items: Collection[str]) -> dict[str, int]:
    """By item, the fewest pipes between it and any of these."""
    neighbours = defaultdict(set)
    for group in (*((pipe.source, pipe.target) for pipe in module.pipes), *module.banks):
        for one, other in permutations(group, 2):
            neighbours[one].add(other)
    hops, reached = dict.fromkeys(module.item_by_id, _FARTHEST_HOPS), set(items)
    for count in range(1, _FARTHEST_HOPS):
        ring = {other for item in reached for other in neighbours[item]} - reached
        hops |= dict.fromkeys(ring, count)
        reached |= ring
    return hops


def _anchors(
    module: Module, links: list[FixedEndLink], places: Placements, resistance: dict[str, float]
) -> list[Anchor]:
    """With a resistance of 1, no move of an item saves more on its lines than its anchor costs."""
    decks = decks_of(module)
    storey = max(np.diff([floor_level(decks, deck + 1) for deck in range(decks.count + 1)]))
    ends: list[tuple[str, Pipe | FixedEndLink]] = [(link.item, link) for link in links]
    ends += [(item, pipe) for pipe in module.pipes for item in (pipe.source, pipe.target)]
    level, climb = dict.fromkeys(places, 0.0), dict.fromkeys(places, decks.cost)
    for end, line in ends:
        level[end] += line.connection + line.horizontal
        climb[end] += (line.connection + line.vertical) * storey
    least = 0.2 * sum(level.values()) / len(level) or 1.0  # for an item with no lines
    anchors = []
    for item in module.equipment:
        if share := resistance.get(item.id):
            rate = max(level[item.id], least)
            per_deck = climb[item.id] + rate * METRES_PER_DECK
            per_turn = rate * (item.length + item.width)
            costs = share * rate, share * per_deck, share * per_turn
            anchors.append(Anchor(item.id, places[item.id], *costs))
    return anchors


def _with_only_modules(project: Project, modules: Collection[str]) -> Project:
    if len(modules) == len(project.modules):
        return project
    kept = {*modules, *project.landmark_by_id}
    return replace(
        project,
        modules=tuple(module for module in project.modules if module.id in kept),
        closeness=tuple(row for row in project.closeness if kept.issuperset(row[:2])),
        separations=tuple(row for row in project.separations if kept.issuperset(row.between)),
        max_tcg=None,
        lcg=Bounds(),
    )


def _no_less_balanced(project: Project, *plans: Assignment) -> Project:
    """Without a cap from the user, the worst TCG of these plans is the cap."""
    centres = [centre_of_gravity(project, plan) for plan in plans]
    if project.max_tcg is not None or None in centres:
        return project
    return replace(project, max_tcg=max(abs(centre.y) for centre in centres if centre))


def _with_links_as_closeness(project: Project) -> Project:
    """In money. A link is taken to run between the centres of its modules' zones."""
    rates: defaultdict[frozenset[str], float] = defaultdict(float)
    for first, second, value in project.closeness:
        rates[frozenset((first, second))] += project.closeness_rate * value
    for link in project.links:
        ends = frozenset((link.source.module, link.target.module))
        if ends <= project.module_by_id.keys():
            rates[ends] += link.connection + link.horizontal
    pairs = (Closeness(min(ends), max(ends), rate) for ends, rate in rates.items())
    return replace(project, closeness=tuple(pairs))


def _is_valid(data: PlanData, genes: Genes) -> bool:
    values = np.zeros(len(data.sums.low))
    _, violation = evaluate(data, genes, values)
    return not violation and bool(((data.sums.low <= values) & (values <= data.sums.high)).all())


def _descended(data: PlanData, genes: Genes) -> Genes:
    """Make the best valid swap of two zones' modules, until none saves anything."""
    while True:
        savings = np.triu(_swap_savings(data, genes))
        pairs = np.argwhere(savings > 1e-9 * data.penalty)
        for pair in pairs[np.argsort(-savings[*pairs.T], kind="stable")]:
            swapped = genes.copy()
            swapped[pair] = genes[pair[::-1]]
            if _is_valid(data, swapped):
                genes = swapped
                break
        else:
            return genes


def _swap_savings(data: PlanData, genes: Genes) -> Floats:
    apart = data.distance[np.ix_(genes, genes)]
    cost = data.closeness @ apart + data.fixed_cost[:, genes]  # of each gene in each gene's zone
    saving = cost.diagonal()[:, None] - cost
    savings: Floats = saving + saving.T - 2 * data.closeness * apart
    return savings
