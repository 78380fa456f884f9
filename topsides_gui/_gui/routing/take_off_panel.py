"""The take-off: each line's routed length beside its estimate, and the totals."""

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.results.rows import ResultsView, Row
from topsides_gui._gui.routing.background_router import BackgroundRouter
from topsides_gui._gui.selection import Selection
from topsides_gui._model.wording import UNKNOWN, counted, number
from topsides_gui._route.take_off import (
    NOT_YET_ROUTED,
    LineTakeOff,
    Total,
    length_label,
    module_label,
    size_label,
    take_off,
)

_FIGURES = "Estimate (m)", "Routed (m)", "Bends"
_SUMMARY_TIP = (
    "The estimate is the right-angled distance that the cost uses. A route goes round what is in "
    "its way, but ends on an item's side, so it may be longer or shorter. "
    "A line with no route counts at its estimate."
)


class TakeOffPanel(QWidget):
    def __init__(self, document: Document, router: BackgroundRouter) -> None:
        super().__init__()
        self._document, self._router = document, router
        self._listed: list[LineTakeOff] = []
        self.summary = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.summary.setToolTip(_SUMMARY_TIP)
        self.grouping = QComboBox()
        self.grouping.setToolTip("How the totals are grouped")
        self.grouping.addItems(["Totals by size", "Totals by module"])
        self.lines = ResultsView(
            ("Line", "Size", *_FIGURES), "Add pipes or links, and their routes are listed here."
        )
        self.lines.copied_headers = ("Module", "Line", "From", "To", "Size (in)", *_FIGURES, "Note")
        self.totals = ResultsView(("Total", "Lines", *_FIGURES))
        self.setFocusProxy(self.lines)

        grid = QGridLayout(self)
        grid.setContentsMargins(4, 2, 0, 0)
        grid.addWidget(self.summary, 0, 0)
        grid.addWidget(self.grouping, 0, 1)
        grid.addWidget(self.lines, 1, 0)
        grid.addWidget(self.totals, 1, 1)
        grid.setColumnStretch(0, 5)
        grid.setColumnStretch(1, 3)

        # A list that changed on every frame of a drag could not be read.
        self._timer = QTimer(self, singleShot=True, interval=200)
        self._timer.timeout.connect(self._refresh)
        router.changed.connect(self._refresh_soon)
        document.shown_changed.connect(self._refresh_soon)
        self.grouping.currentIndexChanged.connect(self._refresh)
        self.lines.picked.connect(self._go_to)

    def showEvent(self, event: QShowEvent) -> None:
        self._router.set_listed(True)
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._router.set_listed(False)

    @Slot()
    def _refresh_soon(self) -> None:
        if self.isVisible() and not self._timer.isActive():
            self._timer.start()

    @Slot()
    def _refresh(self) -> None:
        result = take_off(self._document.shown.project, self._router.routing)
        listed = sorted(result.lines, key=lambda line: not _has_failed(line))
        if _order_of(listed) != _order_of(self._listed):
            self.lines.clearSelection()  # it would now mark another line
        self._listed = listed
        self.lines.set_rows([_line_row(line) for line in self._listed])
        if self.grouping.currentIndex() == 0:
            totals = [(size_label(size), total) for size, total in result.by_size.items()]
        else:
            totals = [(module_label(module), total) for module, total in result.by_module.items()]
        if totals:
            totals.insert(0, ("All", result.total))
        self.totals.set_rows([_total_row(*each) for each in totals])
        self.summary.setText(self._summary_of(result.total))

    def _summary_of(self, total: Total) -> str:
        if not total.lines:
            return ""
        if not self._router.is_complete:
            return f"Routing… {total.lines - total.unrouted:,} of {counted(total.lines, 'line')}"
        if total.unrouted:
            return f"No route for {total.unrouted:,} of {counted(total.lines, 'line')}."
        length, bends = number(total.length, 0), counted(total.bends, "bend")
        return f"Every line is routed and checked: {length} m, with {bends}."

    @Slot(int)
    def _go_to(self, row: int) -> None:
        line = self._listed[row]
        if _has_failed(line):
            self.summary.setText(f"{line.label}: {line.reason}")
        if line.module is None:
            self._document.reveal(Selection(links=(line.row,)))
        else:
            self._document.reveal(Selection(pipes=(line.row,)), line.module)


def _order_of(lines: list[LineTakeOff]) -> list[tuple[str | None, int]]:
    return [(line.module, line.row) for line in lines]


def _has_failed(line: LineTakeOff) -> bool:
    return line.reason not in ("", NOT_YET_ROUTED)


def _line_row(line: LineTakeOff) -> Row:
    name = " ".join(filter(None, (line.module, line.line.id)))
    ends, failed = f"{line.source} → {line.target}", _has_failed(line)
    title = f"{name}: {ends}" if name else ends
    figures = length_label(line.estimate), length_label(line.routed)
    size = UNKNOWN if line.size is None else size_label(line.size)
    copied = (module_label(line.module), line.line.id or "", line.source, line.target)
    values = line.size, line.estimate, line.routed, line.bends
    return Row(
        (
            f"{name or ends}: {line.reason}" if failed else title,
            size,
            *figures,
            "No route" if failed else number(line.bends),
        ),
        tone="bad" if failed else "",
        tip="\n".join(filter(None, (title, line.line.name, line.reason))),
        copied=(*copied, *("" if v is None else f"{round(v, 2):g}" for v in values), line.reason),
    )


def _total_row(label: str, total: Total) -> Row:
    figures = length_label(total.estimate), length_label(total.length), number(total.bends)
    tip = f"{label}\n{counted(total.unrouted, 'line')} with no route, counted at the estimate"
    return Row((label, number(total.lines), *figures), tip=tip if total.unrouted else "")
