"""Keeps the document's routes in step with the layout on show."""

import threading
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, QSettings, QTimer, Signal, Slot

from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.worker import Worker
from topsides_gui._model.routes import Routing
from topsides_gui._route.jobs import Job, Jobs, jobs_of
from topsides_gui._route.routing import merged, route_job
from topsides_gui._solve.jit_warmup import warm_up

_QUIET_MS = 150  # so that a held arrow key does not start a routing for every step
_SHOWN_KEY = "showRoutes"


class _Result(NamedTuple):
    key: str | None
    job: Job
    routing: Routing


class BackgroundRouter(QObject):
    """Routes what has changed, whenever no drag and no search is going on.

    Create it before the views: it must remove stale routes before they hear of an edit.
    """

    changed = Signal()  # `routing` or `is_complete`

    def __init__(self, document: Document, search: Worker, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._search = document, search
        self.routing = Routing()  # as the document's, but also while routes are hidden
        self.shows_routes = bool(QSettings().value(_SHOWN_KEY, True, bool))
        self._is_listed = self._is_started = False
        self._jobs: Jobs = {}
        self._results: dict[str | None, _Result] = {}  # the latest, which may be stale
        self._current: dict[str | None, Routing] = {}
        self._announced = document.routing
        self._closing = threading.Event()
        self._worker = Worker(self)
        self._worker.reported.connect(self._take_results)
        self._worker.succeeded.connect(self._route_soon)
        self._delay = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._delay.timeout.connect(self._route)
        self._announcement = QTimer(self, singleShot=True, interval=0)
        self._announcement.timeout.connect(self._announce)
        document.project_changed.connect(self._follow_layout)
        document.shown_changed.connect(self._follow_layout)
        search.busy_changed.connect(self._follow_layout)
        self._follow_layout()

    @property
    def is_complete(self) -> bool:
        return len(self._current) == len(self._jobs)

    def start(self) -> None:
        """Nothing is routed before this, so that the window comes up first."""
        self._is_started = True
        self._route()

    def shut_down(self) -> None:
        self._closing.set()
        self._worker.finish()
        self._delay.stop()

    def toggle_routes(self) -> None:
        """Draw the routes, or draw direct lines."""
        self.shows_routes = not self.shows_routes
        QSettings().setValue(_SHOWN_KEY, self.shows_routes)
        self._publish()
        self._follow_layout()

    def set_listed(self, is_listed: bool) -> None:
        """While the take-off is in view, pipes are routed even if their routes are hidden."""
        self._is_listed = is_listed
        self._follow_layout()

    @property
    def _may_route(self) -> bool:
        document = self._document
        return (
            self._is_started
            and (self.shows_routes or self._is_listed)
            and not (self._closing.is_set() or self._search.busy or document.is_drafting)
        )

    @Slot()
    def _follow_layout(self) -> None:
        jobs = jobs_of(self._document.shown.project)
        has_changed = jobs != self._jobs
        self._jobs = jobs
        if has_changed:
            self._publish()
        if has_changed or not self._may_route:
            self._worker.stop()
        self._route_soon()

    @Slot()
    def _route_soon(self) -> None:
        if self._may_route and not self.is_complete:
            self._delay.start()

    @Slot()
    def _route(self) -> None:
        if self._worker.busy or self.is_complete or not self._may_route:
            return
        done, closing, opened = dict(self._current), self._closing, self._document.module
        missing = [(key, job) for key, job in self._jobs.items() if key not in done]
        missing.sort(key=lambda each: opened is None or each[0] != opened.id)

        def work(should_stop: Callable[[], bool], report: Callable[[_Result], None]) -> None:
            # An edit does not stop a first compile, which would then have to start again.
            warm_up(["topsides_gui._route.kernel"], closing.is_set)
            for key, job in missing:
                routing = None if should_stop() else route_job(job, done, should_stop)
                if routing is None:
                    return
                done[key] = routing
                report(_Result(key, job, routing))

        self._worker.start(work)

    @Slot(list)
    def _take_results(self, results: list[_Result]) -> None:
        self._results |= {result.key: result for result in results}
        self._publish()

    def _publish(self) -> None:
        self._current = {
            key: result.routing
            for key, job in self._jobs.items()
            if (result := self._results.get(key)) and result.job == job
        }
        self.routing = merged(self._current.values())
        shown = self.routing if self.shows_routes else Routing()
        if shown != self._document.routing:
            self._document.routing = shown
        # The views may not yet have heard of the edit that led here.
        self._announcement.start()

    @Slot()
    def _announce(self) -> None:
        if self._announced is not self._document.routing:
            self._announced = self._document.routing
            self._document.routing_changed.emit()
        self.changed.emit()
