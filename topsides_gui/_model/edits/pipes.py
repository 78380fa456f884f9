"""Adding and reversing a module's pipes, and moving the nozzles of pipes and links."""

from collections.abc import Collection
from dataclasses import replace
from typing import TypeVar

from topsides_gui._model.edits.basic import EditError, with_module
from topsides_gui._model.geometry import Nozzle, nozzles_of
from topsides_gui._model.project import Line, Pipe, Project
from topsides_gui._model.rates import DEFAULT_CONNECTION, rates_of, with_derived_rates

_Line = TypeVar("_Line", bound=Line)


def add_pipe(project: Project, module_id: str, source: str, target: str) -> Project:
    """The new pipe is the module's last.

    It takes the size, flow and density of the pipe before it, and its rates are derived from them.
    If that pipe has no size, it takes its rates.
    """
    if source == target:
        raise EditError("A pipe joins two different items.")
    module = project.module_by_id[module_id]
    pipe = Pipe(source=source, target=target, connection=DEFAULT_CONNECTION)
    if module.pipes:
        last = module.pipes[-1]
        pipe = replace(pipe, size=last.size, flow=last.flow, density=last.density)
        if any(rates_of(last)):
            pipe = replace(pipe, **rates_of(last)._asdict())
    pipe = with_derived_rates(pipe, project.prices)
    return with_module(project, replace(module, pipes=(*module.pipes, pipe)))


def reverse_pipes(project: Project, module_id: str, rows: Collection[int]) -> Project:
    """Each nozzle stays where it is on its item."""

    def reverse(pipe: Pipe) -> Pipe:
        start, end = nozzles_of(pipe)
        return with_nozzles(replace(pipe, source=pipe.target, target=pipe.source), end, start)

    module = project.module_by_id[module_id]
    pipes = tuple(reverse(pipe) if row in rows else pipe for row, pipe in enumerate(module.pipes))
    return with_module(project, replace(module, pipes=pipes))


def with_nozzles(line: _Line, start: Nozzle, end: Nozzle) -> _Line:
    return replace(
        line,
        from_height=start.height,
        from_along=start.along,
        from_across=start.across,
        to_height=end.height,
        to_along=end.along,
        to_across=end.across,
    )


def move_nozzle(
    project: Project,
    module_id: str | None,
    row: int,
    end: int,
    along: float | None,
    across: float | None,
) -> Project:
    """Of a module's pipe, or with no module of a link. `end` is 0 for its start, or else 1."""

    def moved(lines: tuple[_Line, ...]) -> tuple[_Line, ...]:
        nozzles = list(nozzles_of(lines[row]))
        nozzles[end] = nozzles[end]._replace(along=along, across=across)
        return (*lines[:row], with_nozzles(lines[row], *nozzles), *lines[row + 1 :])

    if module_id is None:
        return replace(project, links=moved(project.links))
    module = project.module_by_id[module_id]
    return with_module(project, replace(module, pipes=moved(module.pipes)))


def clear_nozzles(project: Project, module_id: str, rows: Collection[int]) -> Project:
    """Both ends of the pipes go back to their items' centres. Their heights stay."""
    for row in rows:
        for end in (0, 1):
            project = move_nozzle(project, module_id, row, end, None, None)
    return project
