"""A run in words, for the terminal and the window alike."""

from collections.abc import Iterator

from topsides_gui._model.figures import measure
from topsides_gui._model.wording import money, number, off_centre
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._verify.violation import Violation


def subject_of(progress: Progress) -> str:
    names = {"modules": "Modules", "plant": "Whole plant"}
    return names.get(progress.stage) or f"Equipment of {progress.module}"


def describe_progress(progress: Progress) -> str:
    best = "nothing valid yet" if progress.cost is None else f"cost {number(progress.cost, 1)}"
    return f"{subject_of(progress)}: generation {progress.generation:,}, {best}"


def describe_impossible(reason: Violation) -> str:
    return f"{reason} The search goes on with the rest."


def findings(result: Result) -> Iterator[str]:
    """What a run has to say beyond the figures of its layout."""
    if result.interrupted:
        yield "Stopped early, with the best so far." if result.solved else "Stopped."
    if result.proven:
        yield "The equipment layout is proven optimal."
    elif result.lower_bound is not None:
        yield (
            f"Not proven optimal: the equipment costs at least {number(result.lower_bound, 1)}, "
            f"a gap of {result.gap:.1%}."
        )
    if result.sequential_cost is not None:
        figures = measure(result.project)
        saving = result.sequential_cost - (figures.total_cost or 0.0)
        centre = figures.centre_of_gravity
        tcg = off_centre(None if centre is None else centre.y)
        amount = money(saving, result.project.currency, 1)
        yield (
            f"Saves {amount} ({saving / (result.sequential_cost or 1):.1%}) over the "
            f"two stages in sequence, with a TCG of {tcg}."
        )
