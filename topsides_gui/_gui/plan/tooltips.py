"""What the plan tells of the thing under the pointer."""

from topsides_gui._drawing.geometry import Spot, box_around
from topsides_gui._gui.canvas.line_tips import line_facts
from topsides_gui._gui.plan.hit_testing import landmark_at, link_at, module_at, zone_at
from topsides_gui._model.project import Landmark, Link, Module
from topsides_gui._model.routes import Routing
from topsides_gui._model.wording import counted, metres, number, off_centre, tonnes
from topsides_gui._verify.assessment import Assessment


def describe_module(module: Module) -> str:
    facts = [module.system] * bool(module.system) + [tonnes(module.weight)]
    facts += [counted(len(module.equipment), "item")] * bool(module.equipment)
    facts += [f"locked to {module.locked_to}"] * bool(module.locked_to)
    return f"{module.id} {module.name}".strip() + f"\n{', '.join(facts)}"


def describe_link(link: Link) -> str:
    route = f"{' '.join(link.source)} to {' '.join(link.target)}"
    return "\n".join([f"Link {link.id or ''} {link.name}".strip(), route, *line_facts(link)])


def describe_plan(
    assessment: Assessment, spot: Spot, reach: float, routing: Routing | None = None
) -> str:
    project, centre = assessment.project, assessment.figures.centre_of_gravity
    if centre and box_around(centre.x, centre.y, 4 * reach, 4 * reach).holds(*spot):
        return f"Centre of gravity\n{number(centre.x)} m from aft, TCG {off_centre(centre.y)}"
    module, zone = module_at(project, spot), zone_at(project, spot)
    if module is None and (landmark := landmark_at(project, spot)):
        return _describe_landmark(assessment, landmark)
    if zone is None:
        row = link_at(project, spot, reach, routing)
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


def _describe_landmark(assessment: Assessment, landmark: Landmark) -> str:
    title = f"Landmark {landmark.id} {landmark.name}".strip()
    size = f"{number(landmark.length)} × {metres(landmark.width)}"
    problems = [it.message for it in assessment.plan_violations if landmark.id in it.ids]
    return "\n".join([f"{title}: {size}", *problems[:5]])
