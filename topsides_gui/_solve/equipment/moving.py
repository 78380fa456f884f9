"""Moves items in an anneal's trial poses. Whatever is asked, each keeps to its domain.

Each function takes `count`, how many items the move has touched so far, and returns the new count.
"""

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.broad_phase import update_bounds
from topsides_gui._solve.equipment.evaluation import X
from topsides_gui._solve.equipment.poses import Pose, index, set_facing
from topsides_gui._solve.equipment.search_data import NO_FACING, SearchData
from topsides_gui._solve.equipment.search_state import SearchState, below


@inlined
def slide(state: SearchState, count: int, item: int, axis: int, to: float) -> int:
    pose = state.trial[item]
    pose.centre[axis] = min(max(to, pose.low[axis]), pose.high[axis])
    update_bounds(state.bounds, item, pose)
    is_new: bool = not state.is_touched[item]
    state.is_touched[item], state.touched[index(count)] = True, item
    return count + is_new


@inlined
def turn(data: SearchData, state: SearchState, item: int, facing: int) -> None:
    """The caller must go on to `put` the item, which marks it as touched."""
    facing = data.image_facing[0, item, facing & 3]
    if facing != NO_FACING:
        set_facing(data.by_facing, state.trial, item, index(facing))


@inlined
def put(
    data: SearchData,
    state: SearchState,
    count: int,
    item: int,
    deck: int,
    axis: int,
    along: float,
    across: float,
) -> int:
    """`along` is the coordinate on `axis`, and `across` the other one."""
    pose, other_axis = state.trial[item], axis ^ 1
    if 0 <= deck < data.deck_count and data.domains.decks[item, deck]:
        pose.deck, pose.occupies = deck, data.boxes.occupies[item, deck]
    pose.centre[other_axis] = min(max(across, pose.low[other_axis]), pose.high[other_axis])
    return slide(state, count, item, axis, along)


@inlined
def carry(
    data: SearchData, state: SearchState, count: int, item: int, before: Pose, after: Pose
) -> int:
    """Move an item as if it were fixed to another that goes from one pose to the next."""
    pose = state.current[item]
    x, y = pose.centre[0] - before.centre[0], pose.centre[1] - before.centre[1]
    turns = after.facing - before.facing
    if turns:
        if turns & 1:
            x, y = -y, x
        if turns & 2:
            x, y = -x, -y
        turn(data, state, item, pose.facing + turns)
    deck = pose.deck + after.deck - before.deck
    return put(data, state, count, item, deck, X, after.centre[0] + x, after.centre[1] + y)


@inlined
def move_tied(data: SearchData, state: SearchState, count: int, item: int) -> int:
    """Bring the items that are tied to this one into line with it."""
    leader, other = state.trial[item], index(data.next_tied[item])
    was, now, axis = state.current[item].centre, leader.centre, leader.facing & 1
    while other != item:
        across = state.trial[other].centre[axis ^ 1]
        if state.trial[other].facing & 1 != axis:
            beside = state.current[other].centre[axis] - was[axis]
            across = now[axis ^ 1] + beside * (2 * below(state.random, 2) - 1)
        elif not state.is_touched[other] and below(state.random, 2):
            across += now[axis ^ 1] - was[axis ^ 1]
        turn(data, state, other, leader.facing)
        count = put(data, state, count, other, leader.deck, axis, now[axis], across)
        other = index(data.next_tied[other])
    return count
