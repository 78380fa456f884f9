"""The whole-plant search.

The best plan's equipment is tailored to its zones, so any other zoning looks worse than it is until
its equipment is tailored too. A generation is therefore one trial: disturb the best plan, lay out
again the modules that this affects, and only then compare. Every layout found on the way goes into
a catalogue, from which annealing puts the best combination together.

Trials only touch a module up. So once they stall, or in good time before a deadline, each module
gets a full search of its own, with its links' far ends held still.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count, cycle, islice
from typing import NamedTuple

import numpy as np

from topsides_gui._model.project import Layout, Placements, Project
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.hybrid import search_equipment
from topsides_gui._solve.equipment.problem import Tether
from topsides_gui._solve.plant.arranging import rearranged, zoned_afresh
from topsides_gui._solve.plant.kernels import Plan
from topsides_gui._solve.plant.perturbation import loosened, lure
from topsides_gui._solve.plant.reoptimise import relaid
from topsides_gui._solve.plant.solution_pool import SolutionPool
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import paced
from topsides_gui._verify.equipment import verify_equipment

_WAVES = 3  # of laying out again, at most, in one trial
_HOPE = 3.0  # a trial goes on while it trails the best by less than this many times its last gain
_MODULES_PER_LURE = 8  # a larger plant has more links lured at once, and so do more threads
_BLUR = 0.7  # see `zoned_afresh`
_PATIENCE = 40  # a search with no limit ends when so many trials together gain...
_LEAST_GAIN = 1e-3  # ...less than this share of the total cost
_OVERHAUL_AT = 0.35  # of the time, unless by then there have been fewer trials than...
_FEWEST_TRIALS = 20  # ...this, which shows that time is too short for full searches
_OVERHAUL_SHARE = 0.75  # of the time that is left
_NOISE = 1e-12


class PlantStep(NamedTuple):
    generation: int
    best: Layout


def search_plant(project: Project, search: Search) -> Iterator[PlantStep]:
    """The project's layout must be complete and valid."""
    return paced(_Trials(project, search).steps())


