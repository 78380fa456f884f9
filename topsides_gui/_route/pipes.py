"""Routes the pipes of one module, in its own coordinates."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from topsides_gui._model.geometry import Point, nozzles_of
from topsides_gui._model.routes import CLEARANCE, Routing, diameter_of
from topsides_gui._route.jobs import ModuleJob
from topsides_gui._route.lines import Space, route_lines
from topsides_gui._route.module_space import ModuleSpace, NoRoute, Numbering
from topsides_gui._route.regions import Kind, Region, Regions
from topsides_gui._route.request import Request


def route_pipes(job: ModuleJob, should_stop: Callable[[], bool]) -> Routing:
    numbering, pipes = Numbering(), job.module.pipes
    space = ModuleSpace(job, Point(0.0, 0.0), numbering)

    def request_for(row: int) -> Request:
        pipe = pipes[row]
        first, last = nozzles_of(pipe)
        return Request(
            row=row,
            radius=diameter_of(pipe) / 2,
            start=space.end(pipe.source, first),
            end=space.end(pipe.target, last),
            may_rise=pipe.min_drop is None,
            limits=space.bounds,
        )

    fixed = Regions.of(
        [*space.regions(), *space.floors(*space.bounds), *space.edges(), *_link_nozzles(job, space)]
    )
    return route_lines(job.module.id, pipes, request_for, Space(fixed, numbering, {}), should_stop)


def _link_nozzles(job: ModuleJob, space: ModuleSpace) -> Iterator[Region]:
    """Links are routed later, so their given nozzles are kept free."""
    for item, nozzle, diameter in job.link_nozzles:
        with suppress(NoRoute):
            end = space.end(item, nozzle)
            assert end.nozzle is not None
            yield Region(Kind.NOZZLE, end.point, end.point, end.nozzle, diameter / 2 + CLEARANCE)
