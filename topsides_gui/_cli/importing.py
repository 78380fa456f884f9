"""`topsides import`."""

import argparse
import re
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, remark
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import load_project, save_project
from topsides_gui._files.tables.importing import import_sheets
from topsides_gui._files.tables.mapping.choices import Choices, Option, Role
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.reading.files import read_sheets
from topsides_gui._files.tables.sheet import MAX_ROWS
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("import", help="read a table or a workbook into a project")
    add = parser.add_argument
    add("table", type=Path, metavar="TABLE", help="an xlsx, xls, xlsb, ods, CSV or TSV file")
    add(
        "--into",
        type=Path,
        metavar="FILE",
        help="merge by id into this project; default: a new one",
    )
    add(
        "--as",
        dest="kind",
        choices=[kind.value for kind in Kind],
        metavar="KIND",
        help=f"what the table holds: {', '.join(Kind)}; default: told from its headers",
    )
    add("--module", metavar="ID", help="the module of equipment or pipes that name none")
    add("--sheet", metavar="NAME", help="default: every sheet that is recognised")
    add("--encoding", metavar="NAME", help="of a CSV or TSV file; default: detected")
    add(
        "--decimal",
        choices=[mark.value for mark in DecimalMark],
        help="the decimal mark; default: told from the numbers",
    )
    add(
        "--column",
        action="append",
        default=[],
        type=_field_and_header,
        metavar="FIELD=HEADER",
        help="read a field from the column with this header or letter, or with none leave it out; "
        "may be repeated",
    )
    add(
        "--unit",
        action="append",
        default=[],
        type=_field_and_unit,
        metavar="FIELD=UNIT",
        help="the unit of a field's column, such as weight=kg; may be repeated",
    )
    add(
        "--header",
        type=_header_rows,
        metavar="ROWS",
        help="the header's rows, such as 6-7; 0 for none",
    )
    add("--skip-rows", type=_rows, default=[], metavar="ROWS", help="such as 9,14-16")
    add("--data-rows", type=_rows, default=[], metavar="ROWS", help="rows that are data after all")
    for option in Option:
        add(f"--{option}", dest=option.name, action="store_true", help=option.wording)
    add("--afresh", action="store_true", help="do not use the mapping that the project has saved")
    add("-o", "--output", type=Path, required=True, metavar="OUT", help="the project file to write")
    parser.set_defaults(run=_run)


def _field_and_header(text: str) -> tuple[str, str]:
    field, equals, header = (part.strip() for part in text.partition("="))
    if not field or not equals:
        raise argparse.ArgumentTypeError("must be FIELD=HEADER, such as weight='Dry weight'")
    return field, header


def _field_and_unit(text: str) -> tuple[str, str]:
    field, _, unit = (part.strip() for part in text.partition("="))
    if not field or not unit:
        raise argparse.ArgumentTypeError("must be FIELD=UNIT, such as weight=kg")
    return field, unit


def _rows(text: str) -> list[int]:
    """Counted from 1 in the text, and from 0 in the result."""
    rows: list[int] = []
    for part in text.split(","):
        found = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", part.strip())
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= MAX_ROWS:
            raise argparse.ArgumentTypeError("must be row numbers, such as 9 or 9,14-16")
        rows += range(first - 1, last)
    return rows


def _header_rows(text: str) -> range:
    if text == "0":
        return range(0)
    rows = _rows(text)
    return range(min(rows), max(rows) + 1)


def _run(options: argparse.Namespace) -> Exit:
    if options.output.resolve() == options.table.resolve():
        raise ProjectError(f"{options.output}: -o names the project file to write, not a table")
    choices = Choices(
        kind=options.kind and Kind(options.kind),
        module=options.module or None,
        sheet=options.sheet,
        mark=options.decimal and DecimalMark(options.decimal),
        header=options.header,
        headers=dict(options.column),
        units=dict(options.unit),
        roles=dict.fromkeys(options.skip_rows, Role.NOTE)
        | dict.fromkeys(options.data_rows, Role.DATA),
        options={option: True for option in Option if getattr(options, option.name)},
        afresh=options.afresh,
    )
    project = load_project(options.into) if options.into else Project()
    imported = import_sheets(project, read_sheets(options.table, options.encoding), choices)
    save_project(imported.project, options.output)
    for each in imported.remarks:
        remark(each)
    remark(f"Wrote {options.output}")
    return Exit.SUCCESS
