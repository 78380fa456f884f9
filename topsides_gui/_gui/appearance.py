"""Light and dark, and the few colours that carry a meaning."""

from PySide6.QtCore import QSettings
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

APPEARANCES = ("System", "Light", "Dark")

_Role = QPalette.ColorRole
_COLOURS = {  # light, dark
    _Role.Window: ("#f1f2f4", "#2b2e33"),
    _Role.Button: ("#f1f2f4", "#383c42"),
    _Role.Base: ("#ffffff", "#1e2024"),
    _Role.AlternateBase: ("#f6f7f9", "#26292e"),
    _Role.WindowText: ("#1c1f23", "#e4e6e9"),
    _Role.ButtonText: ("#1c1f23", "#e4e6e9"),
    _Role.Text: ("#1c1f23", "#e4e6e9"),
    _Role.PlaceholderText: ("#6b7178", "#979da6"),
    _Role.Highlight: ("#2270b8", "#2f74b5"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.Link: ("#1b62a5", "#7db8f0"),
    _Role.ToolTipBase: ("#ffffe8", "#43474e"),
    _Role.ToolTipText: ("#1c1f23", "#e4e6e9"),
}


def chosen_appearance() -> str:
    name = QSettings().value("appearance")
    return str(name) if name in APPEARANCES else "System"


def restore_appearance() -> None:
    # Fusion is the one style that follows a palette on every platform.
    QApplication.setStyle("Fusion")
    choose_appearance(chosen_appearance())


def choose_appearance(name: str) -> None:
    QSettings().setValue("appearance", name)
    QApplication.setPalette(QPalette() if name == "System" else _palette(dark=name == "Dark"))


def good_colour(palette: QPalette) -> QColor:
    return QColor("#6fd08c" if is_dark(palette) else "#17733a")


def bad_colour(palette: QPalette) -> QColor:
    return QColor("#ff8a80" if is_dark(palette) else "#c62828")


def warning_colour(palette: QPalette) -> QColor:
    return QColor("#ffc555" if is_dark(palette) else "#8a5300")


def warning_palette() -> QPalette:
    """For a strip or a callout: dark text on amber, which stands out in light and in dark."""
    palette = QPalette()
    palette.setColor(_Role.Window, QColor("#ffd479"))
    palette.setColor(_Role.WindowText, QColor("#1c1f23"))
    return palette


def is_dark(palette: QPalette) -> bool:
    return palette.color(_Role.Base).lightness() < 128


def _palette(dark: bool) -> QPalette:
    palette = QPalette(QColor(_COLOURS[_Role.Button][dark]), QColor(_COLOURS[_Role.Window][dark]))
    for role, pair in _COLOURS.items():
        palette.setColor(role, QColor(pair[dark]))
    for role in (_Role.WindowText, _Role.ButtonText, _Role.Text):
        palette.setColor(
            QPalette.ColorGroup.Disabled, role, QColor("#747a82" if dark else "#a2a7ad")
        )
    return palette
