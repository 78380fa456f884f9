"""What lies under the pointer on the plan, and what there is to say about it."""

from topsides_gui._drawing.geometry import Spot, box_around, box_of, passes_near
from topsides_gui._drawing.plan import module_blocks
from topsides_gui._drawing.plan_links import link_routes
from topsides_gui._model.project import Link, Module, Project, Zone
from topsides_gui._model.wording import counted, metres, number, off_centre, tonnes
from topsides_gui._verify.assessment import Assessment


def module_at(project: Project, spot: Spot) -> str | None:
    blocks = reversed(module_blocks(project).items())
    return next((module for module, block in blocks if block.holds(*spot)), None)


def zone_at(project: Project, spot: Spot) -> Zone | None:
    return next((zone for zone in reversed(project.zones) if box_of(zone).holds(*spot)), None)


def link_at(project: Project, spot: Spot, reach: float) -> int | None:
    routes = link_routes(project)
    for within in (reach / 4, reach / 2, reach):  # lanes lie close together
        for row, route in routes.items():
            if passes_near(route, spot, within):
                return row
    return None


def describe_module(module: Module) -> str:
    facts = [tonnes(module.weight)]
    facts += [counted(len(module.equipment), "item")] * bool(module.equipment)
    facts += [f"locked to {module.locked_to}"] * bool(module.locked_to)
    return f"{module.id} {module.name}".strip() + f"\n{', '.join(facts)}"


def describe_link(link: Link) -> str:
    route = f"{' '.join(link.source)} to {' '.join(link.target)}"
    return f"Link {link.id or ''} {link.name}".strip() + f"\n{route}"


def describe_plan(assessment: Assessment, spot: Spot, reach: float) -> str:
    project, centre = assessment.project, assessment.figures.centre_of_gravity
    if centre and box_around(centre.x, centre.y, 4 * reach, 4 * reach).holds(*spot):
        return f"Centre of gravity\n{number(centre.x)} m from aft, TCG {off_centre(centre.y)}"
    module, zone = module_at(project, spot), zone_at(project, spot)
    if zone is None:
        row = link_at(project, spot, reach)
        return "" if row is None else describe_link(project.links[row])
    lines = [describe_module(project.module_by_id[module])] if module else []
    limit = "" if zone.max_weight is None else f", up to {tonnes(zone.max_weight)}"
    title = f"Zone {zone.id} {zone.name}".strip()
    lines.append(f"{title}: {number(zone.length)} × {metres(zone.width)}{limit}")
    lines += [
        each.message
        for each in assessment.plan_violations
        if module in each.modules or zone.id in each.zones
    ][:5]
    if on_decks := assessment.equipment_violations.get(module or ""):
        lines.append(f"{counted(len(on_decks), 'problem')} on its decks.")
    return "\n".join(lines)
