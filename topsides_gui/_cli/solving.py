"""`topsides solve`."""

import argparse
from dataclasses import replace
from typing import get_args

from topsides_gui._cli.search_result import hand_over
from topsides_gui._cli.searching import add_search_arguments, search_settings, watching
from topsides_gui._cli.summary import print_figures
from topsides_gui._cli.terminal import Exit, Subparsers, remark, say
from topsides_gui._files.project_file import load_project, require_savable
from topsides_gui._model.figures import measure
from topsides_gui._model.project import Project
from topsides_gui._review.review import warnings_before_a_run
from topsides_gui._solve.apply_result import costlier_warning, keep_previous
from topsides_gui._solve.outcome import Result
from topsides_gui._solve.progress_text import describe_impossible, describe_progress, findings
from topsides_gui._solve.run import run
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.settings import (
    Engine,
    Objective,
    PaperSettings,
    Settings,
    Stage,
    require_between,
)


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("solve", help="optimise a project's layout")
    add_search_arguments(parser)
    add = parser.add_argument
    add(
        "--stage",
        choices=get_args(Stage),
        default="all",
        help="all: modules, then equipment; plant: then the total cost too (default: all)",
    )
    add("--module", metavar="ID", help="lay out only this module's equipment")
    add(
        "--objective",
        choices=get_args(Objective),
        default="both",
        help="both: the Pareto front of closeness cost and TCG (default: both)",
    )
    add("--engine", choices=get_args(Engine), default="hybrid", help="default: hybrid")
    add("--max-tcg", type=float, metavar="METRES", help="set the case's cap on TCG")

    paper, add = PaperSettings(), parser.add_argument_group("the paper engine").add_argument
    default = " (default: %(default)s)"
    add(
        "--population",
        type=int,
        default=paper.population,
        metavar="N",
        help=f"individuals{default}",
    )
    for flag, value, meaning in (
        ("--crossover-rate", paper.crossover_rate, "the share of children with two parents"),
        ("--mutation-rate", paper.mutation_rate, "the share of children that mutate"),
        ("--penalty", paper.penalty, "the coefficient on broken rules"),
    ):
        add(flag, type=float, default=value, metavar="X", help=meaning + default)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    settings, project = _settings(options), load_project(options.file)
    if options.max_tcg is not None:
        require_between("cap on TCG", options.max_tcg, 0, 1e6)
        project = replace(project, max_tcg=options.max_tcg)
    if options.output:
        require_savable(options.output)

    RunPlan.of(project, settings)  # bad settings are refused before anything else is said
    for warning in warnings_before_a_run(project, settings.module):
        remark(warning)
    with watching() as watch:
        result = run(
            project,
            settings,
            watch.interrupted.is_set,
            lambda progress: watch.show(describe_progress(progress), progress.fraction),
            watch.compiling,
            lambda reason: watch.warn(describe_impossible(reason)),
        )
    if costlier := costlier_warning(project, result.project):
        if options.output and options.output.exists() and options.output.samefile(options.file):
            keeping, kept = keep_previous(project, result.project)
            result, costlier = replace(result, project=keeping), f"{costlier} {kept}"
        result = replace(result, notices=(*result.notices, costlier))
    return hand_over(
        result, options, lambda _: _print_summary(project, result), _extras(result, settings)
    )


def _settings(options: argparse.Namespace) -> Settings:
    return replace(
        search_settings(options),
        stage=options.stage,
        module=options.module,
        objective=options.objective,
        engine=options.engine,
        paper=PaperSettings(
            population=options.population,
            crossover_rate=options.crossover_rate,
            mutation_rate=options.mutation_rate,
            penalty=options.penalty,
        ),
    )


def _print_summary(before: Project, result: Result) -> None:
    if before.name:
        say(before.name, "bold")
    if result.solved:
        print_figures(measure(result.project), measure(before))
    for finding in findings(result):
        say(finding)


def _extras(result: Result, settings: Settings) -> dict[str, object]:
    extras: dict[str, object] = {}
    if settings.engine == "exact":
        extras |= {"lower_bound": result.lower_bound, "proven": bool(result.proven)}
    if settings.stage == "plant":
        extras["sequential_cost"] = result.sequential_cost
    return extras
