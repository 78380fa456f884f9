"""`topsides route`."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, complain, print_json, print_table, say
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.project_file import load_project
from topsides_gui._model.routes import Routing
from topsides_gui._model.wording import UNKNOWN, counted, number, suggestion
from topsides_gui._route.routing import route_project
from topsides_gui._route.take_off import TakeOff, length_label, module_label, size_label, take_off

_FIGURES = "Estimate (m)", "Routed (m)", "Bends"


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("route", help="route the pipes, and list their lengths")
    parser.add_argument("file", type=Path, metavar="FILE", help="the project file")
    parser.add_argument("--module", metavar="ID", help="only this module's pipes")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    project = load_project(options.file)
    if options.module is not None and options.module not in project.module_by_id:
        hint = suggestion(options.module, project.module_by_id)
        raise ProjectError(f"there is no module '{options.module}'{hint}")
    routing = route_project(project, options.module)
    if options.json:
        print_json(_as_json(routing))
    else:
        say(project.name or options.file.name, "bold")
        _print_take_off(take_off(project, routing, options.module))
    return Exit.FAILED if routing.unrouted else Exit.SUCCESS


def _as_json(routing: Routing) -> dict[str, object]:
    return {
        "routes": [
            {
                "module": route.module,
                "row": route.row,
                "diameter": route.diameter,
                "points": route.points,
                "length": route.length,
                "bends": route.bends,
            }
            for route in routing.routes
        ],
        "unrouted": [
            {"module": each.module, "row": each.row, "message": each.message}
            for each in routing.unrouted
        ],
    }


def _print_take_off(result: TakeOff) -> None:
    if not result.lines:
        say("There are no pipes to route.")
        return
    print_table(("Module", "Line", "Size", *_FIGURES), _line_rows(result), left=(0, 1))
    say("")
    print_table(("Total", "Lines", *_FIGURES), _total_rows(result))
    say("")
    for line in result.lines:
        if line.reason:
            complain(f"{module_label(line.module)}: {line.label} has no route. {line.reason}")
    if missing := result.total.unrouted:
        say(f"No route for {counted(missing, 'line')}. The totals use the estimate instead.", "red")
    else:
        say("Every line is routed and checked.", "green")


def _line_rows(result: TakeOff) -> Iterator[tuple[str, ...]]:
    for line in result.lines:
        size = UNKNOWN if line.size is None else size_label(line.size)
        lengths = length_label(line.estimate), length_label(line.routed)
        yield module_label(line.module), line.label, size, *lengths, number(line.bends)


def _total_rows(result: TakeOff) -> Iterator[tuple[str, ...]]:
    totals = [(size_label(size), total) for size, total in result.by_size.items()]
    totals += [(module_label(module), total) for module, total in result.by_module.items()]
    for label, total in (*totals, ("All", result.total)):
        lengths = length_label(total.estimate), length_label(total.length)
        yield label, number(total.lines), *lengths, number(total.bends)
