"""The strip under the editors that says what is being previewed, or how a run ended."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from topsides_gui._gui.appearance import warning_palette
from topsides_gui._gui.background import Cancelled
from topsides_gui._gui.document import Document, Overlay
from topsides_gui._gui.messages import plain_label


class Banner(QFrame):
    """A preview lasts until it is applied or dismissed, or the project changes."""

    def __init__(self, document: Document, is_running: Callable[[], bool]) -> None:
        super().__init__()
        self._document, self._is_running = document, is_running
        self._preview: tuple[str, Overlay] | None = None
        self._offered: Callable[[], object] | None = None
        self.label = plain_label(wrap=True)
        self.apply_button, self.close_button = QPushButton("Apply"), QPushButton()
        self.offer_button = QPushButton()
        self.apply_button.setToolTip("Make this the current layout")
        self.close_button.setToolTip("Go back to the current layout (Esc)")
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 3, 4, 3)
        row.addWidget(self.label, 1)
        row.addWidget(self.apply_button)
        row.addWidget(self.offer_button)
        row.addWidget(self.close_button)
        self.setAutoFillBackground(True)
        self.setPalette(warning_palette())
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.hide()
        self.apply_button.clicked.connect(self.apply)
        self.offer_button.clicked.connect(self._accept_offer)
        self.close_button.clicked.connect(self.dismiss)
        document.project_changed.connect(self.dismiss)

    @Slot(str)
    def announce(self, text: str) -> None:
        self._open(text, None)

    def offer(self, text: str, button: str, act: Callable[[], object]) -> None:
        """Announce something, with a button that deals with it."""
        self._open(text, None)
        self._offered = act
        self.offer_button.setText(button)
        self.offer_button.show()

    def preview(self, name: str, change: Overlay, text: str = "") -> None:
        """Show what `change` would give. Asking for the same `name` again applies it."""
        if self._is_running():
            self._document.warn("Stop the search to preview another layout.")
        elif self._preview is not None and self._preview[0] == name:
            self.apply()
        else:
            self._open(text or f"Previewing {name}. Click it again to apply it.", (name, change))
            self._document.overlay(change, is_preview=True)

    @Slot()
    def apply(self) -> None:
        if self._preview is not None:
            name, change = self._preview
            self.dismiss()
            self._document.attempt(f"Apply {name}", change)

    @Slot()
    def dismiss(self) -> None:
        self._end_preview()
        self.hide()

    @Slot()
    def _accept_offer(self) -> None:
        self.dismiss()
        if self._offered is not None:
            with suppress(Cancelled):
                self._offered()

    def _open(self, text: str, preview: tuple[str, Overlay] | None) -> None:
        self._end_preview()
        self._preview = preview
        self.label.setText(text)
        self.offer_button.hide()
        self.apply_button.setVisible(preview is not None)
        self.close_button.setText("Cancel" if preview else "Close")
        self.show()

    def _end_preview(self) -> None:
        if self._preview is not None:
            self._preview = None
            self._document.overlay(None)
