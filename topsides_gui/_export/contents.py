"""All that an export shows, worked out once for every format."""

from dataclasses import dataclass
from functools import cached_property

from topsides_gui._drawing.scene import Scene
from topsides_gui._export.progress import Progress
from topsides_gui._export.scope import Scope
from topsides_gui._model.project import Project
from topsides_gui._model.routes import Routing
from topsides_gui._model.wording import counted
from topsides_gui._review.review import Review, review, verdict
from topsides_gui._route.routing import merged, route_project
from topsides_gui._route.take_off import TakeOff, take_off
from topsides_gui._verify.assessment import Assessment


@dataclass(frozen=True)
class Contents:
    assessment: Assessment
    scope: Scope
    routing: Routing
    take_off: TakeOff
    review: Review

    @property
    def project(self) -> Project:
        return self.assessment.project

    @property
    def title(self) -> str:
        return self.project.name or "Topsides layout"

    @property
    def verdict(self) -> str:
        return verdict(self.assessment, self.review)

    def scene(self, module_id: str) -> Scene:
        return Scene(self.assessment, module_id, routing=self.routing)

    @cached_property
    def routing_note(self) -> str:
        """Says that some lines are drawn direct, and why if they share a reason. Often empty."""
        direct = [it for it in self.take_off.lines if it.routed is None and it.estimate is not None]
        failed = {(each.module, each.row) for each in self.routing.unrouted}
        reasons = [line.reason for line in direct if (line.module, line.row) in failed]
        if not reasons:
            return ""
        note = f"Drawn direct, with no route: {counted(len(reasons), 'line')}."
        return f"{note} {reasons[0]}" if len(set(reasons)) == 1 else note


def gather(assessment: Assessment, scope: Scope, progress: Progress) -> Contents:
    project = assessment.project
    progress.report(0, 0, "Routing pipes")
    routing = _route(project, scope, progress)
    progress.report(0, 0, "Reviewing the layout")
    lengths = take_off(project, routing, scope.only_module)
    contents = Contents(assessment, scope, routing, lengths, review(project))
    if contents.routing_note:
        progress.on_note(contents.routing_note)
    return contents


def _route(project: Project, scope: Scope, progress: Progress) -> Routing:
    """A link avoids the pipes of its modules, so drawing one takes the whole plant's routes."""
    should_stop = progress.should_stop
    linked = {end.module for link in project.links for end in (link.source, link.target)}
    if linked and (scope.plan or linked & scope.decks.keys()):
        return route_project(project, None, should_stop)
    return merged(route_project(project, module_id, should_stop) for module_id in scope.decks)
