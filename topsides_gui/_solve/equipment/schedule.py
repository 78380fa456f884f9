"""How an anneal runs: which moves it tries, how it cools and how overlap grows dearer.

A heat is a temperature in units of what it costs to move a typical item by one stride, so the same
numbers serve any size of deck and any currency.
"""

import math
from itertools import product

import numpy as np

from topsides_gui._solve.equipment import annealing as moves
from topsides_gui._solve.equipment.annealing import Menu, Schedule
from topsides_gui._solve.equipment.problem import Floats, Ints
from topsides_gui._solve.equipment.site import Site

MELTING_HEAT = 0.45  # an anneal from here forgets where it began
FREEZING_HEAT = 0.06  # and one from here only tidies

# How often each proposal is tried, and the chance that piped neighbours may follow it.
_PROPOSALS = {
    moves.NUDGE: (2.0, 0.4),
    moves.ALIGN: (2.0, 0.4),
    moves.TURN: (0.35, 0.4),
    moves.JUMP: (0.4, 0.4),
    moves.BESIDE: (2.7, 0.4),
    moves.STACK: (2.7, 0.4),
    moves.SWAP: (1.1, 0.4),
    moves.SWAP_PIPED: (1.1, 0.4),
    moves.INSERT: (0.5, 0.0),
    moves.MIRROR: (0.1, 0.0),
}
_WAYS_TO_MAKE_ROOM = {moves.STAY: 0.3, moves.BACK_OUT: 0.9, moves.PUSH: 1.3, moves.EVICT: 1.0}
_LEAPS = (moves.JUMP, moves.BESIDE, moves.STACK)  # only these leave a place to evict others to

_QUENCH_SHARE = 0.2  # of an anneal, at its end, in which it cools tenfold below freezing
_FIRMNESS = (0.05, 0.25)  # the range of a molten penalty, in units of the force on a typical item
_MOLTEN_ODDS, _FROZEN_ODDS = 3.0, 0.03  # that an item overlaps another, as its penalty aims for
_HARDENING = 0.35  # every penalty grows as the temperature to the minus this power
# The logarithm of the most that a penalty can grow by in one anneal. More than a little shakes
# good layouts apart, so that is kept for when the overlaps will not go otherwise.
_GENTLE, _FORCEFUL = 5.0, 12.0


def first_penalties(site: Site, heat: float, rng: np.random.Generator) -> Floats:
    """For each solid body. No one firmness suits every module, so each anneal draws its own."""
    firmness = math.exp(rng.uniform(*np.log(_FIRMNESS))) * MELTING_HEAT / heat
    # Many pipes to an item squeeze the whole layout, and an item that is pulled harder needs more.
    squeeze = max(1.0, site.pull.mean() / site.force) ** 2
    pull = site.pull / (site.pull.mean() or 1.0)
    penalties = np.zeros(site.gap.shape[2])
    penalties[: len(pull)] = (pull + 0.1) ** 0.7
    return float(site.force * firmness * squeeze) * penalties


def stretch_of(site: Site, heat: float, forceful: bool, sweeps: int, rows: Ints) -> Schedule:
    """Some rows of the schedule of an anneal that starts at `heat` and lasts `sweeps`."""
    melted = math.log(heat / FREEZING_HEAT) / math.log(MELTING_HEAT / FREEZING_HEAT)
    odds_at_first = _FROZEN_ODDS * (_MOLTEN_ODDS / _FROZEN_ODDS) ** melted
    # Where rates differ widely, the lightly piped items freeze long after the others.
    hot, cold = heat * site.force, FREEZING_HEAT * min(site.force, 1.5 * site.light_force)

    def falling(first: float, frozen: float) -> Floats:
        stages = np.log([first, frozen, frozen / 10])
        return np.exp(np.interp((rows + 1) / sweeps, (0, 1 - _QUENCH_SHARE, 1), stages))

    odds = falling(odds_at_first, _FROZEN_ODDS)
    pace = (_FORCEFUL if forceful else _GENTLE) / sweeps / (1 + odds)
    hardening = _HARDENING * math.log(hot / cold) / sweeps
    return Schedule(
        temperature=site.stride * falling(hot, cold),
        rise=np.exp(hardening + pace),
        fall=np.exp(hardening - pace * odds),
    )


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


MENU = _menu()
