"""The settings and the layouts of an exported workbook, read back."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

from topsides_gui._files.schema import field_value
from topsides_gui._files.tables import own_sheets
from topsides_gui._files.tables.cells import Form, Notation, read_cell
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.own_sheets import (
    ALTERNATIVES,
    EQUIPMENT_LAYOUT,
    MODULE_LAYOUT,
)
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.settings import NESTED_FIELDS, SETTINGS
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Table
from topsides_gui._model.project import Alternative, Assignment, Layout, Placement, Project
from topsides_gui._model.wording import listed, suggestion

_ZONE = MODULE_LAYOUT.column["zone"]
_OTHER_TITLES = frozenset(
    {SETTINGS.title, MODULE_LAYOUT.title, EQUIPMENT_LAYOUT.title, ALTERNATIVES.title}
    | {own_sheets.FRONT, own_sheets.NESTED, *own_sheets.RESULTS}
)
_PLACEMENT_KEYS = tuple(field.name for field in fields(Placement))


class _Row(NamedTuple):
    values: Mapping[str, Any]  # by key, without the blanks
    places: Mapping[str, str]  # how a message names each cell


def is_exported(sheets: Iterable[Sheet]) -> bool:
    return any(
        sheet.name == SETTINGS.title
        and (sheet.cell(0, 0), sheet.cell(0, 1)) == own_sheets.SETTINGS_HEADER
        for sheet in sheets
    )


def is_beside_the_case(sheet: Sheet) -> bool:
    """Whether a sheet of an exported workbook holds settings, layouts or figures."""
    return sheet.name in _OTHER_TITLES


def restore(
    project: Project, sheets: Mapping[str, Sheet], mark: DecimalMark | None, log: Log
) -> Project:
    """Add the settings and the layouts to a project that already has the workbook's case."""
    project = _with_settings(project, sheets[SETTINGS.title], mark, log)
    if sheet := sheets.get(own_sheets.NESTED):
        project = _with_nested(project, sheet, log)
    layout = project.layout
    for table in (MODULE_LAYOUT, EQUIPMENT_LAYOUT):
        if sheet := sheets.get(table.title):
            rows = _layout_rows(sheet, table, mark, log)
            existing = [row for row in rows if _exists(project, sheet, row, log)]
            layout = _with_rows(layout, existing, log)
    alternatives = {each.name: each for each in project.alternatives}
    if sheet := sheets.get(ALTERNATIVES.title):
        alternatives |= _alternatives(_layout_rows(sheet, ALTERNATIVES, mark, log), log)
    front = _front(sheet, log) if (sheet := sheets.get(own_sheets.FRONT)) else ()
    log.changes.append("Read the settings and the layouts; the figures are worked out afresh.")
    return replace(
        project,
        layout=layout,
        alternatives=tuple(alternatives.values()),
        front=front or project.front,
    )


def _with_settings(project: Project, sheet: Sheet, mark: DecimalMark | None, log: Log) -> Project:
    values = {}
    for row in sheet.filled_rows(1):
        name = sheet.cell(row, 0)
        column = next((each for each in SETTINGS.columns if each.title == name.strip()), None)
        if column is None:
            hint = suggestion(name, (each.title for each in SETTINGS.columns))
            log.fault(sheet.place(row, 0), f"There is no setting '{name[:40]}'{hint or '.'}")
            continue
        try:
            values[column.key] = column.parse(sheet.cell(row, 1), Notation(mark))
        except ValueError as error:
            log.fault(sheet.place(row, 1), error)
    try:
        # A template holds blanks and defaults, and must not wipe what the project has set.
        unset = {column.key: column.value(Project()) for column in SETTINGS.columns}
        given = {key: value for key, value in values.items() if value not in (None, unset[key])}
        settled: Project = SETTINGS.build(given, project)
    except ValueError as error:
        log.fault(sheet.place(), error)
        return project
    kept = [
        each.header.lower()
        for each in SETTINGS.columns
        if each.key not in given and each.value(project) != unset[each.key]
    ]
    if kept:
        log.remark(sheet, f"Kept the project's own {listed(kept)}, which the sheet does not set.")
    return settled


def _with_nested(project: Project, sheet: Sheet, log: Log) -> Project:
    """The entries of a list join those that the project has. Any other value replaces its own."""
    changes: dict[str, Any] = {}
    for row in sheet.filled_rows(1):
        name = sheet.cell(row, 0).strip()
        if name not in NESTED_FIELDS:
            hint = suggestion(name, NESTED_FIELDS)
            log.fault(sheet.place(row, 0), f"There is no field '{name[:40]}'{hint or '.'}")
            continue
        own = getattr(project, name)
        try:
            pieces = (read_cell(sheet.cell(row, at), Form.TEXT) for at in range(1, sheet.width))
            data = json.loads("".join(pieces))
            value = field_value(Project, name, [data] if isinstance(own, tuple) else data)
        except (ValueError, RecursionError) as error:
            cause = f"This entry of '{name}' is not as it was exported ({error})."
            log.fault(sheet.place(row, 1), f"{cause} Delete the row, or export it again.")
            continue
        if not isinstance(own, tuple):
            changes[name] = value
        elif value[0] not in own:
            changes[name] = changes.get(name, own) + value
    return replace(project, **changes)


