"""Simulated annealing in which items may overlap, at a price that adjusts itself.

A move is one proposal, whose piped neighbours may follow it, and then one way of making room. It
is made on `walk.trial`, and either copied to `walk.kept` or undone from it. The functions that
move items take `count`, how many the move has touched so far, and return the new count.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from topsides_gui._solve.compiled import inlined, lean_kernel
from topsides_gui._solve.equipment.problem import Flags, Floats, Ints
from topsides_gui._solve.equipment.site import Indices, Poses, Site

NUDGE, ALIGN, TURN, JUMP, BESIDE, STACK, SWAP, SWAP_PIPED, INSERT, MIRROR = range(10)
STAY, BACK_OUT, PUSH, EVICT = range(4)

MOVES_PER_SWEEP = 8  # for each item that is being annealed
_TOUCHING = 1e-7  # metres of overlap that count as none
_LEAST_DEPTH = 0.03  # strides added to every overlap, so that a slight one is worth clearing
_AREA_WEIGHT = 1.6  # how much an overlap's area, per stride, counts beside its depth
_MOST_FOLLOWERS = 4
_MOST_PUSHED = 5

# numba compiles a function afresh for each plain literal that it is given, but not for these.
_X, _Y, _NONE = np.array([0, 1, 0])


class Menu(NamedTuple):
    """The moves, each repeated in proportion to how often it is tried."""

    proposal: Ints
    followed: Flags
    making_room: Ints


class Schedule(NamedTuple):
    """A stretch of an anneal, with a row for each sweep."""

    temperature: Floats
    rise: Floats  # the factor on the penalty of an item that overlaps another
    fall: Floats  # and on that of one that does not


class Walk(NamedTuple):
    """All that an anneal changes, so that it can pause after any sweep."""

    kept: Poses
    trial: Poses
    touched: Indices  # the items that differ between the two
    is_touched: Flags  # [body]
    penalty: Floats  # [solid body]: its part of the price of a metre of overlap
    strain: Floats  # [solid body]: the price of its overlaps in `kept`
    clashes: Floats  # [solid body]: the price of its overlap with the item last tested
    random: NDArray[np.uint64]  # the generator's state, as one element


@lean_kernel
def anneal(site: Site, walk: Walk, menu: Menu, movers: Indices, schedule: Schedule) -> None:
    for sweep in range(len(schedule.temperature)):
        temperature = schedule.temperature[sweep]
        _adjust_penalties(site, walk, temperature, schedule.rise[sweep], schedule.fall[sweep])
        for _ in range(MOVES_PER_SWEEP * len(movers)):
            move = _below(walk, len(menu.proposal))
            count = _propose(site, walk, menu.proposal[move], movers)
            if menu.followed[move]:
                count = _bring_followers(site, walk, count)

            # Most moves fail on their pipes alone, before any overlap has been looked for.
            allowance = -temperature * math.log(_uniform(walk))
            change = _least_change(site, walk, count)
            if menu.making_room[move] != STAY and change < allowance + temperature / 2:
                count = _make_room(site, walk, count, menu.making_room[move])
                change = _least_change(site, walk, count)
            for row in range(count):
                if change < allowance:
                    change += _find_clashes(site, walk, walk.trial, _touched(walk, row))
            _conclude(site, walk, count, change < allowance)


# Prices


@inlined
def _least_change(site: Site, walk: Walk, count: int) -> float:
    """What the move adds to the cost if it leaves the touched items clear of all others."""
    change = 0.0
    for row in range(count):
        item = _touched(walk, row)
        change -= walk.strain[item]
        for tie in range(site.ties.first[item], site.ties.first[item + 1]):
            share = 1 - 0.5 * walk.is_touched[site.ties.other[tie]]  # it is met from both ends
            change += share * _stretch(site, walk, item, tie)
    return change


@inlined
def _stretch(site: Site, walk: Walk, item: int, tie: int) -> float:
    return _tie_cost(site, walk.trial, item, tie) - _tie_cost(site, walk.kept, item, tie)


@inlined
def _tie_cost(site: Site, poses: Poses, item: int, tie: int) -> float:
    other, centre = site.ties.other[tie], poses.centre
    flat = abs(centre[0, item] - centre[0, other]) + abs(centre[1, item] - centre[1, other])
    climb = _index(poses.deck[other] - poses.deck[item] + site.deck_count - 1)
    cost: float = site.ties.flat_rate[tie] * flat + site.ties.rise_cost[tie, climb]
    return cost


@inlined
def _find_clashes(site: Site, walk: Walk, poses: Poses, item: int) -> float:
    """Fill `walk.clashes` and return their sum. The loop has no branch, so it is vectorised."""
    x, y = poses.centre[0, item], poses.centre[1, item]
    half_x, half_y = poses.half[0, item], poses.half[1, item]
    takes, penalty = poses.takes[item], walk.penalty[item]
    least, by_area = _LEAST_DEPTH * site.stride, _AREA_WEIGHT / site.stride
    total = 0.0
    for other in range(len(poses.takes)):
        along_x = half_x + poses.half[0, other] + site.gap[item, 0, other]
        along_y = half_y + poses.half[1, other] + site.gap[item, 1, other]
        along_x -= abs(x - poses.centre[0, other])
        along_y -= abs(y - poses.centre[1, other])
        depth = along_x if along_x < along_y else along_y
        price = (least + depth + by_area * along_x * along_y) * (penalty + walk.penalty[other])
        price = price if (depth > _TOUCHING) & (takes & poses.takes[other] != 0) else 0.0
        walk.clashes[other] = price
        total += price
    return total


@inlined
def _reach(site: Site, poses: Poses, item: int, other: int, axis: int) -> float:
    """How far apart along the axis two centres must be."""
    reach: float = poses.half[axis, item] + poses.half[axis, other] + site.gap[item, axis, other]
    return reach


@inlined
def _overlap(site: Site, poses: Poses, item: int, other: int, axis: int) -> float:
    apart: float = abs(poses.centre[axis, item] - poses.centre[axis, other])
    return _reach(site, poses, item, other, axis) - apart


@inlined
def _depth(site: Site, poses: Poses, item: int, other: int) -> float:
    return min(_overlap(site, poses, item, other, _X), _overlap(site, poses, item, other, _Y))


@inlined
def _is_strained(site: Site, walk: Walk, item: int) -> bool:
    """Whether its strain is more than the rounding error of many updates."""
    strained: bool = walk.strain[item] > _LEAST_DEPTH * site.stride * walk.penalty[item] / 2
    return strained


@inlined
def _adjust_penalties(site: Site, walk: Walk, temperature: float, rise: float, fall: float) -> None:
    least, most = 0.15 * temperature / site.stride, 1e4 * site.force
    for item in range(len(walk.kept.turn)):
        if not _is_strained(site, walk, item):
            walk.strain[item] = 0.0
        factor = rise if walk.strain[item] else fall
        walk.penalty[item] = min(max(walk.penalty[item] * factor, least), most)
    for item in range(len(walk.kept.turn)):
        if walk.strain[item]:
            walk.strain[item] = _find_clashes(site, walk, walk.kept, item)


# Proposals


@inlined
def _propose(site: Site, walk: Walk, proposal: int, movers: Indices) -> int:
    item, axis = _any_of(walk, movers), _below(walk, 2)
    if proposal == INSERT:
        return _insert(site, walk, item, axis)
    if proposal == MIRROR:
        return _mirror(site, walk, item, _any_of(walk, movers), axis)
    if proposal == SWAP or proposal == SWAP_PIPED:  # noqa: SIM109 (numba is slow to compile `in`)
        other = _any_of(walk, movers) if proposal == SWAP else _nearly_piped(site, walk, item)
        return _swap(site, walk, item, other)
    if proposal == BESIDE or proposal == STACK:  # noqa: SIM109
        return _join(site, walk, item, axis, proposal == STACK)

    kept = walk.kept
    deck, turn = kept.deck[item], kept.turn[item]
    along, across = kept.centre[axis, item], kept.centre[axis ^ 1, item]
    if proposal == NUDGE:
        step = _signed(walk)
        along += step * abs(step) * site.stride
    elif proposal == ALIGN:
        along = kept.centre[axis, _piped(site, walk, item)]
    elif proposal == TURN:  # about its centre, or keeping one end where it is
        turn ^= 1
        along += (_below(walk, 3) - 1) * (kept.half[0, item] - kept.half[1, item])
    elif proposal == JUMP:
        deck, turn = _below(walk, site.deck_count), _below(walk, 2)
        along += _jump(site, walk, item, axis)
        across += _jump(site, walk, item, axis ^ 1)
    return _put(site, walk, _NONE, item, deck, turn, axis, along, across)


@inlined
def _jump(site: Site, walk: Walk, item: int, axis: int) -> float:
    """Mostly a few strides, and now and then the whole deck."""
    step = _signed(walk)
    return step * (2 * site.stride + step**4 * _leeway(site, walk, item, axis))


@inlined
def _join(site: Site, walk: Walk, item: int, axis: int, stacked: bool) -> int:
    """Go beside a piped neighbour, or to the deck above or below it."""
    kept, other, side = walk.kept, _piped(site, walk, item), 2 * _below(walk, 2) - 1
    deck, turn = kept.deck[other], kept.turn[item]
    if _below(walk, 3) == 0 and site.open_turns[item, turn ^ 1]:
        turn ^= 1
    along = kept.centre[axis, other]
    across = kept.centre[axis ^ 1, other if _below(walk, 3) else _piped(site, walk, item)]
    if other >= len(kept.turn):  # a tether's far end
        deck = kept.deck[item] if not stacked else _below(walk, site.deck_count)
    elif stacked:
        deck += side if 0 <= deck + side < site.deck_count else -side
    else:
        reach = site.half[item, turn, axis] + kept.half[axis, other] + site.gap[item, axis, other]
        along += side * reach
    return _put(site, walk, _NONE, item, deck, turn, axis, along, across)


@inlined
def _swap(site: Site, walk: Walk, item: int, other: int) -> int:
    """Exchange two items, mostly so that each lies the way that the other did."""
    kept = walk.kept
    if other == item or not site.free[other]:
        return 0
    crosswise = (kept.half[0, item] > kept.half[1, item]) != (
        kept.half[0, other] > kept.half[1, other]
    )
    turning = crosswise and _below(walk, 4) > 0
    count: int = _NONE
    for _ in range(2):
        x, y, turn = kept.centre[0, other], kept.centre[1, other], kept.turn[item] ^ turning
        count = _put(site, walk, count, item, kept.deck[other], turn, _X, x, y)
        item, other = other, item
    return count


@inlined
def _insert(site: Site, walk: Walk, item: int, axis: int) -> int:
    """Overtake some of the items in line, which close up behind. This works on a full deck."""
    kept, side = walk.kept, 2 * _below(walk, 2) - 1
    farthest = site.stride + _uniform(walk) ** 2 * _leeway(site, walk, item, axis)
    start = end = kept.centre[axis, item]
    count: int = _NONE
    for other in range(len(kept.turn)):
        at = kept.centre[axis, other]
        ahead = side * (at - start)
        in_line = _overlap(site, kept, item, other, axis ^ 1) > _TOUCHING
        in_line &= kept.takes[other] & kept.takes[item] != 0
        if in_line & (ahead > 0) & (ahead < farthest) & site.free[other]:
            vacated = 2 * kept.half[axis, item] + site.gap[item, axis, other]
            count = _slide(site, walk, count, other, axis, at - side * vacated)
            flush = at + side * (kept.half[axis, other] - kept.half[axis, item])
            end = flush if side * (flush - end) > 0 else end
    return _slide(site, walk, count, item, axis, end) if count else 0


@inlined
def _mirror(site: Site, walk: Walk, item: int, corner: int, axis: int) -> int:
    """Reverse all that stands in the box around two items, on their decks and those between."""
    kept = walk.kept
    first, last = _bounds(kept, item, corner, axis)
    near, far = _bounds(kept, item, corner, axis ^ 1)
    lowest, highest = (
        min(kept.deck[item], kept.deck[corner]),
        max(kept.deck[item], kept.deck[corner]),
    )
    count: int = _NONE
    for other in range(len(kept.turn)):
        along, across = kept.centre[axis, other], kept.centre[axis ^ 1, other]
        inside = (first < along) & (along < last) & (near < across) & (across < far)
        if inside & (lowest <= kept.deck[other]) & (kept.deck[other] <= highest) & site.free[other]:
            count = _slide(site, walk, count, other, axis, first + last - along)
    return count


@inlined
def _bounds(poses: Poses, item: int, other: int, axis: int) -> tuple[float, float]:
    centre, half = poses.centre, poses.half
    return (
        min(centre[axis, item] - half[axis, item], centre[axis, other] - half[axis, other]),
        max(centre[axis, item] + half[axis, item], centre[axis, other] + half[axis, other]),
    )


@inlined
def _leeway(site: Site, walk: Walk, item: int, axis: int) -> float:
    turn = _index(walk.kept.turn[item])
    leeway: float = site.high[item, turn, axis] - site.low[item, turn, axis]
    return leeway


# What follows a proposal


@inlined
def _bring_followers(site: Site, walk: Walk, count: int) -> int:
    """An item follows a neighbour that leaves it, as likely as that pipe is its main one."""
    row = _NONE
    while row < count < _MOST_FOLLOWERS:
        item = _touched(walk, row)
        for tie in range(site.ties.first[item], site.ties.first[item + 1]):
            other = _index(site.ties.other[tie])
            if (
                site.free[other]
                and not walk.is_touched[other]
                and site.ties.flat_rate[tie] > _uniform(walk) * site.pull[other]
                and _stretch(site, walk, item, tie) > 0
            ):
                count = _carry(site, walk, count, other, item, walk.kept, walk.trial)
        row += 1
    return count


@inlined
def _make_room(site: Site, walk: Walk, count: int, way: int) -> int:
    """Undo the overlaps of the touched items, and of those that this touches in turn."""
    trial, row, most = walk.trial, _NONE, count + _MOST_PUSHED
    while row < count < most:
        item = _touched(walk, row)
        if _find_clashes(site, walk, trial, item) > 0:
            if way == PUSH:
                count = _push(site, walk, count, item)
            elif way == EVICT and row == 0:
                count = _evict(site, walk, count, item)
            else:
                other = _worst_clash(walk)
                axis, to = _way_out(site, trial, item, other, _reaches(site, trial, item, other))
                count = _slide(site, walk, count, item, axis, to)
        row += 1
    return count


@inlined
def _push(site: Site, walk: Walk, count: int, item: int) -> int:
    """Those in the way give way. The item backs off by whatever they cannot."""
    trial = walk.trial
    for other in range(len(walk.clashes)):
        if walk.clashes[other] > 0 and _depth(site, trial, item, other) > _TOUCHING:
            yields = site.free[other] and not walk.is_touched[other]
            mover, still = (other, item) if yields else (item, other)
            axis, to = _way_out(site, trial, mover, still, _reaches(site, trial, item, other))
            count = _slide(site, walk, count, mover, axis, to)
            if yields:
                back = trial.centre[axis, item] + trial.centre[axis, other] - to
                count = _slide(site, walk, count, item, axis, back)
    return count


@inlined
def _evict(site: Site, walk: Walk, count: int, item: int) -> int:
    """Those well in the way go to where the item came from."""
    for other in range(len(walk.kept.turn)):
        if (
            walk.clashes[other] > 0
            and site.free[other]
            and not walk.is_touched[other]
            and _depth(site, walk.trial, item, other) > 0.3 * site.stride
        ):
            count = _carry(site, walk, count, other, item, walk.trial, walk.kept)
    return count


@inlined
def _worst_clash(walk: Walk) -> int:
    worst, most = 0, 0.0
    for other in range(len(walk.clashes)):
        if walk.clashes[other] > most:
            worst, most = other, walk.clashes[other]
    return _index(worst)


@inlined
def _reaches(site: Site, poses: Poses, item: int, other: int) -> tuple[float, float]:
    return _reach(site, poses, item, other, _X), _reach(site, poses, item, other, _Y)


@inlined
def _way_out(
    site: Site, poses: Poses, item: int, other: int, reaches: tuple[float, float]
) -> tuple[int, float]:
    """The axis and the coordinate that take an item clear of another soonest, on the deck."""
    turn = _index(poses.turn[item])
    shortest, best_axis, best = np.inf, 0, 0.0
    for axis in range(2):
        for side in range(-1, 2, 2):
            to = poses.centre[axis, other] + side * reaches[axis]
            beyond = max(0.0, site.low[item, turn, axis] - to, to - site.high[item, turn, axis])
            length = abs(to - poses.centre[axis, item]) + 3 * beyond
            if length < shortest:
                shortest, best_axis, best = length, axis, to
    return _index(best_axis), best


# Moving items. Whatever is asked, each keeps to its open decks, open turns and range.


@inlined
def _slide(site: Site, walk: Walk, count: int, item: int, axis: int, to: float) -> int:
    turn = _index(walk.trial.turn[item])
    to = min(max(to, site.low[item, turn, axis]), site.high[item, turn, axis])
    walk.trial.centre[axis, item] = to
    if walk.is_touched[item]:
        return count
    walk.is_touched[item], walk.touched[count] = True, item
    return count + 1


@inlined
def _put(
    site: Site,
    walk: Walk,
    count: int,
    item: int,
    deck: int,
    turn: int,
    axis: int,
    along: float,
    across: float,
) -> int:
    trial = walk.trial
    if 0 <= deck < site.deck_count and site.takes[item, deck]:
        trial.deck[item], trial.takes[item] = deck, site.takes[item, deck]
    turn = _index(turn)
    if site.open_turns[item, turn]:
        trial.turn[item] = turn
        trial.half[0, item], trial.half[1, item] = (
            site.half[item, turn, 0],
            site.half[item, turn, 1],
        )
    count = _slide(site, walk, count, item, axis, along)
    return _slide(site, walk, count, item, axis ^ 1, across)


@inlined
def _carry(
    site: Site, walk: Walk, count: int, item: int, leader: int, before: Poses, after: Poses
) -> int:
    """Move an item as if it were fixed to a leader that goes from one pose to another."""
    kept = walk.kept
    x = kept.centre[0, item] - before.centre[0, leader]
    y = kept.centre[1, item] - before.centre[1, leader]
    deck, turn = kept.deck[item] + after.deck[leader] - before.deck[leader], kept.turn[item]
    if before.turn[leader] != after.turn[leader]:
        x, y, turn = y, x, turn ^ 1
    x, y = after.centre[0, leader] + x, after.centre[1, leader] + y
    return _put(site, walk, count, item, deck, turn, _X, x, y)


@inlined
def _conclude(site: Site, walk: Walk, count: int, accepted: bool) -> None:
    for row in range(count):
        item = _touched(walk, row)
        walk.is_touched[item] = False
        if not accepted:
            _copy_pose(walk.kept, walk.trial, item)
            continue
        if _is_strained(site, walk, item):
            _share_strain(site, walk, item, -1.0)
        _copy_pose(walk.trial, walk.kept, item)
        walk.strain[item] = _share_strain(site, walk, item, 1.0)


@inlined
def _share_strain(site: Site, walk: Walk, item: int, sign: float) -> float:
    """Add the item's clashes to the strain of the others, or take them off. Returns their sum."""
    total = _find_clashes(site, walk, walk.kept, item)
    if total > 0:
        for other in range(len(walk.clashes)):
            walk.strain[other] += sign * walk.clashes[other]
    return total


