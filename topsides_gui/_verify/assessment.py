"""A project's figures and problems together."""

from collections.abc import Mapping
from dataclasses import dataclass

from topsides_gui._model.figures import Figures, MeasuredModule, measure, measure_module
from topsides_gui._model.project import Module, Placements, Project
from topsides_gui._model.queries import equipped_modules, placements_of
from topsides_gui._model.wording import counted
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.impossible_plan import why_no_assignment
from topsides_gui._verify.links import verify_links, why_links_cannot_hold
from topsides_gui._verify.plan import verify_assignment, verify_zones
from topsides_gui._verify.violation import Violation


@dataclass(frozen=True)
class Assessment:
    """All that a view or a report needs in order to show a project."""

    project: Project
    figures: Figures
    plan_violations: tuple[Violation, ...]  # those of links too
    equipment_violations: Mapping[str, tuple[Violation, ...]]  # by module with equipment

    @property
    def violations(self) -> tuple[Violation, ...]:
        on_decks = (each for found in self.equipment_violations.values() for each in found)
        return (*self.plan_violations, *on_decks)

    @property
    def verdict(self) -> str:
        """On the rules alone. Only `_review` calls a layout verified."""
        if broken := len(self.violations):
            return f"NOT VALID: the layout breaks {counted(broken, 'rule')}."
        if self.figures.total_cost is None:
            return "No rule is broken, but not everything is laid out yet."
        return "Every rule holds."

    def first_problems(self, most: int) -> list[str]:
        """In words, and then how many more there are."""
        lines, more = [*map(str, self.violations[:most])], len(self.violations) - most
        return [*lines, f"and {more:,} more"] if more > 0 else lines


def assess(project: Project, previous: Assessment | None = None) -> Assessment:
    """Measure and verify. Modules unchanged since `previous` are skipped, so drags stay quick."""
    known_figures, known_violations = {}, {}
    modules = equipped_modules(project)
    for module in modules:
        if previous is not None and (figures := previous.figures.modules.get(module.id)):
            old = previous.project.module_by_id[module.id]
            before, now = (placements_of(it, module.id) for it in (previous.project, project))
            if old is module and before is now:
                known_violations[module.id] = previous.equipment_violations[module.id]
            else:
                figures = measure_module(module, now, MeasuredModule(old, before, figures))
            known_figures[module.id] = figures
    return Assessment(
        project=project,
        figures=measure(project, known_figures),
        plan_violations=_plan_problems(project),
        equipment_violations={
            module.id: known_violations[module.id]
            if module.id in known_violations
            else _equipment_problems(module, placements_of(project, module.id))
            for module in modules
        },
    )


# A complete layout of an impossible case shows its own faults, so only others need the proofs.


def _plan_problems(project: Project) -> tuple[Violation, ...]:
    found = verify_zones(project) + verify_assignment(project, project.layout.modules)
    if len(project.layout.modules) < len(project.modules):
        found += why_no_assignment(project)
    found += verify_links(project) or why_links_cannot_hold(project)
    return tuple(found)


def _equipment_problems(module: Module, placements: Placements) -> tuple[Violation, ...]:
    found = verify_equipment(module, placements)
    if len(placements) < len(module.equipment):
        found += why_no_placement(module)
    return tuple(found)
