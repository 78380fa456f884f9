"""Where each panel stands in the window, and remembering that."""

from typing import NamedTuple

from PySide6.QtCore import QByteArray, QSettings, Qt, Signal, Slot
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from topsides_gui._gui.banner import Banner
from topsides_gui._gui.decks.editor import DeckEditor
from topsides_gui._gui.document import Document
from topsides_gui._gui.matrix.editor import MatrixEditor
from topsides_gui._gui.optimisation.convergence import ConvergencePanel
from topsides_gui._gui.optimisation.pareto import ParetoPanel
from topsides_gui._gui.plan.editor import PlanEditor
from topsides_gui._gui.results.alternatives import AlternativesPanel
from topsides_gui._gui.results.baseline import Baseline
from topsides_gui._gui.results.costliest import CostliestView, costliest_pairs, costliest_pipes
from topsides_gui._gui.results.figures import FiguresPanel
from topsides_gui._gui.results.problems import ProblemsPanel
from topsides_gui._gui.review.panel import ReviewPanel
from topsides_gui._gui.routing.background_router import BackgroundRouter
from topsides_gui._gui.routing.take_off_panel import TakeOffPanel
from topsides_gui._gui.tables.panel import TablesPanel
from topsides_gui._gui.view3d.tab import Tab3D
from topsides_gui._model.queries import equipped_modules

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_PAIRS = (
    "The modules that should be close but stand far apart: their closeness times their distance."
)
_PIPES = "The pipes and links that cost most: their rates times their length and rise."


class View(NamedTuple):
    """A panel on a tab. Wrap a heavy one in `LazyPanel`."""

    panel: QWidget
    title: str
    tip: str
    key: str = ""


