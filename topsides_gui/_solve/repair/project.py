"""Repairs a project: the plan, and then each module's decks."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from topsides_gui._model.edits.basic import with_assignment, with_placements
from topsides_gui._model.project import Module, Placements, Project
from topsides_gui._model.queries import equipped_modules, has_zone_stage, placements_of
from topsides_gui._model.wording import listed
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.link_drops import LinkDrops
from topsides_gui._solve.outcome import Result
from topsides_gui._solve.repair.change import total_change
from topsides_gui._solve.run import run
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.impossible_plan import why_no_assignment
from topsides_gui._verify.links import verify_links, why_links_cannot_hold
from topsides_gui._verify.plan import verify_assignment, verify_zones
from topsides_gui._verify.violation import Violation

HELD = "held"
"""The rule of a failure that letting go of the held things might mend."""


@dataclass(frozen=True)
class Held:
    """What stays where it is, besides what is locked."""

    modules: Collection[str] = ()
    items: Mapping[str, Collection[str]] = field(default_factory=dict)  # by module


def repair(
    project: Project,
    settings: Settings,
    held: Held | None = None,
    *,
    places_empty_parts: bool = True,
    should_stop: Callable[[], bool] = lambda: False,
    on_compile: Callable[[], object] = lambda: None,
) -> Result:
    """Each part that is valid, or that cannot be made so, stays as it is.

    An empty part is a plan or a module in which nothing has a place yet.
    """
    if settings.module is not None:
        RunPlan.of(project, settings)  # refuses a module that is unknown or has no equipment
    job = _Repair(settings, held or Held(), should_stop, on_compile)
    after, failures = project, list[Violation]()
    has_plan = has_zone_stage(project) and (places_empty_parts or project.layout.modules)
    if has_plan and settings.module is None:
        after, failures = job.plan(project)
    modules = [
        module
        for module in equipped_modules(project)
        if settings.module in (None, module.id)
        and (places_empty_parts or placements_of(project, module.id))
    ]
    # The module that comes later gives way to a link, so both orders are tried.
    orders = [modules, modules[::-1]] if verify_links(after) else [modules]
    after, more = min(
        (job.decks(after, order) for order in orders),
        key=lambda outcome: (len(outcome[1]), total_change(project, outcome[0])),
    )
    return Result(
        project=after,
        solved=after.layout != project.layout,
        failures=tuple(dict.fromkeys(failures + more)),
        interrupted=should_stop(),
    )


class _Repair:
    """The engines are imported on first use, so that a valid layout is answered at once."""

    def __init__(
        self,
        settings: Settings,
        held: Held,
        should_stop: Callable[[], bool],
        on_compile: Callable[[], object],
    ) -> None:
        self._settings, self._held = settings, held
        self._should_stop, self._on_compile = should_stop, on_compile
        self._search: Search | None = None
        self._tried: dict[Module, Placements | None] = {}

    def plan(self, project: Project) -> tuple[Project, list[Violation]]:
        start = project.layout.modules
        if start and not verify_assignment(project, start):
            return project, []
        if reasons := verify_zones(project) or why_no_assignment(project):
            return project, reasons
        if not start:
            return self._optimised_plan(project, project)
        search = self._ready("modules.hybrid").part(0, 0.5)
        from topsides_gui._solve.repair.plan import repair_plan, with_zone_locks

        held = {module: start[module] for module in self._held.modules if module in start}
        holding = with_zone_locks(project, held)
        proofs = why_no_assignment(holding)
        if proofs or (found := repair_plan(holding, search)) is None:
            return project, self._failure(None, [*held], proofs, verify_assignment(project, start))
        project = with_assignment(project, found)
        if len(project.modules) - len(start) > 1:  # one alone already has its best zone
            old = {module: found[module] for module in start}
            return self._optimised_plan(project, with_zone_locks(project, old))[0], []
        return project, []

    def decks(self, project: Project, order: Sequence[Module]) -> tuple[Project, list[Violation]]:
        failures: list[Violation] = []
        for row, module in enumerate(order):
            later, start = {each.id for each in order[row + 1 :]}, placements_of(project, module.id)
            broken = verify_equipment(module, start) + _broken_links(project, module.id, later)
            if (start and not broken) or self._should_stop():
                continue
            if reasons := why_no_placement(module):
                failures += reasons
                continue
            waiting = sum(_needs_work(project, each) for each in order[row + 1 :])
            search = self._ready("equipment.hybrid").part(1 + row, 1 / (1 + waiting))
            found, reasons = self._module(project, module, later, broken, search)
            project = with_placements(project, module.id, found) if found else project
            failures += reasons
        return project, failures

    def _module(
        self,
        project: Project,
        module: Module,
        later: Collection[str],
        broken: list[Violation],
        search: Search,
    ) -> tuple[Placements | None, list[Violation]]:
        """It keeps the links that hold now if it can. Otherwise the `later` modules must follow."""
        from topsides_gui._solve.repair.decks import repair_decks
        from topsides_gui._solve.repair.surroundings import links_of, with_locks

        start, proofs = placements_of(project, module.id), list[Violation]()
        held = {item: start[item] for item in self._held.items.get(module.id, ()) if item in start}
        drops, holding = LinkDrops(project), with_locks(module, held)
        for placed in _far_ends(project, later):
            limited = _within_own_decks(drops.sufficient(module, placed), holding)
            if self._should_stop() or (proofs := why_no_placement(limited)):
                continue
            if limited not in self._tried:
                with search.on_threads() as threaded:
                    links = links_of(project, module)
                    self._tried[limited] = repair_decks(limited, start, links, threaded)
            if (found := self._tried[limited]) and not verify_equipment(module, found):
                after = with_placements(project, module.id, found)
                if not _broken_links(after, module.id, later):
                    return found, []
        reasons = why_links_cannot_hold(project)
        return None, reasons or self._failure(module.id, [*held], proofs, broken)

    def _optimised_plan(self, project: Project, locked: Project) -> tuple[Project, list[Violation]]:
        limit = self._settings.time_limit
        settings = replace(
            self._settings, stage="modules", objective="cost", time_limit=limit and limit / 4
        )
        result = run(locked, settings, self._should_stop, on_compile=self._on_compile)
        return with_assignment(project, result.project.layout.modules), [*result.failures]

    def _ready(self, engine: str) -> Search:
        """The time limit runs from the first call."""
        warm_up([engine], self._should_stop, self._on_compile)
        if self._search is None:
            started = Search.starting_now(self._settings, self._should_stop)
            self._search = replace(started, ends_early=True)
        return self._search

    def _failure(
        self, module: str | None, held: list[str], proofs: list[Violation], broken: list[Violation]
    ) -> list[Violation]:
        if self._should_stop():
            return []
        named = {name for each in proofs or broken for name in each.ids}
        in_the_way = tuple(name for name in held if name in named) or tuple(held)
        message = "No valid layout was found"
        if held:
            message += f" that leaves {listed(in_the_way, 4)} in place"
        message += "."
        if proofs:
            message += f" {proofs[0].message.removeprefix('The locks cannot hold: ')}"
        elif not held:
            message += " Give it more room, or relax a rule or a lock."
        failure = Violation(rule=HELD if held else "not_found", module=module, message=message)
        return [
            replace(failure, items=in_the_way) if module else replace(failure, modules=in_the_way)
        ]


def _needs_work(project: Project, module: Module) -> bool:
    placements = placements_of(project, module.id)
    return not placements or bool(verify_equipment(module, placements))


def _within_own_decks(limited: Module, holding: Module) -> Module:
    """The open decks of the first, and the locks of the second."""
    pairs = zip(limited.equipment, holding.equipment, strict=True)
    items = (replace(item, locked_at=other.locked_at) for item, other in pairs)
    return replace(limited, equipment=tuple(items))


def _broken_links(project: Project, module_id: str, later: Collection[str]) -> list[Violation]:
    """Those of the module that no later module can mend."""
    return [
        violation
        for violation in verify_links(project)
        for link in (project.links[row] for row in violation.links)
        if module_id in (ends := {link.source.module, link.target.module})
        and ends.isdisjoint(later)
    ]


def _far_ends(project: Project, later: Collection[str]) -> list[dict[str, Placements]]:
    """The items that count as fixed: all but the later ends of broken links, then no later one."""
    broken = (project.links[row] for each in verify_links(project) for row in each.links)
    loose = {end for link in broken for end in (link.source, link.target) if end.module in later}
    most: dict[str, Placements] = {
        module: {item: at for item, at in placements.items() if (module, item) not in loose}
        for module, placements in project.layout.equipment.items()
    }
    return [most, {module: each for module, each in most.items() if module not in later}]