class _Trials:
    def __init__(self, project: Project, search: Search) -> None:
        self._search, self._rng, self._keys = search, search.rng(), count()
        self._catalogue = SolutionPool(project)
        self._best, self._layout = self._catalogue.plan_of(project.layout.modules), project.layout
        self._cost = self._catalogue.total_cost(self._best)

    def steps(self) -> Iterator[PlantStep]:
        costs = deque([self._cost], maxlen=_PATIENCE + 1)
        opening: Search | None = self._part(_OVERHAUL_AT)
        for generation in count(1):
            if generation == 1:
                trial = self._trial(self._zoned_afresh(blur=0.0), [])
            else:
                plan = self._disturbed()
                trial = self._trial(plan, self._affected(self._best, plan))
            yield from self._follow(trial, generation)
            costs.append(self._cost)
            stalled = len(costs) > _PATIENCE and costs[-1] >= costs[0] * (1 - _LEAST_GAIN)
            is_due = opening is not None and opening.halted()
            if stalled or (is_due and generation >= _FEWEST_TRIALS):
                yield from self._follow(self._overhaul(), generation)
                costs.clear()
            if stalled or is_due:
                opening = None
            if self._search.finished(generation, stalled):
                return

    def _follow(self, plans: Iterator[Plan], generation: int) -> Iterator[PlantStep]:
        for plan in plans:
            cost = self._catalogue.total_cost(plan)
            if cost < self._cost * (1 - _NOISE):
                self._best, self._cost, self._layout = plan, cost, self._catalogue.layout_of(plan)
            yield PlantStep(generation, self._layout)

    def _overhaul(self) -> Iterator[Plan]:
        catalogue, whole = self._catalogue, self._part(_OVERHAUL_SHARE)
        efforts = {slot: len(each.equipment) ** 1.5 for slot, each in catalogue.equipped.items()}
        # The small go first: what time they leave over is of use to the large.
        for slot in sorted(efforts, key=efforts.__getitem__):
            if whole.halted():
                return
            part = whole.part(slot, efforts[slot] / sum(efforts.values()))
            del efforts[slot]
            best, module = self._best, catalogue.equipped[slot]
            found, tethers = catalogue.placements(best, slot), catalogue.tethers(best, slot)
            to_the_end = replace(part, generations=None, ends_early=True)
            for step in search_equipment(module, found, to_the_end, tethers):
                if step.best is not found and not verify_equipment(module, found := step.best):
                    catalogue.hold([self._best])
                    yield catalogue.with_layouts(self._best, slot, [found])
                yield self._best
        yield from self._trial(self._best, [])

    def _trial(self, plan: Plan, stale: list[int]) -> Iterator[Plan]:
        """Lay out the stale modules again, or all if none is, for as long as there is hope."""
        catalogue = self._catalogue
        stale = stale or list(catalogue.equipped)
        yield plan
        for _ in range(_WAVES):
            before, cost_before = plan, catalogue.total_cost(plan)
            self._lay_out_again(plan, stale)
            yield (plan := self._rearranged(plan, keep_zones=True))
            cost = catalogue.total_cost(plan)
            if plan is self._best or cost - self._cost >= _HOPE * (cost_before - cost):
                break
            stale = sorted({*stale, *self._affected(before, plan)})
        yield self._rearranged(self._best)

    def _disturbed(self) -> Plan:
        ways: dict[Callable[[], Plan], float] = {
            lambda: self._best: 0.1,
            self._evict: 0.25,
            self._reroute: 0.6,
            self._zoned_afresh: 0.05,
        }
        return list(ways)[self._rng.choice(len(ways), p=list(ways.values()))]()

    def _evict(self) -> Plan:
        """The best plan known in which one module stands elsewhere."""
        free = self._catalogue.plant.tables.modules
        if not free:
            return self._best
        evicted, halted = int(self._rng.integers(free)), self._search.halted
        return rearranged(self._catalogue, self._best, self._rng, halted, evict=evicted)

    def _reroute(self) -> Plan:
        """Lure one end of a few links elsewhere, then let their other ends follow."""
        catalogue, plan, rng = self._catalogue, self._best, self._rng
        owners = catalogue.plant.links.slot
        wanted = max(self._search.threads, len(catalogue.equipped) // _MODULES_PER_LURE)
        leaders: list[int] = []
        busy: set[int] = set()
        for end in rng.permutation(len(owners))[: 4 * wanted].tolist():
            if len(leaders) < wanted and busy.isdisjoint(pair := owners[[end, end ^ 1]].tolist()):
                leaders.append(end)
                busy.update(pair)
        for leading in (True, False):
            jobs = []
            for end in leaders if leading else [end ^ 1 for end in leaders]:
                slot, row = catalogue.place_of(end)
                tethers = loosened(catalogue.tethers(plan, slot), row, rng)
                if leading:
                    deck = catalogue.placements(plan, slot)[tethers[row].item].deck
                    tethers[row] = lure(tethers[row], deck, decks_of(catalogue.equipped[slot]), rng)
                jobs.append((slot, tethers))
            plan = self._relaid(plan, jobs)
        return plan

    def _zoned_afresh(self, blur: float = _BLUR) -> Plan:
        plan = zoned_afresh(self._catalogue, self._best, self._part(share=0.2), blur)
        return self._rearranged(plan, keep_zones=True)

    def _affected(self, before: Plan, after: Plan) -> list[int]:
        """The modules whose links now pull another way."""
        far_ends = self._catalogue.far_ends
        return [
            slot
            for slot in self._catalogue.equipped
            if not np.allclose(far_ends(before, slot), far_ends(after, slot))
        ]

    def _lay_out_again(self, plan: Plan, slots: Sequence[int]) -> None:
        catalogue = self._catalogue
        # The largest go first, so that the threads finish together. Idle ones take a second look.
        queue = sorted(slots, key=lambda slot: -len(catalogue.equipped[slot].equipment))
        busy = islice(cycle(queue), max(len(queue), self._search.threads))
        self._relaid(plan, [(slot, catalogue.tethers(plan, slot)) for slot in busy])

    def _relaid(self, plan: Plan, jobs: Sequence[tuple[int, Sequence[Tether]]]) -> Plan:
        """The plan with these modules laid out again, all at once. The layouts are shelved."""
        catalogue, search = self._catalogue, self._part()

        def work(job: int) -> list[Placements]:
            if search.halted():
                return []
            slot, tethers = jobs[job]
            module, start = catalogue.equipped[slot], catalogue.placements(plan, slot)
            return relaid(module, start, tethers, catalogue.shelf(slot), search.part(job))

        changed = plan
        for (slot, _), layouts in zip(jobs, search.map(work, range(len(jobs))), strict=True):
            if layouts and not search.cancelled():
                catalogue.hold([self._best, plan, changed])
                changed = catalogue.with_layouts(changed, slot, layouts)
        return changed

    def _rearranged(self, plan: Plan, keep_zones: bool = False) -> Plan:
        catalogue, search = self._catalogue, self._search
        plans = search.map(
            lambda rng: rearranged(catalogue, plan, rng, search.halted, keep_zones=keep_zones),
            self._rng.spawn(search.threads),
        )
        return min(plans, key=catalogue.total_cost)

    def _part(self, share: float = 1.0) -> Search:
        return self._search.part(next(self._keys), share)
