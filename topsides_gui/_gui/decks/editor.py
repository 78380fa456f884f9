"""The decks with their toolbar, their form and their tray of unplaced items."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from topsides_gui._gui.actions import fill
from topsides_gui._gui.canvas.commands import small_toolbar, snap_chooser
from topsides_gui._gui.canvas.tray import Tray, tray_strip
from topsides_gui._gui.decks.canvas import DeckCanvas
from topsides_gui._gui.decks.commands import DeckCommands
from topsides_gui._gui.decks.form import DeckForm
from topsides_gui._gui.decks.tooltips import describe_item
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip
from topsides_gui._model.queries import placements_of
from topsides_gui._model.wording import counted


class DeckEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.canvas, self.form = DeckCanvas(document), DeckForm(document)
        self.commands = DeckCommands(self.canvas)
        self.tray = Tray(self.canvas, self.canvas.take_item, self.commands.edits.place)
        self.module_chooser = _chooser(27)
        self.deck_chooser = _chooser(7)
        self.deck_chooser.setToolTip("One deck, or all side by side (Page Up, Page Down, Home)")
        self.add_decks_button = self._button("add_decks")
        self._strip = tray_strip(self.tray, self._button("place_all"))
        self.menu_actions = self.commands.named(
            "select item pipe keep-out measure - properties rotate reverse_items lock arrange bank "
            "unbank duplicate up down reallocate unplace delete - reverse clear_nozzles area_kind "
            "area_decks - place_all select_all add_decks remove_decks - all_decks next_deck "
            "previous_deck ghost elevation zoom_in zoom_out fit"
        )
        self._arrange()
        self.setFocusProxy(self.canvas)
        self._refreshed_for: object = None
        self.module_chooser.activated.connect(self._choose_module)
        self.deck_chooser.activated.connect(self._choose_deck)
        for signal in (document.project_changed, document.module_opened, self.canvas.deck_changed):
            signal.connect(self._fill_choosers)
        for signal in (document.shown_changed, document.selection_changed, document.module_opened):
            signal.connect(self._refresh)
        self.canvas.released.connect(self._refresh)
        document.decks_requested.connect(self.canvas.setFocus, Qt.ConnectionType.QueuedConnection)
        self._fill_choosers()
        self._refresh()

    def _button(self, name: str) -> QToolButton:
        button = QToolButton()
        button.setDefaultAction(self.commands.actions[name])
        return button

    def _arrange(self) -> None:
        toolbar = small_toolbar()
        toolbar.addWidget(self.module_chooser)
        toolbar.addWidget(self.deck_chooser)
        names = "- select item pipe keep-out measure - rotate lock duplicate up down delete"
        fill(toolbar, self.commands.named(f"{names} - ghost elevation fit"))
        toolbar.addWidget(snap_chooser(self.canvas))
        # It floats beneath the canvas's own words about there being no decks.
        over = QVBoxLayout(self.canvas)
        over.addStretch(1)
        over.addSpacing(self.fontMetrics().height() * 4)
        over.addWidget(self.add_decks_button, 0, Qt.AlignmentFlag.AlignHCenter)
        over.addStretch(1)
        left = QVBoxLayout()
        left.addWidget(self.canvas, 1)
        left.addWidget(self._strip)
        row = QHBoxLayout()
        row.addLayout(left, 1)
        row.addWidget(self.form)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(toolbar)
        column.addLayout(row, 1)

    @Slot()
    def _fill_choosers(self) -> None:
        modules, opened = self._document.project.modules, self._document.module
        self.module_chooser.clear()
        for row, module in enumerate(modules):
            text = f"{module.id}  {module.name}".strip()
            if module.equipment:
                text += f" ({counted(len(module.equipment), 'item')})"
            self.module_chooser.addItem(text, module.id)
            self.module_chooser.setItemData(row, plain_tip(text), Qt.ItemDataRole.ToolTipRole)
        self.module_chooser.setCurrentIndex(self.module_chooser.findData(self.canvas.module_id))
        self.module_chooser.setEnabled(bool(modules))
        tip = f"The module whose decks are shown\n{self.module_chooser.currentText()}"
        self.module_chooser.setToolTip(plain_tip(tip.strip()))
        count = opened.decks.count if opened and opened.decks else 0
        self.deck_chooser.clear()
        self.deck_chooser.addItems(["All decks", *(f"Deck {n}" for n in range(1, count + 1))])
        self.deck_chooser.setCurrentIndex(self.canvas.deck or 0)
        self.deck_chooser.setEnabled(count > 0)
        self.form.setVisible(count > 0)
        self.add_decks_button.setVisible(opened is not None and count == 0)

    @Slot()
    def _refresh(self) -> None:
        module, selection = self._document.module, self._document.selection
        if self.canvas.is_dragging:
            return
        placed = placements_of(self._document.shown.project, self.canvas.module_id)
        facts = self._document.project, self.canvas.module_id, selection, set(placed)
        if facts != self._refreshed_for:
            self._refreshed_for = facts
            waiting = [it for it in (module.equipment if module else ()) if it.id not in placed]
            self.tray.show_entries([(it.id, describe_item(it)) for it in waiting], selection.items)
            self._strip.setVisible(bool(waiting))
            self.commands.follow_selection()

    @Slot(int)
    def _choose_module(self, row: int) -> None:
        self.canvas.setFocus()
        self._document.open_module(self.module_chooser.itemData(row))

    @Slot(int)
    def _choose_deck(self, row: int) -> None:
        self.canvas.setFocus()
        self.canvas.show_deck(row or None)


def _chooser(characters: int) -> QComboBox:
    chooser = QComboBox()
    chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    chooser.setMinimumContentsLength(characters)
    return chooser
