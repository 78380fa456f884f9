"""The room and the position that each class of equipment usually needs."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from topsides_gui._model.equipment_class import EquipmentClass, classify, stands_upright
from topsides_gui._model.project import Item, Module, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import placements_of
from topsides_gui._model.wording import listed, metres
from topsides_gui._review.finding import Finding, Severity, Suggestion, item_rule
from topsides_gui._review.obstacles import obstacles
from topsides_gui._review.practice import USUAL, Practice
from topsides_gui._verify.footprints import gaps
from topsides_gui._verify.placed_items import PlacedItems

_HAS_NO_BUNDLE = re.compile(r"plate|printed|pche|spiral", re.IGNORECASE)
_HAS_A_MANWAY = (
    EquipmentClass.VESSEL,
    EquipmentClass.COLUMN,
    EquipmentClass.TANK,
    EquipmentClass.FILTER,
)
_NEEDS_OPEN_AIR = (EquipmentClass.AIR_COOLER, EquipmentClass.TURBINE)


def findings(project: Project, module: Module) -> Iterator[Finding]:
    placed = PlacedItems(module, placements_of(project, module.id))
    for row, item in enumerate(placed.items):
        if not _has_a_bundle(item):
            continue
        room, needed = _room_at_the_ends(placed, row), _pull_length(item, USUAL)
        if room < needed - TOLERANCE:
            yield Finding(
                kind="bundle_pull",
                severity=Severity.SERIOUS,
                module=module.id,
                ids=(item.id,),
                message=f"{item.id} has {metres(round(room, 1))} clear to pull its tube bundle, "
                f"and needs {metres(needed)}.",
                fix=_service_rule(module, item, USUAL),
            )


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    for item in module.equipment:
        if rule := _service_rule(module, item, practice):
            yield rule
        if classify(item) in _NEEDS_OPEN_AIR and not item.open_above:
            yield item_rule("nothing above it", module.id, item, open_above=True)
        if _is_a_lying_separator(item) and item.rotatable and not item.locked_at:
            yield item_rule("fore and aft, against roll", module.id, item, rotatable=False)


def _has_a_bundle(item: Item) -> bool:
    is_exchanger = classify(item) is EquipmentClass.EXCHANGER and not stands_upright(item)
    return is_exchanger and not _HAS_NO_BUNDLE.search(f"{item.type} {item.name}")


def _is_a_lying_separator(item: Item) -> bool:
    is_named_so = "separator" in f"{item.type} {item.name}".casefold()
    is_vessel = classify(item) is EquipmentClass.VESSEL
    return is_named_so and is_vessel and item.length > item.width and not stands_upright(item)


def _pull_length(item: Item, practice: Practice) -> float:
    return round(max(item.length, item.width) + practice.bundle_extra, 6)


def _service_rule(module: Module, item: Item, practice: Practice) -> Suggestion | None:
    """None if the item needs no more service space than it has."""
    is_lengthwise = item.length >= item.width
    sides = (
        ("front", "back", "left", "right") if is_lengthwise else ("left", "right", "front", "back")
    )
    depths: tuple[float, ...] = ()
    if _has_a_bundle(item):
        purpose, depths = (
            "to pull the bundle",
            (_pull_length(item, practice), practice.exchanger_back),
        )
    elif classify(item) is EquipmentClass.PUMP:
        purpose = "for the driver and the sides"
        depths = 0.0, practice.pump_driver, practice.pump_side, practice.pump_side
    elif classify(item) in _HAS_A_MANWAY:
        purpose, depths = "for the manway", (practice.manway,)
    more = {
        side: depth
        for side, depth in zip(sides, depths, strict=False)
        if depth > getattr(item.service, side)
    }
    if not more:
        return None
    text = f"room {purpose} ({listed(f'{side} {metres(depth)}' for side, depth in more.items())})"
    return item_rule(text, module.id, item, service=replace(item.service, **more))


def _room_at_the_ends(placed: PlacedItems, row: int) -> float:
    """The clear length of deck at the better end of an item."""
    item, shape, decks = placed.items[row], placed.shapes[row], placed.decks
    at = placed.placements[item.id]
    along = int(at.rotated == (item.length >= item.width))  # 0 is x, and 1 is y
    others = obstacles(placed, at.deck, ("exit", "obstacle"), but=row)
    apart = gaps(np.full(len(others), shape), others)
    in_line = apart[np.maximum(apart[:, 1 - along], apart[:, 3 - along]) < -TOLERANCE]
    left, bottom, right, top = shape.bounds
    to_edge = left, bottom, decks.length - right, decks.width - top
    room = (
        in_line[in_line[:, other_end] < -TOLERANCE, end].min(initial=to_edge[end])
        for end, other_end in ((along, along + 2), (along + 2, along))
    )
    return max(0.0, *map(float, room))
