"""All the advice on a project, less what the user has dismissed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from topsides_gui._model.project import Dismissal, Module, Project
from topsides_gui._model.queries import equipped_modules, placements_of
from topsides_gui._model.wording import counted
from topsides_gui._review import balance, case_data, escape, maintenance, pump_suction, spares
from topsides_gui._review.finding import Finding, Severity
from topsides_gui._verify.assessment import Assessment

# These read one module and its placements only, so their findings last until one of those changes.
_OF_ONE_MODULE = (maintenance, spares, escape, balance)


@dataclass(frozen=True)
class Review:
    project: Project
    findings: tuple[Finding, ...]  # the most serious first
    dismissed: tuple[tuple[Finding, Dismissal], ...]
    reusable: Mapping[str, tuple[Finding, ...]]  # by module, for the next review

    @property
    def points(self) -> int:
        return sum(finding.severity is not Severity.NOTE for finding in self.findings)


def review(project: Project, previous: Review | None = None) -> Review:
    """Modules unchanged since `previous` are not walked through again."""
    modules = equipped_modules(project)
    reusable = {module.id: _of_one_module(project, module, previous) for module in modules}
    found = [*case_warnings(project), *balance.plan_findings(project)]
    for module in modules:
        found += (*pump_suction.findings(project, module), *reusable[module.id])
    found.sort(key=lambda finding: finding.severity)
    reasons = {_key(each): each for each in project.dismissed}
    return Review(
        project=project,
        findings=tuple(each for each in found if _key(each) not in reasons),
        dismissed=tuple((each, reasons[_key(each)]) for each in found if _key(each) in reasons),
        reusable=reusable,
    )


def case_warnings(project: Project) -> list[Finding]:
    """The gaps in the case itself, dismissed or not."""
    modules = equipped_modules(project)
    on_decks = (each for module in modules for each in case_data.findings(project, module))
    return [*case_data.plan_findings(project), *on_decks]


def warnings_before_a_run(project: Project, module_id: str | None = None) -> list[str]:
    dismissed = set(map(_key, project.dismissed))
    return [
        str(finding)
        for finding in case_warnings(project)
        if module_id in (None, finding.module) and _key(finding) not in dismissed
    ]


def verdict(assessment: Assessment, reviewed: Review) -> str:
    """A layout is called verified only if there is also nothing to review."""
    if assessment.violations or assessment.figures.total_cost is None:
        return assessment.verdict
    if not reviewed.points:
        return "Verified: every rule holds."
    return f"Rules hold; {counted(reviewed.points, 'point')} to review."


def dismiss(project: Project, finding: Finding, reason: str) -> Project:
    return replace(project, dismissed=(*project.dismissed, finding.dismissal(reason)))


def restore(project: Project, finding: Finding) -> Project:
    kept = (each for each in project.dismissed if _key(each) != _key(finding))
    return replace(project, dismissed=tuple(kept))


def apply_fixes(project: Project, findings: Iterable[Finding]) -> Project:
    for finding in findings:
        if finding.fix:
            project = finding.fix.apply(project)
    return project


def _key(point: Finding | Dismissal) -> tuple[object, ...]:
    return point.kind, point.module, point.deck, frozenset(point.ids)


def _of_one_module(
    project: Project, module: Module, previous: Review | None
) -> tuple[Finding, ...]:
    if (
        previous is not None
        and previous.project.module_by_id.get(module.id) is module
        and placements_of(previous.project, module.id) == placements_of(project, module.id)
    ):
        return previous.reusable[module.id]
    return tuple(each for topic in _OF_ONE_MODULE for each in topic.findings(project, module))