def _layout_rows(sheet: Sheet, table: Table, mark: DecimalMark | None, log: Log) -> Iterator[_Row]:
    """The rows whose cells can all be read. Columns are found by the titles in the first row."""
    titles = {
        title.casefold(): each for each in table.columns for title in (each.header, each.title)
    }
    positions: dict[str, int] = {}
    for at in range(sheet.width):
        if column := titles.get(sheet.cell(0, at).strip().casefold()):
            positions.setdefault(column.key, at)
    if lacking := [each.title for each in table.required if each.key not in positions]:
        log.fault(sheet.place(0), f"The first row must name {listed(lacking)}, as it was exported.")
        return
    for row in sheet.filled_rows(1):
        places = {key: sheet.place(row, at) for key, at in positions.items()}
        values = {}
        for key, at in positions.items():
            try:
                values[key] = table.column[key].parse(sheet.cell(row, at), Notation(mark))
            except ValueError as error:
                log.fault(places[key], error)
        given = {key: value for key, value in values.items() if value is not None}
        if given and len(values) == len(positions):
            yield _Row(given, places)


def _exists(project: Project, sheet: Sheet, row: _Row, log: Log) -> bool:
    name, item, zone = (row.values.get(key) for key in ("module", "item", "zone"))
    module = project.module_by_id.get(name or "")
    if gone := (name if module is None else item not in module.item_by_id and item):
        # Its row has been deleted from the case, and its place goes with it.
        log.remark(sheet, f"Skipped the place of '{gone}', which is not in the case.")
        return False
    if zone is not None and zone not in project.zone_by_id:
        hint = suggestion(zone, project.zone_by_id) or "."
        log.fault(row.places["zone"], f"There is no zone '{zone[:60]}'{hint}")
        return False
    return True


def _with_rows(layout: Layout, rows: Iterable[_Row], log: Log) -> Layout:
    zones = dict(layout.modules)
    equipment = {module: dict(placements) for module, placements in layout.equipment.items()}
    seen = set()
    for values, places in rows:
        if values.keys() == {"alternative"}:  # one that places nothing
            continue
        at = {key: values[key] for key in _PLACEMENT_KEYS if key in values}
        is_item = bool(at) or "item" in values or "zone" not in places
        needed = ("module", "item", "deck", "x", "y") if is_item else ("module", "zone")
        module, item = values.get("module", ""), values.get("item", "")
        if missing := [key for key in needed if key not in values]:
            log.fault(places[missing[0]], f"The row needs its {listed(missing)}.")
        elif (module, item) in seen:
            log.fault(places["item" if item else "module"], f"'{item or module}' is placed twice.")
        elif is_item:
            equipment.setdefault(module, {})[item] = Placement(**at)
        else:
            zones[module] = values["zone"]
        seen.add((module, item))
    return Layout(modules=zones, equipment=equipment)


def _alternatives(rows: Iterable[_Row], log: Log) -> dict[str, Alternative]:
    """A kept layout may predate a change to the case, so what it names need not exist."""
    groups: dict[str, list[_Row]] = {}
    for row in rows:
        if name := row.values.get("alternative"):
            groups.setdefault(name, []).append(row)
        else:
            log.fault(row.places["alternative"], "The row needs its alternative.")
    layouts = {name: _with_rows(Layout(), group, log) for name, group in groups.items()}
    return {
        name: Alternative(name=name, modules=layout.modules, equipment=layout.equipment)
        for name, layout in layouts.items()
    }


def _front(sheet: Sheet, log: Log) -> tuple[Assignment, ...]:
    def name_at(row: int, column: int) -> str | None:
        try:
            name: str | None = _ZONE.parse(sheet.cell(row, column))
        except ValueError as error:
            log.fault(sheet.place(row, column), error)
            return None
        return name

    first = len(own_sheets.FRONT_FIGURES)
    if tuple(sheet.cell(0, column) for column in range(first)) != own_sheets.FRONT_FIGURES:
        log.remark(sheet, "Skipped the sheet, whose first columns are not as they were exported.")
        return ()
    modules = {at: module for at in range(first, sheet.width) if (module := name_at(0, at))}
    return tuple(
        {module: zone for at, module in modules.items() if (zone := name_at(row, at))}
        for row in sheet.filled_rows(1)
    )
