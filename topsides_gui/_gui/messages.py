"""Labels, tooltips and message boxes in which a user's text stays text."""

import html
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QGuiApplication, QPainter, QPalette
from PySide6.QtWidgets import QDialog, QLabel, QMessageBox, QWidget

_Button = QMessageBox.StandardButton


def plain_label(text: str = "", *, wrap: bool = False) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    return label


def plain_tip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so this makes it markup that reads as `text`."""
    return f"<qt>{html.escape(text)}</qt>".replace("\n", "<br>") if text else ""


def draw_hint(painter: QPainter, palette: QPalette, area: QRect, text: str) -> None:
    """What an empty view says to do next."""
    painter.setPen(palette.color(QPalette.ColorRole.PlaceholderText))
    painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


@contextmanager
def waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()


def run_dialog(dialog: QDialog) -> bool:
    """Whether it was accepted. Its parent would otherwise keep it, and its connections, alive."""
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


def show_error(parent: QWidget | None, title: str, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, title, text)
    if details:
        box.setDetailedText(details)
    box.exec()


def show_note(parent: QWidget | None, title: str, text: str) -> None:
    _box(parent, QMessageBox.Icon.Information, title, text).exec()


def ask(
    parent: QWidget | None, title: str, text: str, *choices: str, warning: bool = False
) -> str | None:
    """The choice that the user made, or None for Cancel. The first is the default."""
    box = _box(
        parent, QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Question, title, text
    )
    buttons = [box.addButton(choice, QMessageBox.ButtonRole.AcceptRole) for choice in choices]
    box.addButton(_Button.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    clicked = box.clickedButton()
    return choices[buttons.index(clicked)] if clicked in buttons else None


def _box(parent: QWidget | None, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    lines = text.splitlines()
    box = QMessageBox(icon, title, "\n".join(lines[:12]), _Button.NoButton, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    if len(lines) > 12:
        box.setDetailedText(text)
    return box
