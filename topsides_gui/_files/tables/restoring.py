"""The settings and the layouts of an exported workbook, read back."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from topsides_gui._files.tables import own_sheets
from topsides_gui._files.tables.cells import Notation
from topsides_gui._files.tables.headers import find_header
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.own_sheets import (
    ALTERNATIVES,
    EQUIPMENT_LAYOUT,
    MODULE_LAYOUT,
    SETTINGS,
)
from topsides_gui._files.tables.records import Body, Record, read_records
from topsides_gui._files.tables.references import broken_references
from topsides_gui._files.tables.sheet import Log, Sheet
from topsides_gui._files.tables.table import Table
from topsides_gui._model.project import Alternative, Assignment, Layout, Placement, Project
from topsides_gui._model.wording import listed, suggestion

_ZONE = MODULE_LAYOUT.column["zone"]
_OTHER_TITLES = frozenset(
    {SETTINGS.title, MODULE_LAYOUT.title, EQUIPMENT_LAYOUT.title, ALTERNATIVES.title}
    | {own_sheets.FRONT, own_sheets.SUMMARY, own_sheets.PIPE_LIST}
)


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
    layout = project.layout
    for table in (MODULE_LAYOUT, EQUIPMENT_LAYOUT):
        if sheet := sheets.get(table.title):
            body = _body(sheet, table, mark)
            records = [
                each for each in read_records(body, log) if _exists(project, body, each, log)
            ]
            layout = _with_spots(layout, body, records, log)
    alternatives = {each.name: each for each in project.alternatives}
    if sheet := sheets.get(ALTERNATIVES.title):
        alternatives |= _alternatives(_body(sheet, ALTERNATIVES, mark), log)
    front = _front(sheet, log) if (sheet := sheets.get(own_sheets.FRONT)) else ()
    log.changes.append("Read the settings and the layouts; the figures are worked out afresh.")
    return replace(
        project,
        layout=layout,
        alternatives=tuple(alternatives.values()),
        front=front or project.front,
    )


def _body(sheet: Sheet, table: Table, mark: DecimalMark | None) -> Body:
    return Body(sheet, table, find_header(sheet, table, {}), mark, exported=True)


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


def _exists(project: Project, body: Body, record: Record, log: Log) -> bool:
    name, item = record.values.get("module"), record.values.get("item")
    module = project.module_by_id.get(name or "")
    if gone := (name if module is None else item not in module.item_by_id and item):
        # Its row has been deleted from the case, and its place goes with it.
        log.remark(body.sheet, f"Skipped the place of '{gone}', which is not in the case.")
        return False
    faults = list(broken_references(project, None, body.table, record.values))
    for key, cause in faults:
        log.fault(body.place(record.row, key), cause)
    return not faults


def _with_spots(layout: Layout, body: Body, records: Iterable[Record], log: Log) -> Layout:
    zones = dict(layout.modules)
    equipment = {module: dict(placements) for module, placements in layout.equipment.items()}
    seen = set()
    for row, values, sound in records:
        given: dict[str, Any] = {key: value for key, value in values.items() if value is not None}
        given.pop("alternative", None)
        if not sound or not given:
            continue
        is_item = body.table is EQUIPMENT_LAYOUT or bool(given.keys() - {"module", "zone"})
        needed = ("module", "item", "deck", "x", "y") if is_item else ("module", "zone")
        if missing := [key for key in needed if key not in given]:
            log.fault(body.place(row, missing[0]), f"The row needs its {listed(missing)}.")
        elif (thing := (given["module"], given.get("item"))) in seen:
            log.fault(body.place(row), f"'{thing[1] or thing[0]}' is placed twice.")
        elif is_item:
            at = {key: given[key] for key in ("deck", "x", "y", "rotated") if key in given}
            equipment.setdefault(thing[0], {})[given["item"]] = Placement(**at)
        else:
            zones[thing[0]] = given["zone"]
        seen.add((given.get("module"), given.get("item")))
    return Layout(modules=zones, equipment=equipment)


def _alternatives(body: Body, log: Log) -> dict[str, Alternative]:
    """A kept layout may predate a change to the case, so what it names need not exist."""
    groups: dict[str, list[Record]] = {}
    for record in read_records(body, log):
        if name := record.values.get("alternative"):
            groups.setdefault(name, []).append(record)
        else:
            log.fault(body.place(record.row, "alternative"), "The row needs its alternative.")
    layouts = {name: _with_spots(Layout(), body, rows, log) for name, rows in groups.items()}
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
