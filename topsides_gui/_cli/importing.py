"""`topsides import`."""

import argparse
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, remark
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import load_project, save_project
from topsides_gui._files.tables.importing import import_sheets, read_sheets
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.recognition import Choices
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("import", help="read a table or a workbook into a project")
    add = parser.add_argument
    add("table", type=Path, metavar="TABLE", help="an xlsx, CSV or TSV file")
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
    add("-o", "--output", type=Path, required=True, metavar="OUT", help="the project file to write")
    parser.set_defaults(run=_run)


def _field_and_header(text: str) -> tuple[str, str]:
    field, equals, header = (part.strip() for part in text.partition("="))
    if not field or not equals:
        raise argparse.ArgumentTypeError("must be FIELD=HEADER, such as weight='Dry weight'")
    return field, header


def _run(options: argparse.Namespace) -> Exit:
    if options.output.resolve() == options.table.resolve():
        raise ProjectError(f"{options.output}: -o names the project file to write, not a table")
    choices = Choices(
        kind=options.kind and Kind(options.kind),
        module=options.module or None,
        sheet=options.sheet,
        mark=options.decimal and DecimalMark(options.decimal),
        headers=dict(options.column),
    )
    project = load_project(options.into) if options.into else Project()
    imported = import_sheets(project, read_sheets(options.table, options.encoding), choices)
    save_project(imported.project, options.output)
    for each in imported.remarks:
        remark(each)
    remark(f"Wrote {options.output}")
    return Exit.SUCCESS
