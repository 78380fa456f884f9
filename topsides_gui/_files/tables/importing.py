"""A file of tables goes into a project: one sheet, or every sheet that can be recognised."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from topsides_gui._files.disk import read_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.decoding import decode_table
from topsides_gui._files.tables.delimited import split_text
from topsides_gui._files.tables.frames import Frame
from topsides_gui._files.tables.matrix import merge_matrix
from topsides_gui._files.tables.merging import merge_table
from topsides_gui._files.tables.recognition import (
    Choices,
    Reading,
    is_named_for,
    recognise,
    require_named_columns,
)
from topsides_gui._files.tables.records import Body, read_records
from topsides_gui._files.tables.restoring import is_beside_the_case, is_exported, restore
from topsides_gui._files.tables.sheet import Imported, Log, Sheet, quoted
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.xlsx import read_workbook
from topsides_gui._model.project import Project
from topsides_gui._model.wording import suggestion

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_KIND_BY_TITLE = {table.title: kind for kind, table in TABLES.items()}


def read_sheets(path: Path, encoding: str | None = None) -> list[Sheet]:
    """The sheets that hold anything. The content tells the format, whatever the file's name."""
    content, source = read_bytes(path), path.name
    if content.startswith(_OLD_OFFICE):
        raise ProjectError(
            f"{source}: This is an old xls workbook, or one with a password. "
            "Save it as xlsx without one, or as CSV."
        )
    if content.startswith(_ZIP):
        sheets = read_workbook(content, source)
    else:
        text, remarks = decode_table(content, source, encoding)
        if path.suffix.lower() in (".yaml", ".yml"):
            raise ProjectError(f"{source}: This is a project file, not a table; open it instead.")
        sheets = [replace(split_text(text, source, path.stem), remarks=remarks)]
    sheets = [sheet for sheet in sheets if any(any(map(str.strip, row)) for row in sheet.rows)]
    if not sheets:
        raise ProjectError(f"{source}: The file is empty.")
    return sheets


def import_sheets(project: Project, sheets: Sequence[Sheet], choices: Choices) -> Imported:
    """Raises ProjectError, with every fault found, unless all that is read can go in."""
    log, exported = Log(), is_exported(sheets)
    readings = choose_readings(project, sheets, choices, log)
    for reading in readings:
        project = _merge(project, reading, choices, exported, log)
    if exported and choices.sheet is None and choices.kind is None and not log.faults:
        project = restore(project, {sheet.name: sheet for sheet in sheets}, choices.mark, log)
    place = (readings[0].sheet if len(readings) == 1 else sheets[0]).place()
    if not log.changes and not log.faults:
        raise ProjectError([f"{place}: There are no rows below the header.", *log.remarks])
    return log.conclude(project, place)


def choose_readings(
    project: Project, sheets: Sequence[Sheet], choices: Choices, log: Log
) -> list[Reading]:
    """The sheets to read and what each holds, with those that others refer to first."""
    exported = is_exported(sheets)
    if choices.sheet is not None:
        sheets = [_sheet_called(choices.sheet, sheets)]
    elif exported:
        sheets = [sheet for sheet in sheets if not is_beside_the_case(sheet)]
    readings = []
    for sheet in sheets:
        own_kind = _KIND_BY_TITLE.get(sheet.name) if exported else None
        if len(sheets) == 1:
            reading = recognise(sheet, project, replace(choices, kind=choices.kind or own_kind))
        else:
            # Among several sheets, a chosen kind or module says nothing about any one of them.
            reading = recognise(sheet, project, replace(choices, kind=own_kind, module=None))
        if reading and (len(sheets) == 1 or not (sheet.hidden or reading.is_vague)):
            readings.append(reading)
    if choices.kind is not None:
        readings = _of_kind(project, sheets, readings, choices)
    readings = _one_of_each(project, readings)
    if not readings and not (exported and choices.sheet is None):
        advice = "Say what it holds (--as)" + (", and where (--sheet)" if len(sheets) > 1 else "")
        raise ProjectError(f"{sheets[0].place()}: No header shows what this table holds. {advice}.")
    read = {reading.sheet.name for reading in readings}
    if skipped := [sheet.name for sheet in sheets if sheet.name not in read]:
        log.remarks.append(f"Skipped the sheet{'s' * (len(skipped) > 1)} {quoted(skipped, 30)}.")
    return sorted(readings, key=lambda reading: list(Kind).index(reading.kind))


def _sheet_called(name: str, sheets: Sequence[Sheet]) -> Sheet:
    for sheet in sheets:
        if sheet.name.strip().casefold() == name.strip().casefold():
            return sheet
    names = [sheet.name for sheet in sheets]
    hint = suggestion(name, names) or f"; those with cells are {quoted(names, 30)}."
    raise ProjectError(f"There is no sheet '{name}'{hint}")


def _of_kind(
    project: Project, sheets: Sequence[Sheet], readings: list[Reading], choices: Choices
) -> list[Reading]:
    """The sheets that look like the chosen kind, or else the only one that can be meant."""
    if matching := [reading for reading in readings if reading.kind is choices.kind]:
        return matching
    visible = [sheet for sheet in sheets if not sheet.hidden]
    named = [sheet for sheet in visible if choices.kind and is_named_for(sheet, choices.kind)]
    for meant in (named, visible):
        if len(meant) == 1 and (reading := recognise(meant[0], project, choices)):
            return [reading]
    names = quoted((sheet.name for sheet in sheets), 30)
    raise ProjectError(f"No sheet looks like {choices.kind}. Choose one (--sheet) of {names}.")


def _one_of_each(project: Project, readings: list[Reading]) -> list[Reading]:
    """Two sheets of one kind may be two revisions, unless each is named after a module."""
    chosen = []
    makes_modules = any(reading.kind is Kind.MODULES for reading in readings)
    for kind, table in TABLES.items():
        alike = [reading for reading in readings if reading.kind is kind]
        titled = [each for each in alike if each.sheet.name.casefold() == table.title.casefold()]
        names = [reading.sheet.name for reading in alike]
        by_module = table.in_module and (makes_modules or project.module_by_id.keys() >= {*names})
        if len(alike) > 1 and not titled and not by_module:
            raise ProjectError(
                f"The sheets {quoted(names)} all hold {table.title.lower()}. Choose one (--sheet)."
            )
        chosen += titled or alike
    return chosen


def _merge(
    project: Project, reading: Reading, choices: Choices, exported: bool, log: Log
) -> Project:
    require_named_columns(reading, choices)
    for remark in reading.sheet.remarks:
        log.remark(reading.sheet, remark)
    if isinstance(reading.shape, Frame):
        return project if log.faults else merge_matrix(project, reading.shape, choices.mark, log)
    body = Body(reading.sheet, TABLES[reading.kind], reading.shape, choices.mark, exported)
    if not log.faults:
        return merge_table(project, body, choices.module, log)
    # An earlier sheet is at fault, so what this one refers to may be missing. Its cells still tell.
    list(read_records(body, log))
    return project