@inlined
def _copy_pose(source: Poses, target: Poses, item: int) -> None:
    for axis in range(2):
        target.centre[axis, item] = source.centre[axis, item]
        target.half[axis, item] = source.half[axis, item]
    target.takes[item] = source.takes[item]
    target.deck[item] = source.deck[item]
    target.turn[item] = source.turn[item]


# Choosing


@inlined
def _index(number: int) -> int:
    """The same number, but known not to be negative, which makes indexing with it faster."""
    return number & 0x7FFFFFFF


@inlined
def _touched(walk: Walk, row: int) -> int:
    return _index(walk.touched[row])


@inlined
def _piped(site: Site, walk: Walk, item: int) -> int:
    """Any body tied to the item, or else the item itself."""
    first, end = _index(site.ties.first[item]), _index(site.ties.first[item + 1])
    return _index(site.ties.other[first + _below(walk, end - first)]) if end > first else item


@inlined
def _nearly_piped(site: Site, walk: Walk, item: int) -> int:
    """Any body one or two ties away."""
    other = _piped(site, walk, item)
    return _piped(site, walk, other) if other < len(walk.kept.turn) and _below(walk, 2) else other


@inlined
def _any_of(walk: Walk, items: Indices) -> int:
    return _index(items[_below(walk, len(items))])


@inlined
def _below(walk: Walk, limit: int) -> int:
    return _index(_random_bits(walk) * limit >> 32)


@inlined
def _signed(walk: Walk) -> float:
    return 2 * _uniform(walk) - 1


@inlined
def _uniform(walk: Walk) -> float:
    return (_random_bits(walk) + 0.5) * 2.0**-32


@inlined
def _random_bits(walk: Walk) -> int:
    """The top 32 bits of Knuth's 64-bit generator. numpy's would cost a call for each number."""
    walk.random[0] = walk.random[0] * np.uint64(6364136223846793005) + np.uint64(1)
    return int(np.int64(walk.random[0] >> np.uint64(32)))
