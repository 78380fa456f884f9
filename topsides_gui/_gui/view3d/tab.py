"""The 3D tab before it is first shown, when none of the view is loaded."""

from PySide6.QtWidgets import QLabel, QWidget

from topsides_gui._gui.document import Document
from topsides_gui._gui.lazy_panel import LazyPanel


class Tab3D(LazyPanel):
    def __init__(self, document: Document) -> None:
        def build() -> QWidget:
            from topsides_gui._gui.view3d.panel import build_panel

            return build_panel(document)

        super().__init__(build)

    @property
    def is_in_use(self) -> bool:
        """Whether it is on the screen, and shows the plant rather than a note on OpenGL."""
        return self.isVisible() and not isinstance(self.content, QLabel)
