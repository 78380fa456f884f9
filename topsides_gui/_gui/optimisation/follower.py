"""Brings forward whatever a search is working on, until the user takes over."""

import time

from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._gui.workspace import Workspace
from topsides_gui._solve.outcome import Progress

_LEAST_STAY = 0.8  # seconds; quicker changes of view would only flicker

_View = tuple[QWidget, str]  # the editor in front, and the open module


class Follower(QObject):
    def __init__(self, document: Document, workspace: Workspace, optimiser: Optimiser) -> None:
        super().__init__(workspace)
        self._document, self._workspace = document, workspace
        self._home = self._view()
        self._led_to: _View | None = None  # None once the user has taken over
        self._since = 0.0
        self._project, self._selection = document.project, document.selection
        optimiser.started.connect(self._begin)
        optimiser.progressed.connect(self._follow)
        optimiser.worker.busy_changed.connect(self._return_home)

    @Slot()
    def _begin(self) -> None:
        self._home = self._led_to = self._view()
        self._project, self._selection = self._document.project, self._document.selection
        self._since = 0.0

    @Slot(list)
    def _follow(self, reports: list[Progress]) -> None:
        if time.monotonic() - self._since >= _LEAST_STAY:
            module, workspace = reports[-1].module, self._workspace
            editor: QWidget = workspace.decks if module else workspace.plan
            if workspace.view_3d.is_in_use:
                editor = workspace.view_3d
            self._lead_to((editor, module or self._home[1]))

    @Slot(bool)
    def _return_home(self, busy: bool) -> None:
        if not busy:
            self._lead_to(self._home)

    def _lead_to(self, view: _View) -> None:
        if self._user_took_over():
            self._led_to = None
        elif view != self._led_to:
            self._document.open_module(view[1])
            self._workspace.bring_forward(view[0])
            self._led_to, self._selection = self._view(), self._document.selection
            self._since = time.monotonic()

    def _user_took_over(self) -> bool:
        document, focus = self._document, QApplication.focusWidget()
        return (
            self._view() != self._led_to
            or document.project is not self._project
            or document.selection != self._selection
            or not self._workspace.plots.isVisible()
            or QApplication.mouseButtons() != Qt.MouseButton.NoButton
            or (isinstance(focus, QLineEdit) and self._workspace.isAncestorOf(focus))
        )

    def _view(self) -> _View:
        module = self._document.module
        return self._workspace.editor, module.id if module else ""
