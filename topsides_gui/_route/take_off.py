"""The take-off: how much pipe the routes need, beside the estimate that the cost uses."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from topsides_gui._model.figures import PipeFigures, measure_link, measure_module
from topsides_gui._model.project import Link, Pipe, Project
from topsides_gui._model.queries import equipped_modules, placements_of
from topsides_gui._model.routes import Routing, end_names, line_label
from topsides_gui._model.wording import UNKNOWN, number

NOT_YET_ROUTED = "It has not been routed yet."


@dataclass(frozen=True, kw_only=True)
class LineTakeOff:
    module: str | None  # None for a link
    row: int
    line: Pipe | Link
    estimate: float | None  # None if an end has no place
    routed: float | None
    bends: int | None
    reason: str  # why it has no route, or nothing

    @property
    def label(self) -> str:
        return line_label(self.line)

    @property
    def source(self) -> str:
        return end_names(self.line)[0]

    @property
    def target(self) -> str:
        return end_names(self.line)[1]

    @property
    def size(self) -> float | None:
        return self.line.size

    @property
    def length(self) -> float:
        """What the line adds to the totals. One with no route counts at its estimate."""
        return (self.estimate or 0.0) if self.routed is None else self.routed


class Total(NamedTuple):
    lines: int
    unrouted: int
    estimate: float
    length: float
    bends: int


@dataclass(frozen=True)
class TakeOff:
    lines: tuple[LineTakeOff, ...]
    by_size: Mapping[float | None, Total]  # the largest first, and lines with no size last
    by_module: Mapping[str | None, Total]  # links last
    total: Total


def take_off(project: Project, routing: Routing, module_id: str | None = None) -> TakeOff:
    """Of every pipe and link, or of one module's pipes."""
    routes = {(route.module, route.row): route for route in routing.routes}
    reasons = {(each.module, each.row): each.message for each in routing.unrouted}
    lines = []
    for module, row, line, figures in _measured_lines(project, module_id):
        route = routes.get((module, row))
        lines.append(
            LineTakeOff(
                module=module,
                row=row,
                line=line,
                estimate=figures.length if figures else None,
                routed=route.length if route else None,
                bends=route.bends if route else None,
                reason="" if route else reasons.get((module, row), NOT_YET_ROUTED),
            )
        )
    sizes, modules = defaultdict(list), defaultdict(list)
    for each in lines:
        sizes[each.size].append(each)
        modules[each.module].append(each)
    return TakeOff(
        lines=tuple(lines),
        by_size={size: _total(sizes[size]) for size in sorted(sizes, key=lambda s: -(s or 0))},
        by_module={module: _total(group) for module, group in modules.items()},
        total=_total(lines),
    )


def module_label(module_id: str | None) -> str:
    return "Links" if module_id is None else module_id


def size_label(size: float | None) -> str:
    return "No size" if size is None else f"{number(size)} in"


def length_label(length: float | None) -> str:
    return UNKNOWN if length is None else f"{length:,.1f}"


def _measured_lines(
    project: Project, module_id: str | None
) -> Iterator[tuple[str | None, int, Pipe | Link, PipeFigures | None]]:
    for module in equipped_modules(project):
        if module_id in (None, module.id):
            figures = measure_module(module, placements_of(project, module.id)).pipes
            for row, pipe in enumerate(module.pipes):
                yield module.id, row, pipe, figures[row]
    if module_id is None:
        for row, link in enumerate(project.links):
            yield None, row, link, measure_link(project, link)


def _total(lines: Sequence[LineTakeOff]) -> Total:
    return Total(
        lines=len(lines),
        unrouted=sum(line.routed is None for line in lines),
        estimate=math.fsum(line.estimate or 0.0 for line in lines),
        length=math.fsum(line.length for line in lines),
        bends=sum(line.bends or 0 for line in lines),
    )
