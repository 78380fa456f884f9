"""The tabs of the tables."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QStyle, QStyleOptionTab, QTabBar

_PADDING = 12


class CompactTabBar(QTabBar):
    """With the style's own padding, the tabs and the controls beside them overflow a laptop."""

    def __init__(self) -> None:
        super().__init__()
        self.setDrawBase(False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setExpanding(False)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)

    def show_tab(self, index: int, visible: bool = True) -> None:
        if self.isTabVisible(index) != visible:
            self.setTabVisible(index, visible)
            self.updateGeometry()  # Qt would keep the bar's old width

    def tabSizeHint(self, index: int) -> QSize:
        width = self.fontMetrics().horizontalAdvance(self.tabText(index)) + _PADDING
        return QSize(width, super().tabSizeHint(index).height())

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index)

    def paintEvent(self, event: QPaintEvent) -> None:
        """The style draws each tab's shape, but would cut its text to leave its own padding."""
        shown = filter(self.isTabVisible, range(self.count()))
        with QPainter(self) as painter:
            for index in sorted(shown, key=lambda each: each == self.currentIndex()):
                option = QStyleOptionTab()
                self.initStyleOption(option, index)
                self.style().drawControl(
                    QStyle.ControlElement.CE_TabBarTabShape, option, painter, self
                )
                painter.drawText(
                    self.tabRect(index), Qt.AlignmentFlag.AlignCenter, self.tabText(index)
                )
            # In dark mode the style draws every tab alike.
            current = self.tabRect(self.currentIndex()).adjusted(1, 0, -1, 0)
            current.setTop(current.bottom() - 1)
            painter.fillRect(current, self.palette().highlight())
