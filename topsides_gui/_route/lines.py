"""What routing a module's pipes and routing the links share: from lines to routes and reasons."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from topsides_gui._model.project import Link, Pipe
from topsides_gui._model.routes import Route, Routing, Unrouted, diameter_of, line_label
from topsides_gui._model.wording import listed, metres
from topsides_gui._route.module_space import NoRoute, Numbering
from topsides_gui._route.regions import Regions
from topsides_gui._route.request import Request
from topsides_gui._route.rip_up import Laid, Router
from topsides_gui._route.search import enclosed_end, find_path


class Space(NamedTuple):
    """What is there before any of the lines is routed."""

    fixed: Regions
    numbering: Numbering
    laid: Laid


def route_lines(
    module_id: str | None,
    lines: Sequence[Pipe | Link],
    request_for: Callable[[int], Request],
    space: Space,
    should_stop: Callable[[], bool],
) -> Routing:
    """`request_for` takes a row, and may raise NoRoute."""
    requests, reasons = [], {}
    for row in range(len(lines)):
        try:
            requests.append(_checked(request_for(row)))
        except NoRoute as refusal:
            reasons[row] = str(refusal)
    router = Router(requests, space.fixed, space.laid, should_stop)
    router.run()
    for request in requests:
        if request.row not in router.paths:
            reasons[request.row] = _reason(router, request, lines, space)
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


def _reason(router: Router, request: Request, lines: Sequence[Pipe | Link], space: Space) -> str:
    blockers = router.blockers(request.row)
    for row in blockers:
        if end := request.crowded_end(router.requests[row]):
            return (
                f"Its nozzle on {end.name} is too near that of {line_label(lines[row])} "
                "for both pipes to fit. Move one, or give both the same position."
            )
    if blockers:
        labels = listed((line_label(lines[row]) for row in blockers), most=4)
        return f"There is no room for it beside {labels}."
    way, pipe = f"from {request.start.name} to {request.end.name}", metres(2 * request.radius)
    pumped = replace(request, may_rise=True)
    if enclosure := enclosed_end(pumped, space.fixed):
        end, walls = enclosure
        names = dict.fromkeys(map(space.numbering.name, walls.kind, walls.owner.tolist()))
        cause = f" by {listed(names, most=4)}" if names else ""
        return f"Its nozzle on {end.name} is shut in{cause}: a pipe {pipe} wide cannot leave it."
    if not request.may_rise and find_path(pumped, space.fixed):
        return f"It flows by gravity, but every clear way {way} rises somewhere."
    return f"There is no clear way {way} for a pipe {pipe} wide."
