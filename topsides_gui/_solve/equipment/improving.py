"""Turns a child into an individual: anneal it, then polish it."""

import math
import time
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment.annealing import MOVES_PER_SWEEP, Walk, anneal
from topsides_gui._solve.equipment.polishing import overlap_in, polish
from topsides_gui._solve.equipment.population import Individual
from topsides_gui._solve.equipment.problem import Arrangement, Problem, cost_of
from topsides_gui._solve.equipment.schedule import FREEZING_HEAT, MENU, first_penalties, stretch_of
from topsides_gui._solve.equipment.site import Indices, Poses, Site, arrangement_in, poses_of
from topsides_gui._solve.search import Search

_FEWEST_SWEEPS = 12
_SLICE = 3_000_000  # moves times bodies tested, between two looks at the clock
_MOST_POLISHED_OFF = 0.02  # the share of a cost that polishing seldom saves more than
_REPAIR_SHARE = 0.15


class Phase(NamedTuple):
    """One anneal of some of the items, from a heat down to frozen. The others stand still."""

    movers: Indices
    heat: float
    share: float  # of the moves that a child is given
    forceful: bool = False


class Child(NamedTuple):
    arrangement: Arrangement
    deck_count: int  # how many decks it may use
    phases: tuple[Phase, ...]  # the last is of every free item

    @property
    def share(self) -> float:
        return sum(phase.share for phase in self.phases)


def judged(problem: Problem, site: Site, poses: Poses) -> Individual:
    arrangement = arrangement_in(poses)
    return Individual(overlap_in(site, poses), cost_of(problem, arrangement), arrangement)


def improve(
    problem: Problem,
    site: Site,
    child: Child,
    length: float,
    rng: np.random.Generator,
    search: Search,
    to_beat: float = math.inf,
) -> Individual:
    """Anneal for about `length` moves. What is then well over `to_beat` is not polished."""
    site = site._replace(takes=site.takes * (np.arange(site.deck_count) < child.deck_count))
    poses = poses_of(problem, site, child.arrangement)
    repair = Phase(child.phases[-1].movers, FREEZING_HEAT, _REPAIR_SHARE, forceful=True)
    for phases in (child.phases, (repair,)):
        for phase in phases:
            _cool(site, poses, phase, phase.share * length, rng, search)
        annealed = judged(problem, site, poses)
        if annealed.cost * (1 - _MOST_POLISHED_OFF) > to_beat or search.cancelled():
            break
        if polish(site, poses, search.halted):
            return min(judged(problem, site, poses), annealed, key=Individual.rank)
        if search.halted():
            break
    return annealed


def _cool(
    site: Site, poses: Poses, phase: Phase, length: float, rng: np.random.Generator, search: Search
) -> None:
    """If time is short, parts of the schedule are skipped so that it still ends frozen."""
    free = np.zeros_like(site.free)
    free[phase.movers] = True
    site = site._replace(free=free)
    walk = _walk_from(site, poses, phase.heat, rng)
    per_sweep = MOVES_PER_SWEEP * len(phase.movers)
    sweeps = max(_FEWEST_SWEEPS, round(length / per_sweep))
    bodies_tested = 40 + len(poses.takes) + 15 * len(site.ties.other) / len(poses.turn)
    at_a_time = math.ceil(_SLICE / (per_sweep * bodies_tested))
    began, allowed = time.monotonic(), 0.8 * (search.seconds_left() or math.inf)
    done = 0
    while done < sweeps and not search.halted():
        rows = np.arange(done, min(done + at_a_time, sweeps))
        stretch = stretch_of(site, phase.heat, phase.forceful, sweeps, rows)
        anneal(site, walk, MENU, phase.movers, stretch)
        due = min(sweeps - 1, int(sweeps * (time.monotonic() - began) / allowed))
        done = max(done + at_a_time, due)


def _walk_from(site: Site, poses: Poses, heat: float, rng: np.random.Generator) -> Walk:
    penalty = first_penalties(site, heat, rng)
    return Walk(
        kept=poses,
        trial=Poses._make(array.copy() for array in poses),
        touched=np.zeros(len(poses.turn), dtype=np.uint32),
        is_touched=np.zeros(len(poses.deck), dtype=np.bool_),
        penalty=penalty,
        strain=penalty * site.stride,  # any real strain makes the first sweep measure it
        clashes=np.zeros_like(penalty),
        random=rng.integers(2**64, size=1, dtype=np.uint64),
    )
