"""Bringing a run's result into a project without losing an edit or a cheaper layout."""

import math
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.edits.alternatives import keep_layout
from topsides_gui._model.edits.basic import fresh_id
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._model.edits.renaming import carried_over
from topsides_gui._model.edits.search_results import merge_layout
from topsides_gui._model.figures import measure
from topsides_gui._model.project import Assignment, Layout, Project
from topsides_gui._model.search_inputs import plan_inputs
from topsides_gui._model.wording import counted, listed, money
from topsides_gui._solve.outcome import Result
from topsides_gui._verify.assessment import assess


class Applied(NamedTuple):
    project: Project
    remarks: list[str]  # for the user


def apply_result(started: Project, now: Project, result: Result) -> Applied:
    """`now` is the project that the run `started` on, with any edits made meanwhile."""
    project, remarks = _with_found_layout(started, now, result)
    if result.project.front != started.front:
        front = _carried_front(result.project.front, started, now)
        project = replace(project, front=front or now.front)
        if not front:
            remarks.append("Its Pareto front is not kept, since the modules or zones have changed.")
        elif plan_inputs(started) != plan_inputs(now):
            remarks.append("Its Pareto front is kept, and measured on the edited case.")
    if warning := costlier_warning(now, project):
        project, kept = keep_previous(now, project)
        remarks.insert(0, f"{warning} {kept}")
    return Applied(project, remarks)


def costlier_warning(before: Project, after: Project) -> str | None:
    """What to say if a run has raised the total cost."""
    old, new = measure(before).total_cost, measure(after).total_cost
    if old is None or new is None or new <= old or math.isclose(new, old):
        return None
    broken = len(assess(before).violations)
    return (
        f"The total cost has risen from {money(old, after.currency)} to "
        f"{money(new, after.currency)}"
        + (f", but the previous layout broke {counted(broken, 'rule')}." if broken else ".")
    )


def keep_previous(before: Project, after: Project) -> tuple[Project, str]:
    """`after` with the layout from `before` as an alternative, and a sentence that names it."""
    project, name = _kept(after, "Before search 1", before.layout)
    return project, f"The previous layout is kept as the alternative '{name}'."


def _with_found_layout(started: Project, now: Project, result: Result) -> Applied:
    found = result.project.layout
    project, edited = merge_layout(started, now, found)
    if edited:
        reason = f"You edited {listed(edited)} during the search, and those edits stand."
    elif result.solved and found == started.layout:
        return Applied(project, ["Nothing better than the current layout was found."])
    else:
        reason = ""
    # Parts that are valid each alone can break a link between them.
    if now is not started and _faults(project) - _faults(now) - _faults(result.project):
        project = now
        reason = (
            "The result breaks a rule with your edits, so it is not applied; those edits stand."
        )
    if not reason:
        return Applied(project, [])
    layout = with_layout(project, carried_over(found, started, now)).layout
    project, name = _kept(project, "Search 1", layout)
    return Applied(project, [f"{reason} The search's layout is kept as the alternative '{name}'."])


def _faults(project: Project) -> set[tuple[object, ...]]:
    return {(each.rule, each.module, each.ids, each.links) for each in assess(project).violations}


def _carried_front(
    front: tuple[Assignment, ...], started: Project, now: Project
) -> tuple[Assignment, ...]:
    """The points that still give every module a zone, with any new names."""
    points = (carried_over(Layout(modules=point), started, now).modules for point in front)
    return tuple(
        {module: point[module] for module in now.module_by_id}
        for point in points
        if all(point.get(module) in now.zone_by_id for module in now.module_by_id)
    )


def _kept(project: Project, first_name: str, layout: Layout) -> tuple[Project, str]:
    """A layout that is already an alternative is not kept twice."""
    for each in project.alternatives:
        if each.layout == layout:
            return project, each.name
    name = fresh_id(first_name, {each.name for each in project.alternatives})
    return keep_layout(project, name, layout), name
