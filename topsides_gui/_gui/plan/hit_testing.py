"""What lies under the pointer on the plan."""

from topsides_gui._drawing.geometry import Spot, box_of, passes_near
from topsides_gui._drawing.plan import module_blocks
from topsides_gui._drawing.plan_links import link_routes
from topsides_gui._model.project import Landmark, Project, Zone
from topsides_gui._model.routes import Routing


def module_at(project: Project, spot: Spot) -> str | None:
    blocks = reversed(module_blocks(project).items())
    return next((module for module, block in blocks if block.holds(*spot)), None)


def zone_at(project: Project, spot: Spot) -> Zone | None:
    return next((zone for zone in reversed(project.zones) if box_of(zone).holds(*spot)), None)


def landmark_at(project: Project, spot: Spot) -> Landmark | None:
    return next((it for it in reversed(project.landmarks) if box_of(it).holds(*spot)), None)


def link_at(project: Project, spot: Spot, reach: float, routing: Routing | None) -> int | None:
    routes = link_routes(project, routing)
    for within in (reach / 4, reach / 2, reach):  # lanes lie close together
        for row, route in routes.items():
            if passes_near(route, spot, within):
                return row
    return None
