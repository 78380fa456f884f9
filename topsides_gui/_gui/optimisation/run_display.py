"""Shows a run in the window: its plots, its messages and how it ended."""

from PySide6.QtCore import QObject, Slot

from topsides_gui._gui.banner import Banner
from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.follower import Follower
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.workspace import Workspace
from topsides_gui._model.edits.layouts import with_layout
from topsides_gui._solve.outcome import Progress, Result

_STARTING = "Starting the search…"
_COMPILING = "The search starts as soon as its engines are compiled. This happens once."
_NOTHING_VALID = "Searching. No valid layout yet."


class RunDisplay(QObject):
    def __init__(
        self,
        document: Document,
        optimiser: Optimiser,
        workspace: Workspace,
        banner: Banner,
        baseline: Baseline,
    ) -> None:
        super().__init__(workspace)
        self._optimiser, self._workspace, self._banner = optimiser, workspace, banner
        optimiser.started.connect(baseline.note_run)
        optimiser.started.connect(self._begin)
        self._follower = Follower(document, workspace, optimiser)
        optimiser.preparing.connect(self._wait)
        optimiser.progressed.connect(self._record)
        optimiser.worker.busy_changed.connect(self._follow_worker)
        optimiser.ended.connect(self._end)
        optimiser.refused.connect(banner.announce)
        workspace.pareto.point_picked.connect(optimiser.picked_point.pick)
        document.replaced.connect(workspace.convergence.clear)

    @Slot()
    def _begin(self) -> None:
        self._banner.dismiss()
        self._workspace.convergence.clear()
        self._workspace.bring_forward(self._workspace.plots)

    @Slot(str)
    def _wait(self, text: str) -> None:
        if text and self._optimiser.worker.busy:
            self._set_waiting(_COMPILING)

    @Slot(list)
    def _record(self, reports: list[Progress]) -> None:
        self._workspace.convergence.set_waiting(_NOTHING_VALID)
        self._workspace.pareto.set_waiting(None)
        self._workspace.convergence.record(reports)
        self._workspace.pareto.record(reports)

    @Slot(bool)
    def _follow_worker(self, busy: bool) -> None:
        self._set_waiting(_STARTING if busy else None)
        if not busy:
            self._workspace.pareto.end_run()

    def _set_waiting(self, reason: str | None) -> None:
        self._workspace.convergence.set_waiting(reason)
        self._workspace.pareto.set_waiting(reason)

    @Slot(object, list)
    def _end(self, result: Result, remarks: list[str]) -> None:
        self._workspace.problems.explain(result.failures)
        text = " ".join([*map(str, result.failures[:1]), *remarks])
        if (nearest := result.least_broken) is not None:
            self._banner.preview(
                "the least broken layout",
                lambda now: with_layout(now, nearest),
                f"{text} This is the least broken layout; it is not applied.",
            )
        elif text:
            self._banner.announce(text)
