"""Moves items in an anneal's trial poses. Whatever is asked, each keeps to its domain.

Each function takes `count`, how many items the move has touched so far, and returns the new count.
"""

from topsides_gui._jit import inlined
from topsides_gui._solve.equipment.constraints import Domains
from topsides_gui._solve.equipment.evaluation import Poses, X, index, set_deck, set_facing
from topsides_gui._solve.equipment.search_data import NO_FACING, SearchData
from topsides_gui._solve.equipment.search_state import SearchState, below


@inlined
def slide(domains: Domains, state: SearchState, count: int, item: int, axis: int, to: float) -> int:
    facing = index(state.trial.facing[item])
    to = min(max(to, domains.low[item, facing, axis]), domains.high[item, facing, axis])
    state.trial.centre[axis, item] = to
    if state.is_touched[item]:
        return count
    state.is_touched[item], state.touched[count] = True, item
    return count + 1


@inlined
def turn(data: SearchData, trial: Poses, item: int, facing: int) -> None:
    """The caller must go on to slide the item, which marks it as touched."""
    facing = data.image_facing[0, item, facing & 3]
    if facing != NO_FACING:
        set_facing(data.boxes, trial, item, index(facing))


@inlined
def put(
    data: SearchData,
    state: SearchState,
    count: int,
    item: int,
    deck: int,
    facing: int,
    axis: int,
    along: float,
    across: float,
) -> int:
    """`along` is the coordinate on `axis`, and `across` the other one."""
    if 0 <= deck < data.deck_count and data.domains.decks[item, deck]:
        set_deck(data.boxes, state.trial, item, deck)
    turn(data, state.trial, item, facing)
    count = slide(data.domains, state, count, item, axis, along)
    return slide(data.domains, state, count, item, axis ^ 1, across)


@inlined
def carry(
    data: SearchData,
    state: SearchState,
    count: int,
    item: int,
    leader: int,
    before: Poses,
    after: Poses,
) -> int:
    """Move an item as if it were fixed to a leader that goes from one pose to another."""
    current = state.current
    x = current.centre[0, item] - before.centre[0, leader]
    y = current.centre[1, item] - before.centre[1, leader]
    deck = current.deck[item] + after.deck[leader] - before.deck[leader]
    turns = after.facing[leader] - before.facing[leader]
    if turns & 1:
        x, y = -y, x
    if turns & 2:
        x, y = -x, -y
    x, y = after.centre[0, leader] + x, after.centre[1, leader] + y
    return put(data, state, count, item, deck, current.facing[item] + turns, X, x, y)


@inlined
def move_tied(data: SearchData, state: SearchState, count: int, item: int) -> int:
    """Bring the items that are tied to this one into line with it."""
    current, trial, other = state.current, state.trial, index(data.next_tied[item])
    while other != item:
        deck, facing = trial.deck[item], trial.facing[item]
        axis = facing & 1
        across = trial.centre[axis ^ 1, other]
        if trial.facing[other] & 1 != axis:
            beside = current.centre[axis, other] - current.centre[axis, item]
            across = trial.centre[axis ^ 1, item] + beside * (2 * below(state.random, 2) - 1)
        elif not state.is_touched[other] and below(state.random, 2):
            across += trial.centre[axis ^ 1, item] - current.centre[axis ^ 1, item]
        count = put(data, state, count, other, deck, facing, axis, trial.centre[axis, item], across)
        other = index(data.next_tied[other])
    return count
