"""`topsides export`."""

import argparse
import sys
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, complain, remark
from topsides_gui._export.formats import export, format_of
from topsides_gui._export.scope import everything, of_module
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import load_project
from topsides_gui._model.queries import baseline_of
from topsides_gui._verify.assessment import assess


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "export",
        help="write a workbook, a DXF drawing, a picture, a PDF report or a 3D model",
        description="A DXF or PDF holds the plan and every deck, and a picture the plan, "
        "unless you choose otherwise. A workbook always holds the whole case.",
    )
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="the project file")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        required=True,
        help="its suffix sets the format: .xlsx, .dxf, .svg, .png, .pdf, .ifc or .glb",
    )
    add("--module", metavar="ID", help="only this module's decks")
    add("--deck", type=int, metavar="N", help="only this deck of the module")
    add("--everything", action="store_true", help="the plan and every deck, in a picture too")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    kind, project = format_of(options.output), load_project(options.file)
    if options.module is None and options.deck is None:
        scope = everything(project) if options.everything else kind.usual_scope(project)
    elif options.everything:
        raise ProjectError("--everything cannot go with --module or --deck")
    else:
        scope = of_module(project, options.module, options.deck)
    if kind.needs_qt:
        _start_qt()
    assessment = assess(project)
    export(assessment, scope, baseline_of(project), options.output, on_note=complain)
    if assessment.violations:
        complain(f"{assessment.verdict} The export says so.")
    remark(f"Wrote {options.output}")
    return Exit.SUCCESS


def _start_qt() -> None:
    try:
        from PySide6.QtGui import QFontDatabase, QGuiApplication
    except ImportError as error:
        raise ProjectError(
            f"Qt, which draws pictures and reports, cannot be loaded: {error}. "
            "On Debian or Ubuntu: sudo apt install libegl1 libgl1 libxkbcommon0 libdbus-1-3 "
            "libfontconfig1 libglib2.0-0"
        ) from error
    if QGuiApplication.instance() is None:
        # The offscreen platform finds no fonts on Windows, which always has a desktop.
        QGuiApplication(
            ["topsides", "-platform", "windows" if sys.platform == "win32" else "offscreen"]
        )
    if not QFontDatabase.families():
        complain("No font is installed, so text will be missing. Install one, such as DejaVu Sans.")
