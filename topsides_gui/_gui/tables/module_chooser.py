"""The list from which the open module is chosen."""

from PySide6.QtWidgets import QComboBox

from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip

_ALL = "All modules"


class ModuleChooser(QComboBox):
    """An entry's data is its module's id, or None for all modules."""

    def __init__(self) -> None:
        super().__init__()
        self._entries: list[tuple[str, str | None]] = []
        self.setAccessibleName("Open module")
        self.setPlaceholderText("No module")
        self.setMinimumContentsLength(9)
        self.setMaximumWidth(self.fontMetrics().averageCharWidth() * 32)
        self.setMaxVisibleItems(20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)

    def list_modules(self, document: Document, *, offer_all: bool, all_chosen: bool) -> None:
        modules, opened = document.project.modules, document.module
        entries: list[tuple[str, str | None]] = [(_ALL, None)] if offer_all and modules else []
        entries += [(f"{module.id}  {module.name}".strip(), module.id) for module in modules]
        if entries != self._entries:
            self._entries = entries
            self.clear()
            for label, module_id in entries:
                self.addItem(label, module_id)
            self.view().setMinimumWidth(min(400, self.view().sizeHintForColumn(0) + 30))
        ids = [module_id for _, module_id in entries]
        self.setCurrentIndex(ids.index(None if all_chosen else opened.id) if opened else -1)
        tip = f"The module whose equipment, pipes and rules are shown\n{self.currentText()}"
        self.setToolTip(plain_tip(tip))
