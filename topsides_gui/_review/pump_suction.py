"""A pump needs its liquid to fall from the vessel that feeds it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.edits.rows import RowList
from topsides_gui._model.equipment_class import EquipmentClass, classify
from topsides_gui._model.geometry import floor_level, nozzle_height
from topsides_gui._model.project import Item, Line, LinkEnd, Module, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of, placements_of
from topsides_gui._model.wording import metres
from topsides_gui._review.finding import Finding, Severity, Suggestion
from topsides_gui._review.practice import USUAL, Practice

_HOLDS_LIQUID = (EquipmentClass.VESSEL, EquipmentClass.COLUMN, EquipmentClass.TANK)


class _Leg(NamedTuple):
    """A pipe or a link, and where it is listed."""

    rows: RowList
    row: int
    line: Line
    source: LinkEnd
    target: LinkEnd


_Feed = tuple[_Leg, ...]
"""From a vessel to a pump: one leg, or two with a strainer between them."""


def findings(project: Project, module: Module) -> Iterator[Finding]:
    for feed in _feeds(project, module):
        vessel, pump = feed[0].source, feed[-1].target
        outlet = _level(project, vessel, _outlet_height(feed[0].line))
        inlet = _level(project, pump, feed[-1].line.to_height)
        if outlet is None or inlet is None or outlet - inlet >= USUAL.suction_drop - TOLERANCE:
            continue
        fall = f"only {metres(outlet - inlet)} of" if outlet - inlet > 0.001 else "no"
        yield Finding(
            kind="pump_suction",
            severity=Severity.SERIOUS,
            module=module.id,
            ids=tuple(end.item for end in (vessel, pump) if end.module == module.id),
            message=f"{pump.item} has {fall} fall from {vessel.item}, which feeds it.",
            fix=_rule(feed, USUAL),
        )


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    feeds = _feeds(project, module)
    return (_rule(feed, practice) for feed in feeds if feed[0].line.min_drop is None)


def _feeds(project: Project, module: Module) -> Iterator[_Feed]:
    """Those of this module's pumps, except where the user has set a fall on every leg."""
    legs_into = defaultdict(list)
    for row, pipe in enumerate(module.pipes):
        ends = LinkEnd(module.id, pipe.source), LinkEnd(module.id, pipe.target)
        legs_into[ends[1]].append(_Leg(RowList("pipes", module.id), row, pipe, *ends))
    for row, link in enumerate(project.links):
        legs_into[link.target].append(_Leg(RowList("links"), row, link, link.source, link.target))
    for pump in (item for item in module.equipment if classify(item) is EquipmentClass.PUMP):
        for last in legs_into[LinkEnd(module.id, pump.id)]:
            feeds: list[_Feed] = [(last,)]
            if classify(_item(project, last.source)) is EquipmentClass.FILTER:
                feeds = [(first, last) for first in legs_into[last.source]]
            for feed in feeds:
                is_from_a_vessel = classify(_item(project, feed[0].source)) in _HOLDS_LIQUID
                if is_from_a_vessel and any(leg.line.min_drop is None for leg in feed):
                    yield feed


def _rule(feed: _Feed, practice: Practice) -> Suggestion:
    """The fall goes on the first leg; only if that is not enough does the second get one.

    A line with a fall never rises, so from a strainer it could not be routed over a walkway.
    """
    leg = next(leg for leg in feed if leg.line.min_drop is None)

    def apply(project: Project) -> Project:
        if leg is feed[0]:
            drop, start = practice.suction_drop, _outlet_height(leg.line)
        else:
            drop, start = 0.0, nozzle_height(_item(project, leg.target), leg.line.to_height)
        rows = list(leg.rows.rows(project))
        stated = leg.line.from_height
        rows[leg.row] = replace(
            rows[leg.row], min_drop=drop, from_height=start if stated is None else stated
        )
        return leg.rows.with_rows(project, rows)

    fall = f"{metres(practice.suction_drop)} of fall" if leg is feed[0] else "no rise"
    return Suggestion(f"{feed[-1].target.item}: {fall} from {leg.source.item}", apply)


def _outlet_height(line: Line) -> float:
    """Liquid leaves from the bottom, not from the middle where a pipe ends by default."""
    return line.from_height or 0.0


def _item(project: Project, end: LinkEnd) -> Item:
    return project.module_by_id[end.module].item_by_id[end.item]


def _level(project: Project, end: LinkEnd, height: float | None) -> float | None:
    if (at := placements_of(project, end.module).get(end.item)) is None:
        return None
    floor = floor_level(decks_of(project.module_by_id[end.module]), at.deck)
    return floor + nozzle_height(_item(project, end), height)
