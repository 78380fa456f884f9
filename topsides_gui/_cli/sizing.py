"""`topsides size`."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from topsides_gui._cli.searching import add_search_arguments, search_settings, watching
from topsides_gui._cli.terminal import Exit, Subparsers, complain, print_json, print_table, remark
from topsides_gui._files.project_file import load_project, require_savable, save_project
from topsides_gui._model.wording import number
from topsides_gui._solve.settings import Engine
from topsides_gui._solve.sizing import SizeOption, Sizing, apply_size, size_module


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "size",
        help="rank deck counts, lengths and widths for one module",
        epilog="OUT gets the cheapest option that fits the module's zone, with its layout.",
    )
    add_search_arguments(parser)
    add = parser.add_argument
    add("--module", required=True, metavar="ID", help="the module to size")
    add("--decks", required=True, type=_numbers, metavar="1,2,3", help="numbers of decks")
    add("--lengths", required=True, type=_numbers, metavar="10,20", help="along x, in metres")
    add("--widths", required=True, type=_numbers, metavar="10,20", help="along y, in metres")
    for flag, meaning in (("--area-cost", "each deck"), ("--land-cost", "the footprint")):
        per = f"per square metre of {meaning} (default: 0)"
        add(flag, type=float, default=0.0, metavar="C", help=per)
    add("--engine", choices=get_args(Engine), default="hybrid", help="default: hybrid")
    parser.set_defaults(run=_run)


def _numbers(text: str) -> list[float]:
    try:
        return [float(each) for each in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"expected numbers with commas between them, not {text!r}"
        ) from None


def _run(options: argparse.Namespace) -> Exit:
    settings = replace(search_settings(options), engine=options.engine)
    sizing = Sizing(
        options.module,
        options.decks,
        options.lengths,
        options.widths,
        options.area_cost,
        options.land_cost,
    )
    project = load_project(options.file)
    if options.output:
        require_savable(options.output)

    with watching() as watch:
        ranked = size_module(
            project,
            sizing,
            settings,
            should_stop=watch.interrupted.is_set,
            on_progress=lambda progress: watch.show(
                f"Trying {progress.current}", progress.fraction
            ),
            on_compile=watch.compiling,
        )
    valid = [option for option in ranked if option.total_cost is not None]
    chosen = next((option for option in valid if option.fits_zone), None)
    if options.output and chosen:
        save_project(apply_size(project, sizing.module, chosen), options.output)

    if options.json:
        print_json({"options": [_as_json(option) for option in ranked]})
    else:
        _print_ranking(ranked)
    if not valid:
        complain("No option has a valid layout.")
    elif not chosen:
        complain(f"No option with a valid layout fits the zone of {sizing.module}.")
    if options.output and chosen:
        which = "" if chosen is valid[0] else ", the cheapest that fits its zone"
        remark(f"Wrote {options.output}, with {sizing.module} on {chosen}{which}")
    elif options.output:
        remark(f"{options.output} was not written.")
    if watch.interrupted.is_set():
        return Exit.INTERRUPTED
    return Exit.SUCCESS if chosen or (valid and not options.output) else Exit.FAILED


def _as_json(option: SizeOption) -> dict[str, object]:
    return {
        "decks": option.decks,
        "length": option.length,
        "width": option.width,
        "total_cost": option.total_cost,
        "fits_zone": option.fits_zone,
        "reason": option.reason or None,
    }


def _print_ranking(ranked: Sequence[SizeOption]) -> None:
    rows = [
        (
            str(option.decks),
            number(option.length, 3),
            number(option.width, 3),
            number(option.total_cost, 1),
            option.reason or ("" if option.fits_zone else "Too large for the module's zone."),
        )
        for option in ranked
    ]
    print_table(("Decks", "Length (m)", "Width (m)", "Total cost", ""), rows, left=(4,))
