"""Turns a child into an individual: anneal it, then polish it."""

import math
import time
from itertools import product
from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment import annealing as moves
from topsides_gui._solve.equipment.annealing import MOVES_PER_SWEEP, Menu, Schedule, Walk, anneal
from topsides_gui._solve.equipment.polishing import overlap_in, polish
from topsides_gui._solve.equipment.population import Individual
from topsides_gui._solve.equipment.problem import Arrangement, Problem, cost_of
from topsides_gui._solve.equipment.site import Indices, Poses, Site, arrangement_in, poses_of
from topsides_gui._solve.search import Search

# How often each proposal is tried, and how often piped neighbours follow it.
_PROPOSALS = {
    moves.NUDGE: (2.0, 0.25),
    moves.ALIGN: (0.7, 0.25),
    moves.TURN: (0.35, 0.25),
    moves.JUMP: (0.4, 0.25),
    moves.BESIDE: (2.7, 0.25),
    moves.STACK: (2.7, 0.25),
    moves.SWAP: (1.1, 0.25),
    moves.SWAP_PIPED: (1.1, 0.25),
    moves.INSERT: (0.3, 0.0),
    moves.MIRROR: (0.1, 0.0),
}
_WAYS_TO_MAKE_ROOM = {moves.STAY: 1.0, moves.BACK_OUT: 0.9, moves.PUSH: 1.3, moves.EVICT: 0.5}
_LEAPS = (moves.JUMP, moves.BESIDE, moves.STACK)  # only these leave a place to evict others to

# A heat is a temperature in units of the cost of moving a typical item by one stride.
MELTING_HEAT = 0.45
_FREEZING_HEAT = 0.06
_MOLTEN_ODDS, _FROZEN_ODDS = 0.6, 0.06  # that an item overlaps another, as its penalty aims for
_QUENCH_SHARE = 0.08  # of an anneal, at its end, in which both fall tenfold more
_PACE = 0.03
_PACE_SHORT = 15
_PENALTY = 0.5
_PENALTY_POWER = 1.0
_SLICE = 3_000_000  # moves times bodies tested, between two looks at the clock


class Phase(NamedTuple):
    """One anneal of some of the items, from a heat down to frozen."""

    movers: Indices
    heat: float
    share: float  # of the child's moves


class Child(NamedTuple):
    arrangement: Arrangement
    deck_count: int  # how many decks it may use
    phases: tuple[Phase, ...]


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
    """Anneal for `length` moves. A layout that then costs well over `to_beat` is not polished."""
    site = site._replace(takes=site.takes * (np.arange(site.deck_count) < child.deck_count))
    poses = poses_of(problem, site, child.arrangement)
    for phase in child.phases:
        _cool(site, poses, phase, phase.share * length, rng, search)
    annealed = judged(problem, site, poses)
    if (
        annealed.cost > 1.03 * to_beat
        or search.cancelled()
        or not polish(site, poses, search.halted)
    ):
        return annealed
    return min(annealed, judged(problem, site, poses), key=Individual.rank)


def _cool(
    site: Site, poses: Poses, phase: Phase, length: float, rng: np.random.Generator, search: Search
) -> None:
    """If time is short, stretches of the schedule are skipped so that it still ends frozen."""
    free = np.zeros_like(site.free)
    free[phase.movers] = True
    site = site._replace(free=free)
    walk = _walk_from(site, poses, phase.heat, rng)
    per_sweep = MOVES_PER_SWEEP * len(phase.movers)
    sweeps = max(12, round(length / per_sweep))
    bodies_tested = 40 + len(poses.takes) + 15 * len(site.ties.other) / len(poses.turn)
    at_a_time = math.ceil(_SLICE / (per_sweep * bodies_tested))
    began, allowed = time.monotonic(), 0.9 * (search.seconds_left() or math.inf)
    done = 0
    while done < sweeps and not search.halted():
        rows = np.arange(done, min(done + at_a_time, sweeps))
        anneal(site, walk, _MENU, phase.movers, _schedule(site, phase.heat, sweeps, rows))
        overdue = min(sweeps - 1, int(sweeps * (time.monotonic() - began) / allowed))
        done = max(done + at_a_time, overdue)


def _walk_from(site: Site, poses: Poses, heat: float, rng: np.random.Generator) -> Walk:
    solids, items = len(poses.takes), len(poses.turn)
    penalty = np.zeros(solids)
    penalty[:items] = _PENALTY * site.force * (MELTING_HEAT / heat) ** _PENALTY_POWER
    return Walk(
        kept=poses,
        trial=Poses._make(array.copy() for array in poses),
        touched=np.zeros(items, dtype=np.uint32),
        is_touched=np.zeros(len(poses.deck), dtype=np.bool_),
        penalty=penalty,
        strain=penalty.copy(),  # any strain at all makes the first sweep measure it
        clashes=np.zeros(solids),
        random=rng.integers(2**64, size=1, dtype=np.uint64),
    )


def _schedule(site: Site, heat: float, sweeps: int, rows: np.ndarray) -> Schedule:
    hot = math.log(heat * site.force)
    cold = math.log(_FREEZING_HEAT * min(site.force, 1.5 * site.light_force))
    molten = np.interp(
        math.log(heat), np.log([_FREEZING_HEAT, MELTING_HEAT]), np.log([_FROZEN_ODDS, _MOLTEN_ODDS])
    )
    frozen, tenfold = math.log(_FROZEN_ODDS), math.log(10)
    progress, stages = (rows + 1) / sweeps, (0, 1 - _QUENCH_SHARE, 1)
    temperature = site.stride * np.exp(np.interp(progress, stages, (hot, cold, cold - tenfold)))
    odds = np.exp(np.interp(progress, stages, (molten, frozen, frozen - tenfold)))
    pace = max(_PACE, _PACE_SHORT / sweeps) / (1 + odds)
    return Schedule(temperature, rise=np.exp(pace), fall=np.exp(-pace * odds))


def _menu(length: int = 1024) -> Menu:
    entries, shares = [], []
    for proposal, (share, following) in _PROPOSALS.items():
        ways = {
            way: weight
            for way, weight in _WAYS_TO_MAKE_ROOM.items()
            if way != moves.EVICT or proposal in _LEAPS
        }
        for followed, way in product((False, True), ways):
            entries.append((proposal, followed, way))
            likelihood = following if followed else 1 - following
            shares.append(share * likelihood * ways[way] / sum(ways.values()))
    rows = np.searchsorted(np.cumsum(shares) / sum(shares), (np.arange(length) + 0.5) / length)
    proposals, followings, room = np.array(entries, dtype=np.int64)[rows].T.copy()
    return Menu(proposals, followings.astype(np.bool_), room)


_MENU = _menu()
