"""The whole-plant search: an iterated local search.

The best solution's equipment is fitted to its zones, so any other zoning looks worse than it is
until its equipment is fitted too. A generation is therefore one trial: perturb the best solution,
reoptimise the modules that this affects, and only then compare. Every layout found on the way goes
into a pool, from which annealing puts the best combination together.

Trials make only small changes to a module. So once they stall, or in good time before a deadline,
each module gets a full search of its own, with its links' far ends held still. With no deadline,
only the large ones do.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count, cycle, islice
from typing import NamedTuple

import numpy as np

from topsides_gui._model.project import Layout, Module, Placements, Project
from topsides_gui._solve.equipment.hybrid import search_equipment
from topsides_gui._solve.equipment.problem import FixedEndLink
from topsides_gui._solve.plant.kernels import Solution
from topsides_gui._solve.plant.perturbation import redirected, relaxed
from topsides_gui._solve.plant.recombination import recombined, rezoned
from topsides_gui._solve.plant.reoptimise import reoptimised
from topsides_gui._solve.plant.solution_pool import SolutionPool
from topsides_gui._solve.run_plan import effort_of, short_search_generations
from topsides_gui._solve.search import Search
from topsides_gui._solve.steps import paced
from topsides_gui._verify.equipment import verify_equipment

_ROUNDS = 3  # of reoptimising, at most, in one trial
_CATCH_UP = 3.0  # a trial goes on while it trails the best by less than this times its last gain
_MODULES_PER_REDIRECTION = 8  # a larger plant has more links redirected at once
_DISCOUNT = 0.7  # see `rezoned`
_PATIENCE = 40  # a search with no limit ends when so many trials together gain...
_LEAST_GAIN = 1e-3  # ...less than this share of the total cost
_PATIENCE_PER_MODULE = 5  # with equipment; this counts instead if it gives more trials
_FULL_SEARCH_AT = 0.35  # of the time, unless by then there have been fewer trials than...
_FEWEST_TRIALS = 20  # ...this, which shows that time is too short for full searches
_FULL_SEARCH_SHARE = 0.75  # of the time that is left
_SMALL_MODULE = 20  # items: up to this, more trials gain more than a short search of its own
_NOISE = 1e-12


class PlantStep(NamedTuple):
    generation: int
    best: Layout
    trial_costs: tuple[float, ...] = ()  # of the latest trials' valid solutions


class _Job(NamedTuple):
    slot: int
    module: Module
    links: Sequence[FixedEndLink]


def search_plant(project: Project, search: Search) -> Iterator[PlantStep]:
    """The project's layout must be complete and valid."""
    return paced(_IteratedSearch(project, search).steps())


