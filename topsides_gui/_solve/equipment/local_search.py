"""The hybrid engine's operators on one module, for any search that wants to use them."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.random import Generator

from topsides_gui._model.project import Module, Placements
from topsides_gui._solve.equipment.annealing import MOVES_PER_SWEEP, anneal
from topsides_gui._solve.equipment.arrangements import arrangement_of, placements_from
from topsides_gui._solve.equipment.breeding import Breeder, Child
from topsides_gui._solve.equipment.constraints import MOST_SLACK, Arrangement
from topsides_gui._solve.equipment.cooling import (
    FREEZING_HEAT,
    Phase,
    first_state,
    schedule_of,
)
from topsides_gui._solve.equipment.evaluation import Individual, evaluate
from topsides_gui._solve.equipment.lp_polishing import polished_within_sums
from topsides_gui._solve.equipment.polishing import broken_sums, polished
from topsides_gui._solve.equipment.poses import arrangement_in, poses_of
from topsides_gui._solve.equipment.problem import Anchor, FixedEndLink, problem_of
from topsides_gui._solve.equipment.search_data import search_data_of
from topsides_gui._solve.equipment.tuning import tuning_for
from topsides_gui._solve.search import Search

_FEWEST_SWEEPS = 12
_SLICE = 15_000_000  # moves times bodies tested, between two looks at the clock
_MOST_POLISHED_OFF = 0.02  # the share of a cost that polishing seldom saves more than
_REPAIR_SHARE = 0.15
_NEAR_MISS = 1e-3  # a violation so small that the tolerance may be enough to remove it
_NOISE = 1e-5  # the share of a cost that an anneal can save by using up the tolerance


class LocalSearch:
    """It never changes, so threads may share it. Each item in `held` stays as it is there."""

    def __init__(
        self,
        module: Module,
        links: Sequence[FixedEndLink] = (),
        anchors: Sequence[Anchor] = (),
        held: Placements | None = None,
    ) -> None:
        if held:
            items = (replace(i, locked_at=i.locked_at or held.get(i.id)) for i in module.equipment)
            module = replace(module, equipment=tuple(items))
        self._module, self.problem = module, problem_of(module, links, anchors)
        self.data = search_data_of(self.problem)
        self._moves = tuning_for(self.data.pipes_per_item).moves
        self.movers = int(self.data.free.sum())

    @cached_property
    def breeder(self) -> Breeder:
        """Only for a module with movers."""
        return Breeder(self.problem, self.data)

    def evaluate(self, placements: Placements) -> Individual:
        """Of the nearest layout that keeps to the domains and ties. Unplaced items get a place."""
        return evaluate(self.problem, arrangement_of(self._module, self.problem, placements))

    def placements(self, individual: Individual) -> Placements:
        return placements_from(self._module, individual.arrangement)

    def mirror_images(self, individual: Individual) -> list[Individual]:
        """Those that are valid. Locked items and keep-out areas stay where they are."""
        images = self.breeder.mirror_images(individual.arrangement) if self.movers else []
        evaluated = (evaluate(self.problem, image) for image in images)
        return [image for image in evaluated if not image.violation]

    def polish(
        self,
        individual: Individual,
        halted: Callable[[], bool] = lambda: False,
        to_beat: float = math.inf,
    ) -> Individual | None:
        """The best coordinates for its decks, facings and order, or None if none keep the rows.

        A ban or a misfit does not depend on coordinates, so it stays as a violation. So may a
        sum, if the cost is over `to_beat` even without it.
        """
        result = self._polished(individual, halted, 0.0, to_beat)
        if result is None and individual.violation < _NEAR_MISS and not halted():
            result = self._polished(individual, halted, MOST_SLACK, to_beat)
        if result is None:
            return None
        # With very many edges the general programme is an estimate, and can make a layout worse.
        worse = (individual.violation, individual.cost * (1 + _NOISE)) < result.rank()
        return individual if worse else result

    def improve(
        self, child: Child, length: float, rng: Generator, search: Search, to_beat: float = math.inf
    ) -> Individual:
        """Anneal for about `length` moves, then polish, unless it is well over `to_beat`."""
        layout = child.arrangement
        repair = Phase(child.phases[-1].movers, FREEZING_HEAT, _REPAIR_SHARE, forceful=True)
        for phases in (child.phases, (repair,)):
            for phase in phases:
                layout = self._annealed(layout, child.deck_count, phase, length, rng, search)
            annealed = evaluate(self.problem, layout)
            if annealed.cost * (1 - _MOST_POLISHED_OFF) > to_beat or search.cancelled():
                break
            if result := self.polish(annealed, search.halted, to_beat):
                return result
            if search.halted():
                break
        return annealed

    def _polished(
        self, start: Individual, halted: Callable[[], bool], slack: float, to_beat: float
    ) -> Individual | None:
        problem = self.problem
        if not (layout := polished(problem, start.arrangement, halted, slack)):
            return None
        result = evaluate(problem, layout)
        if not result.violation or result.cost > to_beat:
            return result
        if not (broken := broken_sums(problem, layout)).any():
            return result
        if not problem.sums.by_centre[:, :, broken].any(axis=(0, 1)).all():
            return None  # coordinates cannot mend a sum of decks
        layout = polished_within_sums(problem, start.arrangement, halted, slack)
        return evaluate(problem, layout) if layout else None

    def _annealed(
        self,
        layout: Arrangement,
        deck_count: int,
        phase: Phase,
        length: float,
        rng: Generator,
        search: Search,
    ) -> Arrangement:
        """If time is short, parts of the schedule are skipped so that it still ends frozen."""
        free = np.zeros_like(self.data.free)
        free[phase.movers] = True
        data = self.data._replace(free=free, deck_count=deck_count)
        state = first_state(data, poses_of(self.problem, layout), phase, rng)
        per_sweep = MOVES_PER_SWEEP * len(phase.movers)
        sweeps = max(_FEWEST_SWEEPS, round(phase.share * length / per_sweep))
        bodies_tested = 40 + len(free) + 15 * len(data.twin) / data.item_count
        at_a_time = math.ceil(_SLICE / (per_sweep * bodies_tested))
        began, allowed = time.monotonic(), 0.8 * (search.seconds_left() or math.inf)
        done = 0
        while done < sweeps and not search.halted():
            rows = np.arange(done, min(done + at_a_time, sweeps))
            anneal(data, state, self._moves, phase.movers, schedule_of(data, phase, sweeps, rows))
            due = min(sweeps - 1, int(sweeps * (time.monotonic() - began) / allowed))
            done = max(done + at_a_time, due)
        return arrangement_in(state.current)
