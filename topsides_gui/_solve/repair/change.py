"""How much two layouts differ. This is what a repair minimises."""

from typing import NamedTuple

from topsides_gui._model.geometry import facing_of
from topsides_gui._model.project import Placement, Project
from topsides_gui._model.queries import placements_of, zone_of
from topsides_gui._model.wording import counted, listed, metres

METRES_PER_DECK = 10.0
METRES_PER_TURN = 1.0


class Move(NamedTuple):
    module: str
    item: str | None  # None if the module itself changed zone
    metres: float | None  # None if it had no place before


def movement(before: Placement, after: Placement) -> float:
    return (
        abs(after.x - before.x)
        + abs(after.y - before.y)
        + METRES_PER_DECK * abs(after.deck - before.deck)
        + METRES_PER_TURN * (facing_of(after) != facing_of(before))
    )


def moves_between(before: Project, after: Project) -> list[Move]:
    """Of two projects with the same case."""
    moves = []
    for module in after.modules:
        was, now = zone_of(before, module.id), zone_of(after, module.id)
        if now is not None and now != was:
            distance = abs(now.x - was.x) + abs(now.y - was.y) if was else None
            moves.append(Move(module.id, None, distance))
        old = placements_of(before, module.id)
        moves += [
            Move(module.id, item, movement(old[item], at) if item in old else None)
            for item, at in placements_of(after, module.id).items()
            if at != old.get(item)
        ]
    return moves


def total_change(before: Project, after: Project) -> float:
    return sum(move.metres or 0.0 for move in moves_between(before, after))


def describe_moves(before: Project, after: Project) -> str:
    """A sentence or two for the user, or nothing if nothing moved."""
    moves, sentences = moves_between(before, after), []
    if moved := [move for move in moves if move.metres is not None]:
        distance = metres(sum(move.metres or 0.0 for move in moved))
        sentences.append(f"Moved {_names(moved)} by {distance}{' in all' * (len(moved) > 1)}.")
    if placed := [move for move in moves if move.metres is None]:
        sentences.append(f"Placed {_names(placed)}.")
    return " ".join(sentences)


def _names(moves: list[Move]) -> str:
    if len(moves) <= 4:
        return listed([move.item or move.module for move in moves])
    items = sum(move.item is not None for move in moves)
    counts = (len(moves) - items, "module"), (items, "item")
    return listed([counted(count, noun) for count, noun in counts if count])