class _IteratedSearch:
    def __init__(self, project: Project, search: Search) -> None:
        self._search, self._rng, self._keys = search, search.rng(), count()
        self._pool = SolutionPool(project)
        self._best, self._layout = self._pool.solution_of(project.layout.modules), project.layout
        self._cost = self._pool.total_cost(self._best)
        self._trial_costs: tuple[float, ...] = ()

    def steps(self) -> Iterator[PlantStep]:
        patience = max(_PATIENCE, _PATIENCE_PER_MODULE * len(self._pool.equipped))
        costs = deque([self._cost], maxlen=patience + 1)
        opening: Search | None = self._part(_FULL_SEARCH_AT)
        for generation in count(1):
            if generation == 1:
                trial = self._trial(self._rezoned(discount=0.0), [])
            else:
                solution = self._perturbed()
                trial = self._trial(solution, self._affected(self._best, solution))
            yield from self._keep_best(trial, generation)
            costs.append(self._cost)
            stalled = len(costs) > patience and costs[-1] >= costs[0] * (1 - _LEAST_GAIN)
            is_due = opening is not None and opening.halted()
            if stalled or (is_due and generation >= _FEWEST_TRIALS):
                yield from self._keep_best(self._full_searches(), generation)
                costs.clear()
            if stalled or is_due:
                opening = None
            if self._search.finished(generation, stalled):
                return

    def _keep_best(self, solutions: Iterator[Solution], generation: int) -> Iterator[PlantStep]:
        for solution in solutions:
            cost = self._pool.total_cost(solution)
            if cost < self._cost * (1 - _NOISE):
                self._best, self._cost = solution, cost
                self._layout = self._pool.layout_of(solution)
            yield PlantStep(generation, self._layout, self._trial_costs)

    def _full_searches(self) -> Iterator[Solution]:
        pool, whole = self._pool, self._part(_FULL_SEARCH_SHARE)
        efforts = {
            slot: effort_of(len(each.equipment))
            for slot, each in pool.equipped.items()
            if whole.deadline is not None or len(each.equipment) > _SMALL_MODULE
        }
        # The small go first: what time they leave over is of use to the large.
        for slot in sorted(efforts, key=efforts.__getitem__):
            if whole.halted():
                return
            part = whole.part(slot, efforts[slot] / sum(efforts.values()))
            del efforts[slot]
            _, module, links = self._job(self._best, slot)
            found = pool.placements(self._best, slot)
            generations = short_search_generations(module) if part.deadline is None else None
            part = replace(part, generations=generations, ends_early=True)
            for step in search_equipment(module, found, part, links):
                if step.best is not found and not verify_equipment(module, found := step.best):
                    pool.hold([self._best])
                    yield pool.with_layouts(self._best, slot, [found])
                yield self._best
        yield from self._trial(self._best, [])

    def _trial(self, solution: Solution, slots: list[int]) -> Iterator[Solution]:
        """Reoptimise these modules, or all if none is given, while that may beat the best."""
        pool = self._pool
        slots = slots or list(pool.equipped)
        yield solution
        for _ in range(_ROUNDS):
            before, cost_before = solution, pool.total_cost(solution)
            self._add_variants(solution, slots)
            solution = self._recombined(solution, keep_zones=True)
            cost = pool.total_cost(solution)
            self._trial_costs = (cost,) if cost < pool.plant.links.penalty else ()
            yield solution
            if solution is self._best or cost - self._cost >= _CATCH_UP * (cost_before - cost):
                break
            slots = sorted({*slots, *self._affected(before, solution)})
        yield self._recombined(self._best)

    def _perturbed(self) -> Solution:
        ways: dict[Callable[[], Solution], float] = {
            lambda: self._best: 0.1,
            self._evicted: 0.25,
            self._redirected: 0.6,
            self._rezoned: 0.05,
        }
        return list(ways)[self._rng.choice(len(ways), p=list(ways.values()))]()

    def _evicted(self) -> Solution:
        """The best solution known in which one module stands elsewhere."""
        free = self._pool.plant.plan.modules
        if not free:
            return self._best
        evicted, halted = int(self._rng.integers(free)), self._search.halted
        return recombined(self._pool, self._best, self._rng, halted, evict=evicted)

    def _redirected(self) -> Solution:
        """Draw one end of a few links elsewhere, then let their other ends follow."""
        pool, solution, rng = self._pool, self._best, self._rng
        owners = pool.plant.links.slot
        wanted = max(self._search.threads, len(pool.equipped) // _MODULES_PER_REDIRECTION)
        leaders: list[int] = []
        busy: set[int] = set()
        for end in rng.permutation(len(owners))[: 4 * wanted].tolist():
            if len(leaders) < wanted and busy.isdisjoint(pair := owners[[end, end ^ 1]].tolist()):
                leaders.append(end)
                busy.update(pair)
        for leading in (True, False):
            jobs = []
            for end in leaders if leading else [end ^ 1 for end in leaders]:
                slot, row = pool.place_of(end)
                module = pool.limited_module(solution, slot, but_for=end // 2 if leading else None)
                links = relaxed(pool.fixed_links(solution, slot), row, rng)
                if leading:
                    deck = pool.placements(solution, slot)[links[row].item].deck
                    links[row] = redirected(links[row], module, deck, rng)
                jobs.append(_Job(slot, module, links))
            solution = self._reoptimised(solution, jobs)
        return solution

    def _rezoned(self, discount: float = _DISCOUNT) -> Solution:
        solution = rezoned(self._pool, self._best, self._part(share=0.2), discount)
        return self._recombined(solution, keep_zones=True)

    def _affected(self, before: Solution, after: Solution) -> list[int]:
        """The modules whose links now lead elsewhere."""
        far_ends = self._pool.far_ends
        return [
            slot
            for slot in self._pool.equipped
            if not np.allclose(far_ends(before, slot), far_ends(after, slot))
        ]

    def _add_variants(self, solution: Solution, slots: Sequence[int]) -> None:
        # The largest go first, so that the threads finish together. Idle ones repeat a module.
        queue = sorted(slots, key=lambda slot: -len(self._pool.equipped[slot].equipment))
        busy = islice(cycle(queue), max(len(queue), self._search.threads))
        self._reoptimised(solution, [self._job(solution, slot) for slot in busy])

    def _job(self, solution: Solution, slot: int) -> _Job:
        pool = self._pool
        return _Job(slot, pool.limited_module(solution, slot), pool.fixed_links(solution, slot))

    def _reoptimised(self, solution: Solution, jobs: Sequence[_Job]) -> Solution:
        """The solution with these modules laid out again, all at once. The pool keeps them."""
        pool, search = self._pool, self._part()

        def work(row: int) -> list[Placements]:
            if search.halted():
                return []
            slot, module, links = jobs[row]
            start = pool.placements(solution, slot)
            return reoptimised(module, start, links, pool.layouts(slot), search.part(row))

        changed = solution
        for job, layouts in zip(jobs, search.map(work, range(len(jobs))), strict=True):
            if layouts and not search.cancelled():
                pool.hold([self._best, solution, changed])
                changed = pool.with_layouts(changed, job.slot, layouts)
        return changed

    def _recombined(self, solution: Solution, keep_zones: bool = False) -> Solution:
        pool, search = self._pool, self._search
        found = search.map(
            lambda rng: recombined(pool, solution, rng, search.halted, keep_zones=keep_zones),
            self._rng.spawn(search.threads),
        )
        return min(found, key=pool.total_cost)

    def _part(self, share: float = 1.0) -> Search:
        return self._search.part(next(self._keys), share)
