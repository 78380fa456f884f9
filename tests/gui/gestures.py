"""Real mouse and key events on the plan and the decks, aimed in metres and by id."""

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from topsides_gui._drawing.plan import module_blocks, padlock_place

LEFT, MIDDLE, NO_BUTTON = (
    Qt.MouseButton.LeftButton,
    Qt.MouseButton.MiddleButton,
    Qt.MouseButton.NoButton,
)
NO_KEYS, SHIFT, CTRL = (
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ShiftModifier,
    Qt.KeyboardModifier.ControlModifier,
)
_Event = QMouseEvent.Type


class Hand:
    """Points are in the canvas's pixels. Events go to the widget under the press, as Qt's do."""

    def __init__(self, editor):
        self.editor, self.canvas, self.document = editor, editor.canvas, editor.canvas.document
        self._held = self._at = None

    def press(self, point, keys=NO_KEYS, button=LEFT, kind=_Event.MouseButtonPress):
        QApplication.processEvents()  # so that the layout has settled
        self._held = self.editor.childAt(self.canvas.mapTo(self.editor, point.toPoint())), button
        self.canvas.setFocus()
        self._send(kind, point, button, button, keys)

    def move(self, point, keys=NO_KEYS, steps=3):
        start = self._at
        for step in range(1, steps + 1):
            on_the_way = start + (point - start) * step / steps if step < steps else point
            self._send(_Event.MouseMove, on_the_way, NO_BUTTON, self._held[1], keys)

    def release(self, keys=NO_KEYS):
        self._send(_Event.MouseButtonRelease, self._at, self._held[1], NO_BUTTON, keys)
        QApplication.processEvents()

    def drag(self, start, end, keys=NO_KEYS, button=LEFT):
        self.press(start, keys, button)
        self.move(end, keys)
        self.canvas.repaint()
        self.release(keys)

    def click(self, point, keys=NO_KEYS):
        self.press(point, keys)
        self.release(keys)

    def double_click(self, point):
        self.click(point)
        self.press(point, kind=_Event.MouseButtonDblClick)
        self.release()

    def hover(self, point):
        self._held = self.canvas, NO_BUTTON
        self._send(_Event.MouseMove, point, NO_BUTTON, NO_BUTTON, NO_KEYS)

    def select(self, *points):
        for order, point in enumerate(points):
            self.click(point, SHIFT if order else NO_KEYS)

    def wheel(self, point, notches):
        place, turn = self.canvas.mapToGlobal(point), QPoint(0, 120 * notches)
        phase = Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(point, place, QPoint(), turn, NO_BUTTON, NO_KEYS, phase, False)
        QApplication.sendEvent(self.canvas, event)

    def keys(self, *chords):
        """Such as "R" or "Ctrl+D"."""
        for chord in chords:
            if not self.canvas.window().isActiveWindow():  # a dialog has just closed
                self.canvas.window().activateWindow()
                assert QTest.qWaitForWindowActive(self.canvas.window())
            self.canvas.setFocus()
            combination = QKeySequence(chord)[0]
            QTest.keyClick(self.canvas, combination.key(), combination.keyboardModifiers())
            QApplication.processEvents()

    def choose(self, point, *path):
        """Right-click, and click the entries that have these texts, through any submenus."""
        place = point.toPoint()
        reason = QContextMenuEvent.Reason.Mouse
        event = QContextMenuEvent(reason, place, self.canvas.mapToGlobal(place))
        QApplication.sendEvent(self.canvas, event)
        patience = iter(range(500, -1, -1))
        for text in path:
            menu = QApplication.activePopupWidget()
            action = next(each for each in menu.actions() if each.text().startswith(text))
            QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
            while QApplication.activePopupWidget() is menu and next(patience):
                QTest.qWait(10)  # a submenu opens on a timer

    def in_tray(self, name):
        QApplication.processEvents()
        tray = self.editor.tray
        (chip,) = tray.findItems(
            name, Qt.MatchFlag.MatchFixedString | Qt.MatchFlag.MatchCaseSensitive
        )
        tray.scrollToItem(chip)
        return self._from(tray.viewport(), tray.visualItemRect(chip).center())

    def on_tray(self):
        return self._from(self.editor.tray, self.editor.tray.rect().center())

    def colour_at(self, point):
        return self.canvas.grab().toImage().pixelColor(point.toPoint())

    def _from(self, widget, point):
        return QPointF(self.canvas.mapFromGlobal(widget.mapToGlobal(point)))

    def _send(self, kind, point, button, buttons, keys):
        # Sent by hand, since QTest would round the point to a pixel, which is 0.3 m of a plan.
        widget, self._at, place = self._held[0], point, self.canvas.mapToGlobal(point)
        event = QMouseEvent(kind, widget.mapFromGlobal(place), place, button, buttons, keys)
        QApplication.sendEvent(widget, event)


class PlanHand(Hand):
    def at(self, x, y):
        return self.canvas.view.point(x, y)

    def zone(self, zone_id):
        zone = self.document.shown.project.zone_by_id[zone_id]
        return self.at(zone.x, zone.y)

    def module(self, module_id):
        """On the plan, or else in the tray."""
        block = module_blocks(self.document.shown.project).get(module_id)
        return self.at(*block.centre) if block else self.in_tray(module_id)

    def padlock(self, module_id):
        block = module_blocks(self.document.shown.project)[module_id]
        return padlock_place(self.canvas.view, block).center()

    def drag_module(self, module_id, zone_id):
        self.drag(self.module(module_id), self.zone(zone_id))

    def click_padlock(self, module_id):
        self.click(self.padlock(module_id))


class DeckHand(Hand):
    def at(self, x, y, deck=1):
        """With no deck, in the elevation, where y is the height."""
        QApplication.processEvents()
        origin = next(panel.origin for panel in self.canvas.panels if panel.deck == deck)
        return self.canvas.view.from_origin(*origin).point(x, y)

    def item(self, item_id):
        """On its deck, or else in the tray."""
        standing = self.canvas.scene.placed.get(item_id)
        if standing is None:
            return self.in_tray(item_id)
        return self.at(standing.at.x, standing.at.y, standing.decks.start)

    def drag_item(self, item_id, x, y, deck=1, keys=NO_KEYS):
        self.drag(self.item(item_id), self.at(x, y, deck), keys)

    def add_item(self, x, y, deck=1):
        """Returns its id."""
        self.keys("A")
        self.click(self.at(x, y, deck))
        return self.document.module.equipment[-1].id

    def draw_pipe(self, source, target):
        self.keys("P")
        self.drag(self.item(source), self.item(target))
        self.keys("Esc")


def show_editor(qtbot, editor):
    """Alone in a window of the size that it has on a small screen."""
    qtbot.addWidget(editor)
    editor.resize(1050, 400)
    with qtbot.waitActive(editor):
        editor.show()
    return editor
