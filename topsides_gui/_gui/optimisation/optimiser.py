"""Runs a search on the document: streams its best to the views, then applies it as one step."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot

from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.worker import Worker
from topsides_gui._model.edits.basic import fresh_id
from topsides_gui._model.edits.layouts import keep_layout, merge_layout, same_plan, with_layout
from topsides_gui._model.project import Project
from topsides_gui._model.wording import listed
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._solve.progress_text import describe_impossible, findings
from topsides_gui._solve.run import run
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.settings import Settings, SettingsError
from topsides_gui._verify.violation import Violation

COMPILING = "Compiling the search engines. This happens once; you can go on editing."
_USUAL_ENGINES = ("modules.hybrid", "equipment.hybrid")


class Optimiser(QObject):
    started = Signal(object)  # the project as it was then
    refused = Signal(str)  # why a search, or a part of it, cannot start
    progressed = Signal(list)  # of Progress, oldest first
    ended = Signal(object, list)  # the Result, and sentences for the user
    preparing = Signal(str)  # what is being done before a search can begin; empty when done

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._started_on = document.project
        self.worker = Worker(self)
        self.worker.reported.connect(self._hear)
        self.worker.succeeded.connect(self._apply)
        self.worker.busy_changed.connect(self._clear_overlay)
        self._warmer = Worker(self)
        self._warmer.reported.connect(self._hear)
        self._warmer.succeeded.connect(self._ready)

    def warm_up(self) -> None:
        """Get the usual engines ready while the user looks around."""
        self._warmer.start(
            lambda should_stop, report: warm_up(
                _USUAL_ENGINES, should_stop, lambda: report(COMPILING)
            )
        )

    def start(self, settings: Settings) -> None:
        project = self._document.project
        if self.worker.busy:
            return
        try:
            RunPlan.of(project, settings)
        except SettingsError as error:
            self.refused.emit(f"Cannot optimise: {error}.")
            return

        def search(should_stop: Callable[[], bool], report: Callable[[Any], None]) -> Result:
            return run(project, settings, should_stop, report, lambda: report(COMPILING), report)

        self._started_on = project
        self.started.emit(project)
        self.worker.start(search)

    def shut_down(self) -> None:
        self.worker.finish()
        self._warmer.finish()

    @Slot(list)
    def _hear(self, reports: list[Progress | Violation | str]) -> None:
        for reason in reports:
            if isinstance(reason, Violation):
                self.refused.emit(describe_impossible(reason))
        if progress := [each for each in reports if isinstance(each, Progress)]:
            started_on, best = self._started_on, progress[-1].layout
            self._document.overlay(lambda now: merge_layout(started_on, now, best).project)
            self.progressed.emit(progress)
        elif isinstance(reports[-1], str):
            self.preparing.emit(reports[-1])

    @Slot()
    def _ready(self) -> None:
        if not self.worker.busy:
            self.preparing.emit("")

    @Slot(bool)
    def _clear_overlay(self, busy: bool) -> None:
        if not busy:
            self._document.overlay(None)

    @Slot(object)
    def _apply(self, result: Result) -> None:
        now = self._document.project
        project, left_alone = merge_layout(self._started_on, now, result.project.layout)
        if same_plan(self._started_on, now):
            project = replace(project, front=result.project.front)
        remarks = [*result.notices, *findings(result)]
        if left_alone:
            project = _keep_aside(project, result)
            remarks.append(
                f"You edited {listed(left_alone)} during the search, and those edits stand. Its "
                f"whole result is kept as the alternative '{project.alternatives[-1].name}'."
            )
        elif result.solved and project.layout == now.layout:
            remarks.append("Nothing better than the current layout was found.")
        self._document.edit("Optimise", project)
        self.ended.emit(result, remarks)


def _keep_aside(project: Project, result: Result) -> Project:
    name = fresh_id("Search 1", {each.name for each in project.alternatives})
    return keep_layout(project, name, with_layout(project, result.project.layout).layout)
