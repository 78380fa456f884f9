"""Runs a search on the document: streams its best to the views, then applies it as one step."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot

from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.picked_point import PickedPoint
from topsides_gui._gui.optimisation.worker import Worker
from topsides_gui._model.edits.search_results import merge_layout
from topsides_gui._model.figures import measure
from topsides_gui._review.review import warnings_before_a_run
from topsides_gui._solve.apply_result import apply_result
from topsides_gui._solve.balance import Balance
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.outcome import Progress, Result
from topsides_gui._solve.progress_text import describe_impossible, findings
from topsides_gui._solve.run import run
from topsides_gui._solve.run_plan import RunPlan
from topsides_gui._solve.settings import Settings, SettingsError
from topsides_gui._verify.violation import Violation

COMPILING = "Compiling the search engines. This happens once; you can go on editing."
_MOST_WARNINGS = 2  # the banner is small, and Review lists them all
_USUAL_ENGINES = ("modules.hybrid", "equipment.hybrid", "plant")


class Optimiser(QObject):
    started = Signal(object)  # the project as it was then
    refused = Signal(str)  # why a search, or a part of it, cannot start or means little
    progressed = Signal(list)  # of Progress, oldest first
    ended = Signal(object, list)  # the Result, and sentences for the user
    preparing = Signal(str)  # what is being done before a search can begin; empty when done

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._started_on = document.project
        self._balance = Balance()
        self._warnings: list[str] = []
        self.picked_point = PickedPoint(document, self)
        self.worker = Worker(self)
        self.worker.reported.connect(self._receive)
        self.worker.succeeded.connect(self._apply)
        self.worker.busy_changed.connect(self._clear_overlay)
        self._warmer = Worker(self)
        self._warmer.reported.connect(self._receive)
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

        balance = self.picked_point.balance()

        def search(should_stop: Callable[[], bool], report: Callable[[Any], None]) -> Result:
            return run(
                project, settings, should_stop, report, lambda: report(COMPILING), report, balance
            )

        self._started_on, self._balance = project, balance
        self._warnings = _first_few(warnings_before_a_run(project, settings.module))
        self.started.emit(project)
        if self._warnings:
            self.refused.emit(" ".join(self._warnings))
        self.worker.start(search)

    def shut_down(self) -> None:
        self.worker.finish()
        self._warmer.finish()

    @Slot(list)
    def _receive(self, reports: list[Progress | Violation | str]) -> None:
        for reason in reports:
            if isinstance(reason, Violation):
                self.refused.emit(" ".join([describe_impossible(reason), *self._warnings]))
        if progress := [each for each in reports if isinstance(each, Progress)]:
            started_on, best = self._started_on, progress[-1].layout
            self._document.overlay(lambda now: merge_layout(started_on, now, best).project)
            self.progressed.emit(progress)
        if isinstance(reports[-1], str):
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
        project, remarks = apply_result(self._started_on, self._document.project, result)
        self.picked_point.carry_on(result.project.layout.modules, self._balance)
        self._document.edit("Optimise", project)
        total, sequential = measure(result.project).total_cost, result.sequential_cost
        if not project.links or math.isclose(total or 0, sequential or 0):  # no saving to tell of
            result = replace(result, sequential_cost=None)
        self.ended.emit(result, [*remarks, *self._warnings, *result.notices, *findings(result)])


def _first_few(warnings: list[str]) -> list[str]:
    more = len(warnings) - _MOST_WARNINGS
    return [*warnings[:_MOST_WARNINGS], f"Review lists {more} more."] if more > 0 else warnings
