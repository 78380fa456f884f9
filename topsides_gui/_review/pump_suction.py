"""A pump needs its liquid to fall from the vessel that feeds it."""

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


class _Feed(NamedTuple):
    rows: RowList
    row: int
    line: Line
    vessel: LinkEnd
    pump: LinkEnd


def findings(project: Project, module: Module) -> Iterator[Finding]:
    for feed in _feeds(project, module):
        outlet = _level(project, feed.vessel, _outlet_height(feed.line))
        inlet = _level(project, feed.pump, feed.line.to_height)
        if outlet is None or inlet is None or outlet - inlet >= USUAL.suction_drop - TOLERANCE:
            continue
        fall = f"only {metres(outlet - inlet)} of" if outlet - inlet > 0.001 else "no"
        yield Finding(
            kind="pump_suction",
            severity=Severity.SERIOUS,
            module=module.id,
            ids=tuple(end.item for end in (feed.vessel, feed.pump) if end.module == module.id),
            message=f"{feed.pump.item} has {fall} fall from {feed.vessel.item}, which feeds it.",
            fix=_rule(feed, USUAL),
        )


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    return (_rule(feed, practice) for feed in _feeds(project, module))


def _feeds(project: Project, module: Module) -> Iterator[_Feed]:
    """The lines to this module's pumps from a vessel, where the user has not set a fall."""
    lines = [
        _Feed(RowList("pipes", module.id), row, pipe, *ends)
        for row, pipe in enumerate(module.pipes)
        for ends in [(LinkEnd(module.id, pipe.source), LinkEnd(module.id, pipe.target))]
    ]
    lines += [
        _Feed(RowList("links"), row, link, link.source, link.target)
        for row, link in enumerate(project.links)
        if link.target.module == module.id
    ]
    return (
        feed
        for feed in lines
        if feed.line.min_drop is None
        and classify(_item(project, feed.pump)) is EquipmentClass.PUMP
        and classify(_item(project, feed.vessel)) in _HOLDS_LIQUID
    )


def _rule(feed: _Feed, practice: Practice) -> Suggestion:
    def apply(project: Project) -> Project:
        rows = list(feed.rows.rows(project))
        outlet = _outlet_height(feed.line)
        rows[feed.row] = replace(rows[feed.row], min_drop=practice.suction_drop, from_height=outlet)
        return feed.rows.with_rows(project, rows)

    fall = metres(practice.suction_drop)
    return Suggestion(f"{feed.pump.item}: {fall} of fall from {feed.vessel.item}", apply)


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