class Workspace(QWidget):
    """The editors in the centre, tables and plots below, and the verdict to the right."""

    editor_only_changed = Signal(bool)

    def __init__(
        self, document: Document, baseline: Baseline, banner: Banner, router: BackgroundRouter
    ) -> None:
        super().__init__()
        self._document = document
        self.plan, self.matrix = PlanEditor(document), MatrixEditor(document)
        self.decks, self.tables = DeckEditor(document), TablesPanel(document)
        self.convergence, self.pareto = ConvergencePanel(), ParetoPanel(document, baseline, banner)
        self.figures, self.problems = FiguresPanel(document, baseline), ProblemsPanel(document)
        self.alternatives = AlternativesPanel(document, banner)
        self.pairs = CostliestView(document, "pairs", _PAIRS, costliest_pairs)
        self.pipes = CostliestView(document, "pipes", _PIPES, costliest_pipes)
        self.review = ReviewPanel(document)
        self.problems.add_review(self.review)
        self.review.counted.connect(self.problems.set_review_count)
        self.take_off = TakeOffPanel(document, router)
        self.view_3d = Tab3D(document)

        self._splitters: dict[str, tuple[QSplitter, list[int]]] = {}
        self.plots = self._split("plots", _ACROSS, {self.convergence: 330, self.pareto: 690})
        editors = {
            "plan": View(self.plan, "Topsides &plan", "Zones, and the module in each", "Ctrl+1"),
            "matrix": View(self.matrix, "&Closeness", "How near two modules should be", "Ctrl+2"),
            "decks": View(self.decks, "&Decks", "The equipment of the open module", "Ctrl+3"),
            "3d": View(self.view_3d, "&3D", "One module or the whole ship, in 3D", "Ctrl+6"),
        }
        lower = {
            "tables": View(self.tables, "&Tables", "The case, row by row", "Ctrl+4"),
            "plots": View(self.plots, "&Search", "Convergence and the Pareto front", "Ctrl+5"),
            "take_off": View(
                self.take_off, "Take-&off", "The lengths of the pipe routes", "Ctrl+7"
            ),
        }
        self.views = editors | lower  # each also gets an entry in the View menu
        self._editors, below = _tabs(*editors.values()), _tabs(*lower.values())
        below.setTabPosition(QTabWidget.TabPosition.West)
        self._lists = lists = _tabs(
            View(self.pairs, "Pairs", _PAIRS),
            View(self.pipes, "Pipes", _PIPES),
            View(self.alternatives, "Alternatives", "The layouts that you have kept"),
        )
        centre = self._split("centre", _DOWN, {_stacked(self._editors, banner): 440, below: 230})
        side = self._split("side", _DOWN, {self.figures: 270, self.problems: 240, lists: 160})
        side.setMinimumWidth(self.fontMetrics().averageCharWidth() * 36)
        self._around_editor = below, side
        whole = self._split("whole", _ACROSS, {centre: 1035, side: 325})
        whole.setStretchFactor(1, 0)
        whole.setCollapsible(0, False)
        centre.setCollapsible(0, False)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 2, 4, 0)
        column.addWidget(whole)

        document.replaced.connect(self._show_first_editor)
        document.project_changed.connect(self._follow_closeness)
        document.decks_requested.connect(self._show_decks)
        document.reveal_requested.connect(self._show_selection)
        self.alternatives.kept.connect(self._show_alternatives)

    @property
    def editor(self) -> QWidget:
        """The one in front."""
        return self._editors.currentWidget()

    def bring_forward(self, widget: QWidget) -> None:
        """Turn to the tab that holds it."""
        for tabs in self.findChildren(QTabWidget):
            for page in map(tabs.widget, range(tabs.count())):
                if page is not None and (page is widget or page.isAncestorOf(widget)):
                    tabs.setCurrentWidget(page)

    def go_to(self, widget: QWidget) -> None:
        """Show it, and give it the focus."""
        if any(panel.isAncestorOf(widget) for panel in self._around_editor):
            self._set_editor_only(False)
        self.bring_forward(widget)
        if not widget.isAncestorOf(self.window().focusWidget() or self):
            widget.setFocus()

    def toggle_editor_only(self) -> None:
        self._set_editor_only(not self._around_editor[0].isHidden())
        self.go_to(self.editor)

    def reset_arrangement(self) -> None:
        self._set_editor_only(False)
        for splitter, sizes in self._splitters.values():
            splitter.setSizes(sizes)

    def restore_arrangement(self) -> None:
        for name, (splitter, _) in self._splitters.items():
            state = QSettings().value(f"splitters/{name}")
            if isinstance(state, QByteArray):
                splitter.restoreState(state)

    def remember_arrangement(self) -> None:
        self._set_editor_only(False)
        for name, (splitter, _) in self._splitters.items():
            QSettings().setValue(f"splitters/{name}", splitter.saveState())

    def _set_editor_only(self, only: bool) -> None:
        for panel in self._around_editor:
            panel.setHidden(only)
        self.editor_only_changed.emit(only)

    def _split(self, name: str, way: Qt.Orientation, sizes: dict[QWidget, int]) -> QSplitter:
        splitter = QSplitter(way)
        for row, panel in enumerate(sizes):
            splitter.addWidget(panel)
            splitter.setStretchFactor(row, 1)
        splitter.setSizes(list(sizes.values()))
        self._splitters[name] = splitter, list(sizes.values())
        return splitter

    @Slot()
    def _show_first_editor(self) -> None:
        project = self._document.project
        only_equipment = not project.zones and equipped_modules(project)
        self.bring_forward(self.decks if only_equipment else self.plan)

    @Slot()
    def _follow_closeness(self) -> None:
        """Without closeness there are no pairs to list, and nothing to trade against balance."""
        has_closeness = bool(self._document.project.closeness)
        if self.pareto.isHidden() == has_closeness:
            self.pareto.setVisible(has_closeness)
            was_at_first = self._lists.currentWidget() is self.pipes
            self._lists.setTabVisible(self._lists.indexOf(self.pairs), has_closeness)
            if has_closeness and was_at_first:
                self._lists.setCurrentWidget(self.pairs)

    @Slot()
    def _show_decks(self) -> None:
        self.bring_forward(self.decks)

    @Slot()
    def _show_selection(self) -> None:
        if not self.view_3d.is_in_use:
            self.bring_forward(self.decks if self._document.selection.on_decks else self.plan)

    @Slot()
    def _show_alternatives(self) -> None:
        self.bring_forward(self.alternatives)


def _tabs(*views: View) -> QTabWidget:
    tabs = QTabWidget()
    tabs.setDocumentMode(True)
    for panel, title, tip, key in views:
        page = tabs.addTab(panel, title.replace("&", ""))  # Alt and a letter open a menu
        tabs.setTabToolTip(page, f"{tip} ({key})" if key else tip)
    return tabs


def _stacked(large: QWidget, strip: QWidget) -> QWidget:
    holder = QWidget()
    column = QVBoxLayout(holder)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(2)
    column.addWidget(large, 1)
    column.addWidget(strip)
    return holder
