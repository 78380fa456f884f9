"""The Make Room command: repairs the layout as one undo step, and shows what moved."""

from collections.abc import Callable, Collection

from topsides_gui._gui.background import Progress, run_in_background
from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.optimiser import COMPILING
from topsides_gui._gui.repair.recent_edits import holds_to_try
from topsides_gui._gui.results.problems import ProblemsPanel
from topsides_gui._model.project import Project
from topsides_gui._model.wording import listed
from topsides_gui._solve.outcome import Result
from topsides_gui._solve.repair.change import describe_moves, moves_between
from topsides_gui._solve.repair.project import HELD, Held, repair
from topsides_gui._solve.settings import Settings

_TITLE = "Make Room"
_SETTINGS = Settings(time_limit=10)  # it ends much sooner, unless whole modules have no layout


class MakeRoom:
    def __init__(
        self,
        document: Document,
        banner: Banner,
        problems: ProblemsPanel,
        finish_editing: Callable[[], None],
    ) -> None:
        self._document, self._banner, self._problems = document, banner, problems
        self._finish_editing = finish_editing
        self._held_in_vain: Project | None = None  # asking again for this one holds nothing

    def run(self) -> None:
        self._finish_editing()
        document = self._document
        if document.is_drafting:
            return
        before, is_broken = document.shown.project, bool(document.shown.violations)
        holds = [Held()]
        if before is document.project and before is not self._held_in_vain:
            holds = holds_to_try(document.steps(), document.selection)

        def work(progress: Progress) -> Result:
            for held in holds:
                result = repair(
                    before,
                    _SETTINGS,
                    held,
                    places_empty_parts=not is_broken,
                    should_stop=lambda: progress.cancelled,
                    on_compile=lambda: progress.report(COMPILING.partition(";")[0]),
                )
                if not any(failure.rule == HELD for failure in result.failures):
                    break
            return result

        self._apply(before, run_in_background(self._banner.window(), _TITLE, work))

    def offer(self, modules: Collection[str]) -> None:
        """After an import has changed these modules, if their layouts no longer hold."""
        violations = self._document.shown.equipment_violations
        if broken := [module for module in modules if violations.get(module)]:
            self._banner.offer(
                f"The layout of {listed(broken, 4)} does not fit the new list. "
                f"{_TITLE} mends it with the least change.",
                _TITLE,
                self.run,
            )

    def _apply(self, before: Project, result: Result) -> None:
        document, done = self._document, describe_moves(before, result.project)
        if result.solved and document.attempt(_TITLE, lambda _: result.project):
            changed = [it.module for it in moves_between(before, result.project) if it.item]
            if changed and document.module and document.module.id not in changed:
                document.open_module(changed[0])
            document.show_moves(before)
            document.told.emit(done)
        if not result.failures:
            if not result.solved:
                document.told.emit("Nothing needs to move.")
            return
        self._problems.explain(result.failures)
        text = f"{done} {result.failures[0]}".strip()
        if any(failure.rule == HELD for failure in result.failures):
            self._held_in_vain = document.project
            self._banner.offer(text, "Let It Move", self.run)
        else:
            self._banner.announce(text)
