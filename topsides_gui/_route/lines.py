"""What routing a module's pipes and routing the links share: from lines to routes and reasons."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import product

from topsides_gui._model.project import Link, Pipe
from topsides_gui._model.routes import CLEARANCE, Route, Routing, Unrouted, diameter_of, line_label
from topsides_gui._model.wording import listed, metres
from topsides_gui._route.module_space import NoRoute
from topsides_gui._route.regions import Path, Regions
from topsides_gui._route.request import End, Request
from topsides_gui._route.rip_up import Router


def route_lines(
    module_id: str | None,
    lines: Sequence[Pipe | Link],
    request_for: Callable[[int], Request],
    fixed: Regions,
    should_stop: Callable[[], bool],
    laid: Mapping[int, Mapping[int, Path]] | None = None,
) -> Routing:
    """`request_for` takes a row, and may raise NoRoute. The rest is as for `Router`."""
    requests, reasons = [], {}
    for row in range(len(lines)):
        try:
            requests.append(_checked(request_for(row)))
        except NoRoute as refusal:
            reasons[row] = str(refusal)
    router = Router(requests, fixed, should_stop, laid)
    router.run()
    for request in requests:
        if request.row not in router.paths:
            reasons[request.row] = _reason(router, request, lines)
    return Routing(
        tuple(
            Route(module=module_id, row=row, diameter=diameter_of(lines[row]), points=path)
            for row, path in sorted(router.paths.items())
        ),
        tuple(Unrouted(module=module_id, row=row, message=reasons[row]) for row in sorted(reasons)),
    )


def _checked(request: Request) -> Request:
    if request.start.nozzle is not None and request.start.nozzle == request.end.nozzle:
        raise NoRoute("It starts and ends at the same nozzle.")
    rise = request.end.point.z - request.start.point.z
    if not request.may_rise and rise > 0:
        raise NoRoute(
            f"It flows by gravity, but its end on {request.end.name} is {metres(rise)} "
            f"above its start on {request.start.name}."
        )
    return request


def _reason(router: Router, request: Request, lines: Sequence[Pipe | Link]) -> str:
    if blockers := router.blockers(request.row):
        for row in blockers:
            if end := _crowded_end(request, router.requests[row]):
                return (
                    f"Its nozzle on {end.name} is too near that of {line_label(lines[row])} "
                    "for both pipes to fit. Move one, or give both the same position."
                )
        labels = listed((line_label(lines[row]) for row in blockers), most=4)
        return f"There is no room for it beside {labels}."
    pipe = f"a pipe {metres(2 * request.radius)} wide"
    if not request.may_rise:
        pipe += " that never rises"
    if end := router.enclosed_end(request.row):
        return (
            f"Its nozzle on {end.name} is shut in: equipment, pipes, service space or keep-out "
            f"areas leave no way out for {pipe}."
        )
    return f"There is no clear way from {request.start.name} to {request.end.name} for {pipe}."


def _crowded_end(request: Request, other: Request) -> End | None:
    """A given nozzle with no room beside one of the other line."""
    room = request.radius + other.radius + CLEARANCE
    for end, other_end in product(request.ends, other.ends):
        are_given = None not in (end.nozzle, other_end.nozzle)
        if are_given and 0 < math.dist(end.point, other_end.point) < room:
            return end
    return None
