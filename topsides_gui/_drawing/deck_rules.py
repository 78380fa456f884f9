"""What each rule of a module adds to its decks and its elevation.

To draw a new rule, give it a style and a function here. The canvases, the legend and every
export take it from the lists at the end.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from topsides_gui._drawing.geometry import Box, box_around, box_of
from topsides_gui._drawing.projection import Projection
from topsides_gui._drawing.scene import PlacedItem, Scene
from topsides_gui._drawing.shapes import (
    BALANCE_LIMIT,
    CENTRE_OF_GRAVITY,
    Pattern,
    Shape,
    Style,
    Symbol,
    arc,
    area,
)
from topsides_gui._model.geometry import facing_of, item_box, service_boxes, turned
from topsides_gui._model.project import AreaKind, KeepOut, Service
from topsides_gui._model.queries import covers_deck
from topsides_gui._model.wording import metres, number

# Keep-out areas

AREA_STYLES: Mapping[AreaKind, Style] = {
    "clear": Style(
        legend="Keep clear",
        layer="KEEP-OUTS",
        colour="caution",
        tint=22,
        pattern=Pattern.FALLING_HATCH,
    ),
    "walkway": Style(
        legend="Walkway", layer="WALKWAYS", colour="allowed", tint=26, pattern=Pattern.CENTRE_LINE
    ),
    "exit": Style(
        legend="Exit", layer="EXITS", colour="allowed", width=2, tint=50, pattern=Pattern.TREADS
    ),
    "obstacle": Style(
        legend="Obstacle",
        layer="OBSTACLES",
        colour="muted",
        width=2,
        tint=50,
        pattern=Pattern.CROSS_HATCH,
    ),
}


def keep_out_areas(scene: Scene, deck: int) -> Iterator[Shape]:
    for each in scene.module.keep_out:
        if covers_deck(each, deck):
            yield area(
                AREA_STYLES[each.kind], box_of(each), each.id, _is_entered(scene, each, deck)
            )


def _is_entered(scene: Scene, keep_out: KeepOut, deck: int) -> bool:
    """An area may be on several decks, and is red only on those where the item is."""
    return keep_out.id in scene.broken_areas and any(
        item in scene.placed and deck in scene.placed[item].decks
        for violation in scene.violations
        if keep_out.id in violation.keep_out
        for item in violation.items
    )


# Service space

SERVICE = Style(legend="Service space", layer="SERVICE", colour="service", dashes=(4, 2), tint=30)
_NO_SERVICE = Service()


def _service_space(scene: Scene, deck: int) -> Iterator[Shape]:
    for each in scene.on_deck[deck]:
        if each.item.service != _NO_SERVICE:
            is_broken = "service" in scene.broken_items.get(each.item.id, ())
            for low, high in service_boxes(each.item, each.at, scene.decks):
                yield Shape(SERVICE, (low[:2], high[:2]), broken=is_broken)


# Facing

FRONT = Style(
    legend="Front of an item",
    layer="FRONTS",
    colour="ink",
    symbol=Symbol(hollow=[[(-1, 0), (-6, 5), (-6, -5)]]),
    on_top=True,
)


def _fronts(scene: Scene, deck: int) -> Iterator[Shape]:
    """Only of the items whose facing matters, so that a simple case stays plain."""
    named = {*scene.nozzles, *(item for bank in scene.module.banks for item in bank)}
    for each in scene.on_deck[deck]:
        item = each.item
        matters = item.id in named or item.service != _NO_SERVICE or not item.reversible
        if (matters or each.at.reversed) and deck == each.decks.start:
            yield front_of(each)


def front_of(placed: PlacedItem) -> Shape:
    at, facing = placed.at, facing_of(placed.at)
    x, y = turned(placed.item.length / 2, 0, facing)
    return Shape(FRONT, [(at.x + x, at.y + y)], facing=facing)


# Nozzles

NOZZLE = Style(
    legend="Nozzle",
    layer="NOZZLES",
    colour="pipe",
    symbol=Symbol(hollow=[arc((0, 0), 3, 3)], solid=[arc((0, 0), 1.2, 1.2)]),
    on_top=True,
)


def _nozzles(scene: Scene, deck: int) -> Iterator[Shape]:
    """Where a riser ends at a nozzle, only the riser is drawn, since it tells more."""
    if not scene.nozzles:
        return
    risers = {
        riser.spot for path in scene.paths.values() for riser in path.risers if deck in riser.decks
    }
    for each in scene.on_deck[deck]:
        for nozzle in scene.nozzles.get(each.item.id, ()):
            end = scene.pipe_end(each.item.id, nozzle)
            if end.deck == deck and end.nozzle[:2] not in risers:
                yield Shape(NOZZLE, [end.nozzle[:2]])


# Tall items, and items that are open above

FROM_BELOW = Style(
    legend="Passes through from below",
    layer="OPENINGS",
    colour="muted",
    pattern=Pattern.DIAGONALS,
    on_top=True,
)
KEPT_OPEN = Style(
    legend="Kept open over an item",
    layer="OPENINGS",
    colour="caution",
    dashes=(5, 3),
    pattern=Pattern.DIAGONALS,
    on_top=True,
)
_OPEN_SPACE = replace(KEPT_OPEN, on_top=False)
OPEN_ABOVE = Style(
    legend="Nothing may be above",
    layer="OPENINGS",
    colour="caution",
    symbol=Symbol(solid=[[(-1, -1), (-1, -10), (-10, -1)]]),
    on_top=True,
)


def _openings(scene: Scene, deck: int) -> Iterator[Shape]:
    for each in scene.on_deck[deck]:
        if deck > each.top_deck:
            yield area(KEPT_OPEN, each.box)
        elif deck > each.decks.start:
            yield area(FROM_BELOW, each.box)
        elif each.item.open_above:
            yield Shape(OPEN_ABOVE, [each.box[2:]])


def _open_space(scene: Scene, projection: Projection) -> Iterator[Shape]:
    for each in scene.placed.values():
        if each.item.open_above:
            box = projection.box(item_box(each.item, each.at, scene.decks))
            if box.top < scene.height:
                yield area(_OPEN_SPACE, box._replace(bottom=box.top, top=scene.height))


# Gravity flow

FALL = Style(
    legend="Gravity flow, with its least drop",
    layer="GRAVITY-FLOW",
    colour="pipe",
    symbol=Symbol(hollow=[[(9, 16), *arc((9, 8.5), 3.6, 3.6, 150, 390)]]),  # beside the pipe
    on_top=True,
)


def _falls(scene: Scene, deck: int) -> Iterator[Shape]:
    """On the deck where the pipe or link starts, and on the deck where it ends."""
    lines = [
        (scene.module.pipes[row].min_drop, path, row in scene.broken_pipes)
        for row, path in scene.paths.items()
    ]
    lines += [
        (scene.project.links[stub.row].min_drop, stub.path, stub.row in scene.broken_links)
        for stub in scene.stubs
    ]
    for drop, path, is_broken in lines:
        if drop is not None and (spots := path.longest_leg(deck)):
            yield Shape(FALL, [Box(*spots[0], *spots[1]).centre], f"≥ {metres(drop)}", is_broken)


# Banks

BANK = Style(legend="Bank", layer="BANKS", colour="service", width=3, dashes=(1, 0.7), is_line=True)


def _banks(scene: Scene, deck: int) -> Iterator[Shape]:
    """A dotted tie from each item to the next."""
    for bank in scene.module.banks:
        members = [scene.placed[item] for item in bank if item in scene.placed]
        centres = [each.box.centre for each in members if each.decks.start == deck]
        is_broken = any("bank" in scene.broken_items.get(item, ()) for item in bank)
        boxes = {each.box.centre: each.box for each in members}
        for first, second in pairwise(sorted(centres, key=sum)):
            ends = boxes[first].nearest(*second), boxes[second].nearest(*first)
            yield Shape(BANK, ends, broken=is_broken)


# Weight


def load_text(scene: Scene, deck: int) -> tuple[str, bool]:
    """What a deck carries, against its limit, and whether that is broken."""
    weight = scene.figures.loads[deck - 1].weight if scene.figures else 0.0
    limit = scene.decks.max_load
    if limit is None:
        return f"{number(weight, 1)} t", False
    is_over = weight > limit and "max_load" in scene.broken_rules
    return (
        f"{number(weight, 1)} t{', over its limit of' if is_over else ' of'} {number(limit, 1)} t",
        is_over,
    )


def _offset_limit(scene: Scene) -> Box | None:
    x, y = scene.module.max_offset.x, scene.module.max_offset.y
    if x is None and y is None:
        return None
    length = scene.plate.length if x is None else min(2 * x, scene.plate.length)
    width = scene.plate.width if y is None else min(2 * y, scene.plate.width)
    return box_around(*scene.plate.centre, length, width)


def _balance(scene: Scene, deck: int) -> Iterator[Shape]:
    if limit := _offset_limit(scene):
        is_broken = "max_offset" in scene.broken_rules
        yield area(BALANCE_LIMIT, limit, broken=is_broken)
        if scene.figures and (centre := scene.figures.centre_of_gravity):
            label = "CoG outside its limit" if is_broken else ""
            yield Shape(CENTRE_OF_GRAVITY, [centre[:2]], label, is_broken)


def _balance_from_side(scene: Scene, projection: Projection) -> Iterator[Shape]:
    is_broken = not scene.broken_rules.isdisjoint(("max_offset", "max_vcg"))
    limit, highest = _offset_limit(scene), scene.module.max_vcg
    if limit or highest is not None:
        left, right = projection.span(limit or scene.plate)
        top = scene.height if highest is None else min(highest, scene.height)
        yield area(BALANCE_LIMIT, Box(left, 0, right, top), broken=is_broken)
    if scene.figures and (centre := scene.figures.centre_of_gravity):
        label = "CoG outside its limit" if is_broken else ""
        yield Shape(CENTRE_OF_GRAVITY, [projection.spot(centre)], label, is_broken)


_DeckRule = Callable[[Scene, int], Iterator[Shape]]

ITEM_RULES: tuple[_DeckRule, ...] = (_service_space, _openings, _fronts, _nozzles, _falls)
"""Each shape follows one item or pipe, so a drag redraws only those that it moves."""

MODULE_RULES: tuple[_DeckRule, ...] = (_banks, _balance)
"""Any item may change these, so a drag redraws them on every frame."""


def shapes_of(rules: tuple[_DeckRule, ...], scene: Scene, deck: int) -> list[Shape]:
    return [shape for rule in rules for shape in rule(scene, deck)]


def deck_shapes(scene: Scene, deck: int) -> list[Shape]:
    return shapes_of((keep_out_areas, *ITEM_RULES, *MODULE_RULES), scene, deck)


def elevation_shapes(scene: Scene, projection: Projection) -> list[Shape]:
    return [*_open_space(scene, projection), *_balance_from_side(scene, projection)]
