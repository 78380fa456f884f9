"""Sizing a module: its options ranked in a table and plotted, and applying one."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from topsides_gui._gui.decks.picture import DecksPicture
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label, run_dialog, show_note
from topsides_gui._gui.optimisation.optimiser import COMPILING
from topsides_gui._gui.optimisation.plots import BLUE, ORANGE, RED, Plot, nearest_spot, ring_series
from topsides_gui._gui.optimisation.sizing_form import SizingForm
from topsides_gui._gui.optimisation.status import ProgressBar
from topsides_gui._gui.optimisation.worker import Worker
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._model.queries import equipped_modules
from topsides_gui._model.wording import number
from topsides_gui._solve.settings import Settings, SettingsError
from topsides_gui._solve.sizing import SizeOption, SizeProgress, apply_size, size_module
from topsides_gui._verify.assessment import assess

_USUAL_SECONDS = 20
_WHAT_STAYS = (
    "Keep-out areas at an edge follow it. Locked items keep their coordinates. "
    "Links are not costed."
)


def open_sizing(parent: QWidget, document: Document, settings: Settings) -> None:
    if equipped_modules(document.project):
        run_dialog(SizingDialog(parent, document, settings))
    else:
        show_note(parent, "Size Module", "Give a module some equipment first, on the Decks tab.")


class SizingDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, settings: Settings) -> None:
        super().__init__(parent)
        self.setWindowTitle("Size Module")
        self._document, self._settings = document, settings
        self._options: Sequence[SizeOption] = ()
        self._module_id = document.module.id if document.module else ""
        self.form = SizingForm(
            document.project, self._module_id, settings.time_limit or _USUAL_SECONDS
        )
        self.start_button, self.stop_button = QPushButton("&Try Them"), QPushButton("&Stop")
        self.start_button.setToolTip("Lay the module out once for each combination")
        self.stop_button.setToolTip("Stop, and keep the ranking so far")
        self.apply_button = QPushButton("&Apply")
        self.apply_button.setToolTip("Give the module the selected decks, with their layout")
        self.bar, self.status = ProgressBar(), plain_label(wrap=True)
        headers = ("Option", "Footprint", "Total cost", "Zone")
        self.table = ResultsView(headers, "List what to try, then press Try Them.")
        self.plot = Plot(
            "Footprint (m²)", "Total cost", "Cost against footprint. × does not fit the zone."
        )
        self.points, self._ring = pg.ScatterPlotItem(size=10, pen=None), ring_series(ORANGE)
        self.plot.addItem(self._ring)
        self.plot.addItem(self.points)
        self.picture = DecksPicture()
        self.worker = Worker(self)
        self._arrange()
        self._connect()
        self._follow()
        self.resize(parent.size() * 0.86)

    def done(self, result: int) -> None:
        self.worker.finish()
        super().done(result)

    def _arrange(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.apply_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        running, asking = QHBoxLayout(), QVBoxLayout()
        running.addWidget(self.start_button)
        running.addWidget(self.stop_button)
        asking.addWidget(self.form)
        asking.addWidget(plain_label(_WHAT_STAYS, wrap=True))
        asking.addLayout(running)
        asking.addWidget(self.bar)
        asking.addWidget(self.status, 1, Qt.AlignmentFlag.AlignTop)
        grid = QGridLayout(self)
        grid.addLayout(asking, 0, 0, 2, 1)
        grid.addWidget(self.table, 0, 1)
        grid.addWidget(self.plot, 0, 2)
        grid.addWidget(self.picture, 1, 1, 1, 2)
        grid.addWidget(buttons, 2, 0, 1, 3)
        for line in (0, 1):
            grid.setColumnStretch(line + 1, 1)
            grid.setRowStretch(line, 1)
        self.table.setMinimumWidth(self.fontMetrics().averageCharWidth() * 60)
        self.start_button.setDefault(True)

    def _connect(self) -> None:
        self.start_button.clicked.connect(self._start)
        self.stop_button.clicked.connect(self.worker.stop)
        self.apply_button.clicked.connect(self._apply)
        self.worker.reported.connect(self._receive)
        self.worker.succeeded.connect(self._end)
        self.worker.busy_changed.connect(self._follow)
        self.table.selectionModel().selectionChanged.connect(self._follow)
        self.points.sigClicked.connect(self._click)

    @Slot()
    def _start(self) -> None:
        try:
            sizing = self.form.sizing()
        except SettingsError as error:
            self.status.setText(f"Cannot size: {error}.")
            return
        if sizing is None:
            return
        project, self._module_id = self._document.project, sizing.module
        settings = replace(self._settings, time_limit=self.form.time_limit.value())

        def study(should_stop: Callable[[], bool], report: Callable[[Any], None]) -> object:
            return size_module(
                project,
                sizing,
                settings,
                should_stop=should_stop,
                on_progress=report,
                on_compile=lambda: report(COMPILING),
            )

        self._show(())
        self.status.setText("Starting…")
        self.bar.show_fraction(None)
        self.worker.start(study)

    @Slot(list)
    def _receive(self, reports: list[SizeProgress | str]) -> None:
        if isinstance(latest := reports[-1], str):
            self.status.setText(latest)
        else:
            self.status.setText(f"Trying {latest.current}")
            self.bar.show_fraction(latest.fraction)
            self._show(latest.options)

    @Slot(object)
    def _end(self, options: Sequence[SizeOption]) -> None:
        self._show(options)
        self.table.selectRow(next((row for row, each in enumerate(options) if each.fits_zone), 0))
        self._follow()

    def _show(self, options: Sequence[SizeOption]) -> None:
        self._options = options
        self.table.set_rows([_row_of(option) for option in options])
        spots = [
            {"pos": (each.footprint, each.total_cost), "data": row}
            | ({"symbol": "o", "brush": BLUE} if each.fits_zone else {"symbol": "x", "brush": RED})
            for row, each in enumerate(options)
            if each.total_cost is not None
        ]
        self.points.clear()
        self.points.addPoints(spots)
        self.plot.set_empty(not spots)

    def _selected(self) -> SizeOption | None:
        rows = self.table.selectionModel().selectedRows()
        return self._options[rows[0].row()] if rows else None

    @Slot()
    def _follow(self) -> None:
        busy, option = self.worker.busy, self._selected()
        cost = None if option is None else option.total_cost
        self.form.setEnabled(not busy)
        self.start_button.setEnabled(not busy)
        self.stop_button.setEnabled(busy)
        self.bar.setVisible(busy)
        self.apply_button.setEnabled(not busy and cost is not None)
        self._ring.clear()
        if option and not busy:
            self.status.setText(f"{option}. {option.reason}")
        if option and cost is not None:
            self._ring.addPoints([option.footprint], [cost])
            sized = assess(apply_size(self._document.project, self._module_id, option))
            self.picture.show_layout(sized, self._module_id, ())
        self.picture.setVisible(cost is not None)

    def _click(self, _: object, spots: Any, event: Any) -> None:
        self.table.selectRow(nearest_spot(self.points, spots, event))

    @Slot()
    def _apply(self) -> None:
        if option := self._selected():
            sized = apply_size(self._document.project, self._module_id, option)
            self._document.edit(f"Size {self._module_id}", sized)
            self._document.open_module(self._module_id)
            self._document.decks_requested.emit()
            self.accept()


def _row_of(option: SizeOption) -> Row:
    cost = "no layout" if option.total_cost is None else number(option.total_cost, 0)
    cells = (
        str(option),
        f"{number(option.footprint, 1)} m²",
        cost,
        "fits" if option.fits_zone else "too large",
    )
    return Row(cells, "" if option.fits_zone else "bad", option.reason)
