"""Routes a project's pipes and links."""

from collections.abc import Callable, Iterable, Mapping

from topsides_gui._model.project import Project
from topsides_gui._model.routes import Routing, Unrouted
from topsides_gui._route.jobs import Job, LinksJob, ModuleJob, RefusedJob, jobs_of
from topsides_gui._verify.routes import check_links, check_pipes
from topsides_gui._verify.violation import Violation

FAILED_CHECK = "The route that was found failed the check."


def route_project(
    project: Project,
    module_id: str | None = None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Routing:
    """Every pipe and link, or one module's pipes. The same layout always gives the same routes.

    If it is stopped, the result holds only the modules that were finished.
    """
    done: dict[str | None, Routing] = {}
    for key, job in jobs_of(project, module_id).items():
        routing = route_job(job, done, should_stop)
        if routing is None:
            break
        done[key] = routing
    return merged(done.values())


def route_job(
    job: Job, done: Mapping[str | None, Routing], should_stop: Callable[[], bool]
) -> Routing | None:
    """None if it was stopped. The links need the routes of every module to be in `done`."""
    if isinstance(job, RefusedJob):
        refused = (
            Unrouted(module=job.module_id, row=row, message=job.reason) for row in range(job.count)
        )
        return Routing((), tuple(refused))

    # These load numba, which is slow.
    from topsides_gui._route.links import route_links
    from topsides_gui._route.pipes import route_pipes
    from topsides_gui._route.rip_up import Stopped

    try:
        if isinstance(job, LinksJob):
            routing = route_links(job, done, should_stop)
        else:
            routing = route_pipes(job, should_stop)
    except Stopped:
        return None
    return _without_faults(routing, _faults(job, routing, done))


def _faults(
    job: ModuleJob | LinksJob, routing: Routing, done: Mapping[str | None, Routing]
) -> list[Violation]:
    if isinstance(job, ModuleJob):
        return check_pipes(job.module, job.placements, routing.routes)
    placed = [(j.module, j.placements, zone) for j, zone in job.modules if zone and j.module.decks]
    pipes = [each for module_id, each in done.items() if module_id is not None]
    return check_links(job.links, placed, job.rack, merged([*pipes, routing]).routes)


def _without_faults(routing: Routing, faults: list[Violation]) -> Routing:
    """A route that fails the check is never shown: its line is listed as having none."""
    failed = {
        row: Unrouted(module=fault.module, row=row, message=f"{FAILED_CHECK} {fault.message}")
        for fault in faults
        for row in fault.pipes + fault.links
    }
    return Routing(
        tuple(route for route in routing.routes if route.row not in failed),
        tuple(sorted((*routing.unrouted, *failed.values()), key=lambda each: each.row)),
    )


def merged(parts: Iterable[Routing]) -> Routing:
    routings = list(parts)
    return Routing(
        tuple(route for routing in routings for route in routing.routes),
        tuple(each for routing in routings for each in routing.unrouted),
    )
