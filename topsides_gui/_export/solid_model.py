"""What a 3D file holds: the solids in a scope, and notes on what is wrong or left out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from topsides_gui._export.progress import Progress
from topsides_gui._export.scope import Scope
from topsides_gui._files.errors import ProjectError
from topsides_gui._model.project import Link, Pipe, Project
from topsides_gui._model.queries import decks_of, placements_of, zone_of
from topsides_gui._model.routes import Routing, line_label
from topsides_gui._model.shapes.plant import module_alone, whole_ship
from topsides_gui._model.shapes.solids import Assembly, Part, Solid
from topsides_gui._model.wording import listed
from topsides_gui._route.routing import merged, route_project
from topsides_gui._verify.assessment import Assessment

_MOST_NAMED = 30


class SolidModel(NamedTuple):
    assessment: Assessment
    assemblies: list[Assembly]
    omissions: list[str]  # sentences

    @property
    def project(self) -> Project:
        return self.assessment.project

    @property
    def summary(self) -> str:
        return " ".join([self.assessment.verdict, *self.omissions])

    def problems_of(self, assembly: Assembly, solid: Solid) -> list[str]:
        """The rules that an item breaks."""
        if assembly.module is None or solid.part is not Part.ITEM:
            return []
        violations = self.assessment.equipment_violations[assembly.module.id]
        return [each.message for each in violations if solid.name in each.items]


def solid_model(assessment: Assessment, scope: Scope, progress: Progress) -> SolidModel:
    project = assessment.project
    progress.report(0, 0, "Routing the pipes")
    routing = _routing(project, scope, progress)
    progress.report(0, 0, "Building the solids")
    if scope.plan:
        assemblies = whole_ship(project, routing, scope.decks)
    else:
        modules = [project.module_by_id[each] for each in scope.decks]
        assemblies = [module_alone(project, module, routing) for module in modules]
    omissions = [
        f"Left out, with {reason}: {listed(names, _MOST_NAMED)}."
        for reason, names in _omitted(project, scope, assemblies).items()
        if names
    ]
    assemblies = [each._replace(solids=tuple(_kept(each, scope))) for each in assemblies]
    if not any(each.solids for each in assemblies):
        raise ProjectError("there is nothing to export in 3D: no hull, placed module or deck")
    for omission in omissions:
        progress.on_note(omission)
    return SolidModel(assessment, [each for each in assemblies if each.solids], omissions)


def _routing(project: Project, scope: Scope, progress: Progress) -> Routing:
    should_stop = progress.should_stop
    if scope.plan and scope.decks:
        return route_project(project, None, should_stop)
    return merged(route_project(project, each, should_stop) for each in scope.decks)


def _kept(assembly: Assembly, scope: Scope) -> Iterator[Solid]:
    """A direct line is left out, since in a file it would pass for a pipe."""
    module, unwanted = assembly.module, set[int]()
    if module and module.id in scope.decks:
        unwanted = set(range(1, decks_of(module).count + 1)) - set(scope.decks[module.id])
    for solid in assembly.solids:
        is_elsewhere = bool(solid.decks) and unwanted.issuperset(solid.decks)
        if solid.part is not Part.DIRECT_LINE and not is_elsewhere:
            yield solid


def _omitted(project: Project, scope: Scope, assemblies: list[Assembly]) -> dict[str, list[str]]:
    modules = [each.module for each in assemblies if each.module and each.module.id in scope.decks]
    lines: dict[str | None, Sequence[Pipe | Link]] = {it.id: it.pipes for it in modules}
    if scope.plan and scope.decks:
        lines[None] = project.links
    routed = {
        (each.module.id if each.module else None, solid.row)
        for each in assemblies
        for solid in each.solids
        if solid.part is Part.PIPE
    }
    return {
        "no zone": [it.id for it in project.modules if scope.plan and not zone_of(project, it.id)],
        "no place on a deck": [
            f"{module.id} {item.id}"
            for module in modules
            for item in module.equipment
            if item.id not in placements_of(project, module.id)
        ],
        "no route": [
            f"{module_id or 'link'} {line_label(line)}"
            for module_id, rows in lines.items()
            for row, line in enumerate(rows)
            if (module_id, row) not in routed
        ],
    }
