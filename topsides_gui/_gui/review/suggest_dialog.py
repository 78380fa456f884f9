"""Suggest Rules: the usual rules for a module, previewed, with figures that can be changed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from topsides_gui._gui.document import Document
from topsides_gui._gui.form_dialog import commit_numbers
from topsides_gui._gui.messages import plain_label, run_dialog
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._model.annotations import field_types
from topsides_gui._model.queries import equipped_modules
from topsides_gui._model.wording import counted, listed
from topsides_gui._review.finding import Suggestion
from topsides_gui._review.practice import USUAL, Practice
from topsides_gui._review.suggest import apply_rules, conflicts, suggest_rules

_Button = QDialogButtonBox.StandardButton
_CHECKED, _UNCHECKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_CAUTION = "These are usual figures from public guides. They are no standard: check them."


def open_suggestions(parent: QWidget, document: Document, *, for_all: bool) -> None:
    if equipped_modules(document.project):
        run_dialog(SuggestDialog(parent, document, for_all=for_all))
    else:
        document.warn("Rules are suggested from a module's equipment. Add or import some first.")


class SuggestDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, *, for_all: bool = False) -> None:
        super().__init__(parent)
        self.setWindowTitle("Suggest Rules")
        self._document = document
        self._offered: list[tuple[str, Suggestion]] = []
        self._module_ids = [module.id for module in equipped_modules(document.project)]
        self.scope = QComboBox()
        for module_id in self._module_ids:
            self.scope.addItem(module_id, [module_id])
        if len(self._module_ids) > 1:
            self.scope.addItem("All modules", self._module_ids)
        if not for_all and document.module and document.module.equipment:
            self.scope.setCurrentIndex(self._module_ids.index(document.module.id))
        else:
            self.scope.setCurrentIndex(self.scope.count() - 1)

        form = QFormLayout()
        form.addRow("Module", self.scope)
        self.figures: dict[str, NumberEdit] = {}
        for name, annotation in field_types(Practice).items():
            _, bounds, label = get_args(annotation)
            field = NumberEdit(getattr(USUAL, name), unit="m", minimum=bounds.ge, maximum=1000)
            field.setMaximumWidth(110)
            field.committed.connect(self._list)
            form.addRow(label, field)
            self.figures[name] = field
        form.addRow(plain_label(_CAUTION, wrap=True))

        self.rules = QListWidget()
        self.rules.setWordWrap(True)
        self.rules.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.outcome = plain_label(wrap=True)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        grid = QGridLayout(self)
        grid.addLayout(form, 0, 0)
        grid.addWidget(self.rules, 0, 1)
        grid.addWidget(self.outcome, 1, 0, 1, 2)
        grid.addWidget(self.buttons, 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(0, 1)
        self.resize(900, 520)

        self.scope.currentIndexChanged.connect(self._list)
        self.rules.itemChanged.connect(self._describe)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._list()

    def accept(self) -> None:
        if not commit_numbers(self):
            return
        chosen = list(self._chosen())
        if self._document.attempt("Suggest Rules", lambda now: apply_rules(now, chosen)):
            self._document.told.emit(
                f"Added {counted(len(chosen), 'rule')}. Optimise or Make Room adapts the layout."
            )
            super().accept()

    def _chosen(self) -> Iterator[Suggestion]:
        for row, (_, suggestion) in enumerate(self._offered):
            if self.rules.item(row).checkState() == _CHECKED:
                yield suggestion

    @Slot()
    def _list(self) -> None:
        """What the user has unticked stays unticked when a figure changes."""
        declined = {
            (module_id, suggestion.subject)
            for row, (module_id, suggestion) in enumerate(self._offered)
            if self.rules.item(row).checkState() == _UNCHECKED
            and not self.rules.item(row).toolTip()
        }
        practice = replace(
            USUAL, **{name: each.value() or 0 for name, each in self.figures.items()}
        )
        module_ids = self.scope.currentData()
        self.rules.clear()
        self._offered = []
        for module_id in module_ids:
            for suggestion, conflict in suggest_rules(self._document.project, module_id, practice):
                text = (
                    suggestion.text if len(module_ids) == 1 else f"{module_id} · {suggestion.text}"
                )
                item = QListWidgetItem(f"{text}\nCannot hold: {conflict}" if conflict else text)
                item.setToolTip("Give the module more room, or change a figure" if conflict else "")
                is_declined = (module_id, suggestion.subject) in declined
                item.setCheckState(_UNCHECKED if conflict or is_declined else _CHECKED)
                self.rules.addItem(item)
                self._offered.append((module_id, suggestion))
        self._describe()

    @Slot()
    def _describe(self) -> None:
        chosen = list(self._chosen())
        project = apply_rules(self._document.project, chosen)
        faults = [fault for each in self.scope.currentData() for fault in conflicts(project, each)]
        if faults:
            self.outcome.setText(f"No layout can keep all of these. {listed(faults, 2)}")
        elif self._offered:
            self.outcome.setText("Untick what does not apply. Nothing moves until you optimise.")
        else:
            self.outcome.setText("There is nothing more to suggest.")
        ok = self.buttons.button(_Button.Ok)
        ok.setText(f"Add {counted(len(chosen), 'Rule')}")
        ok.setEnabled(bool(chosen))
