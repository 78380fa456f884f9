"""Commands declared as data, with their keys and icons."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib.resources import files

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QAction, QIcon, QIconEngine, QKeySequence, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QMenu, QToolBar, QWidget

from topsides_gui._gui.background import Cancelled

_RELEASED_KEYS = "releasedKeys"


@dataclass(frozen=True)
class Command:
    text: str
    tip: str
    run: Callable[[], object]
    shortcut: str | tuple[str, ...] | QKeySequence.StandardKey = ""
    icon: str = ""  # the name of a file in resources/icons
    checkable: bool = False


def make_action(owner: QWidget, command: Command, *, window_wide: bool = False) -> QAction:
    """An action whose shortcut works while the focus is inside `owner`, or anywhere."""
    action = QAction(command.text, owner)
    if isinstance(command.shortcut, QKeySequence.StandardKey):
        action.setShortcuts(command.shortcut)
    else:
        given = (command.shortcut,) if isinstance(command.shortcut, str) else command.shortcut
        action.setShortcuts([QKeySequence(key) for key in given if key])
    if not window_wide:
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    keys = key_label(action)
    action.setToolTip(f"{command.tip} ({keys})" if keys else command.tip)
    action.setStatusTip(command.tip)
    action.setCheckable(command.checkable)
    if command.icon:
        action.setIcon(icon(command.icon))
    action.triggered.connect(lambda: _run(command))
    owner.addAction(action)
    return action


def keys_of(action: QAction) -> list[str]:
    """The keys that run an action, whether it holds them or has released them."""
    held = [key.toString() for key in action.shortcuts()]
    return held or list(action.property(_RELEASED_KEYS) or ())


def release_keys(action: QAction) -> None:
    """Leave an action's keys to another action, which will run this one."""
    action.setProperty(_RELEASED_KEYS, keys_of(action))
    action.setShortcuts([])


def key_label(action: QAction) -> str:
    """An action's first key, as this platform writes it."""
    first = next(iter(keys_of(action)), "")
    return QKeySequence(first).toString(QKeySequence.SequenceFormat.NativeText)


def _run(command: Command) -> None:
    with suppress(Cancelled):
        command.run()


def pick_actions(actions: Mapping[str, QAction], names: str) -> list[QAction | None]:
    """`names` are separated by spaces; a hyphen is a separator."""
    return [None if name == "-" else actions[name] for name in names.split()]


def fill(target: QMenu | QToolBar, actions: Iterable[QAction | None]) -> None:
    """Add actions to a menu or a toolbar. None is a separator."""
    if isinstance(target, QMenu) and not target.toolTipsVisible():  # once, if it is refilled
        target.setToolTipsVisible(True)
        target.aboutToShow.connect(lambda: _label_released_keys(target, shown=True))
        target.aboutToHide.connect(lambda: _label_released_keys(target, shown=False))
    for action in actions:
        if action is None:
            target.addSeparator()
        else:
            target.addAction(action)


def _label_released_keys(menu: QMenu, *, shown: bool) -> None:
    """A menu shows the text after a tab as a key. It is there only while the menu is open."""
    for action in menu.actions():
        if not action.shortcuts() and (key := key_label(action)):
            text = action.text().partition("\t")[0]
            action.setIconText(action.iconText())  # or a toolbar would show the key too
            action.setText(f"{text}\t{key}" if shown else text)


def icon(name: str) -> QIcon:
    return QIcon(_PaletteIcon((files("topsides_gui.resources") / f"icons/{name}.svg").read_bytes()))


class _PaletteIcon(QIconEngine):
    """Draws an SVG's `currentColor` in the palette's text colour, so it suits light and dark."""

    def __init__(self, svg: bytes) -> None:
        super().__init__()
        self._svg = svg

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        groups = QPalette.ColorGroup
        group = groups.Disabled if mode == QIcon.Mode.Disabled else groups.Active
        colour = QApplication.palette().color(group, QPalette.ColorRole.WindowText)
        svg = self._svg.replace(b"currentColor", colour.name().encode())
        QSvgRenderer(svg).render(painter, QRectF(rect))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, pixmap.rect(), mode, state)
        return pixmap

    def clone(self) -> QIconEngine:
        return _PaletteIcon(self._svg)
