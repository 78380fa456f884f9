"""Each deck in use needs two exits, and a way on foot from them to every item."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from topsides_gui._model.edits.basic import fresh_id
from topsides_gui._model.project import AreaKind, Decks, KeepOut, Module, Project
from topsides_gui._model.queries import covers_deck, decks_of, placements_of
from topsides_gui._model.wording import listed, metres
from topsides_gui._review.finding import Finding, Severity, Suggestion, module_rule
from topsides_gui._review.obstacles import areas_on, obstacles
from topsides_gui._review.practice import USUAL, Practice
from topsides_gui._review.walking import PERSON_WIDTH, WalkingGrid
from topsides_gui._verify.footprints import outlines
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.placed_items import PlacedItems

_ARMS_REACH = 0.8  # from the middle of a person


def findings(project: Project, module: Module) -> Iterator[Finding]:
    placed = PlacedItems(module, placements_of(project, module.id))
    top = min(max((at.deck for _, at in placed), default=0), placed.decks.count)
    in_use = range(1, top + 1)
    if short := [deck for deck in in_use if len(areas_on(module, deck, ["exit"])) < 2]:
        decks = f"Deck {short[0]} has" if len(short) == 1 else f"Decks {listed(short)} have"
        yield Finding(
            kind="exits",
            severity=Severity.SERIOUS,
            module=module.id,
            message=f"{decks} fewer than two exits.",
            fix=_stairs_rule(module, USUAL),
        )
    found = [each for deck in in_use for each in _walks(placed, deck)]
    yield from (finding for finding, length in found if length is None)
    if walks := [(length, finding) for finding, length in found if length is not None]:
        yield max(walks, key=lambda walk: walk[0])[1]


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    rules = _walkway_rule(module, practice), _stairs_rule(module, practice)
    return (rule for rule in rules if rule)


def _walks(placed: PlacedItems, deck: int) -> Iterator[tuple[Finding, float | None]]:
    """The items that cannot be reached, and the deck's longest walk with its length."""
    module, decks = placed.module, placed.decks
    grid = WalkingGrid(decks.length, decks.width, obstacles(placed, deck, ["obstacle"]))
    if exits := areas_on(module, deck, ["exit"]):
        starts = np.zeros_like(grid.free)
        for shape in outlines(exits):
            starts[grid.near(shape, PERSON_WIDTH / 2)] = True
        distances = grid.distances(starts)
        reached = np.isfinite(distances)
        if length := float(distances[reached].max(initial=0.0)):
            walk = Finding(
                kind="longest_walk",
                severity=Severity.NOTE,
                module=module.id,
                deck=deck,
                path=tuple(grid.longest_walk(distances)),
                message=f"The longest walk to an exit is {metres(round(length))}, on deck {deck}.",
            )
            yield walk, length
    else:
        reached = grid.largest_region()
    if cut_off := tuple(
        item.id
        for (item, at), shape in zip(placed, placed.shapes, strict=True)
        if at.deck == deck and not reached[grid.near(shape, _ARMS_REACH)].any()
    ):
        access = Finding(
            kind="no_access",
            severity=Severity.SERIOUS,
            module=module.id,
            deck=deck,
            ids=cut_off,
            message=f"A person cannot walk to {listed(cut_off)} on deck {deck}: no way there is "
            f"{metres(PERSON_WIDTH)} wide.",
            fix=_walkway_rule(module, USUAL),
        )
        yield access, None


def _walkway_rule(module: Module, practice: Practice) -> Suggestion | None:
    if any(area.kind == "walkway" for area in module.keep_out):
        return None
    walkway = _walkway(module, practice)
    return _areas_rule(
        f"A walkway {metres(practice.walkway)} wide, fore and aft", module, [walkway]
    )


def _stairs_rule(module: Module, practice: Practice) -> Suggestion | None:
    """Stairs at each end of the walkway, the farthest from the present exits first."""
    decks = decks_of(module)
    exits = [area for area in module.keep_out if area.kind == "exit"]
    counts = [sum(covers_deck(area, deck + 1) for area in exits) for deck in range(decks.count)]
    if min(counts) >= 2:
        return None
    walkways = (area for area in module.keep_out if area.kind == "walkway")
    stairs = _stairs(decks, next(walkways, None) or _walkway(module, practice), practice)
    stairs.sort(key=lambda new: -min((abs(new.x - old.x) for old in exits), default=0))
    stairs = stairs[: 2 - min(counts)]
    return _areas_rule(f"Exits: {listed(area.id for area in stairs)}", module, stairs)


def _walkway(module: Module, practice: Practice) -> KeepOut:
    """Down the middle; or along the starboard edge, if the middle leaves an item no room."""
    decks, width = decks_of(module), practice.walkway
    middle = _area("walkway", "walkway", decks.length / 2, decks.width / 2, decks.length, width)
    is_in_the_way = why_no_placement(replace(module, keep_out=(*module.keep_out, middle)))
    return replace(middle, y=width / 2) if is_in_the_way else middle


def _stairs(decks: Decks, walkway: KeepOut, practice: Practice) -> list[KeepOut]:
    """On opposite sides of the walkway where the deck allows, so that each side loses little."""
    length, width = min(practice.stairs_length, decks.length / 2), practice.stairs_width
    beside = (walkway.width + width) / 2
    sides = [
        y
        for y in (walkway.y + beside, walkway.y - beside)
        if 0 <= y - width / 2 <= decks.width - width
    ]
    sides = sides or [min(width, decks.width) / 2]
    return [
        _area("aft stairs", "exit", length / 2, sides[0], length, width),
        _area("forward stairs", "exit", decks.length - length / 2, sides[-1], length, width),
    ]


def _area(name: str, kind: AreaKind, x: float, y: float, length: float, width: float) -> KeepOut:
    return KeepOut(id=name, kind=kind, x=round(x, 6), y=round(y, 6), length=length, width=width)


def _areas_rule(text: str, module: Module, areas: list[KeepOut]) -> Suggestion:
    def change(now: Module) -> Module:
        taken = {area.id for area in now.keep_out}
        added = (
            replace(each, id=fresh_id(each.id, taken)) for each in areas if each not in now.keep_out
        )
        return replace(now, keep_out=(*now.keep_out, *added))

    return module_rule(text, module.id, change)
