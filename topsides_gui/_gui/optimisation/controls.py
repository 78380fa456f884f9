"""What to optimise, with which engine and for how long; and Optimise and Stop."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QToolBar, QToolButton, QWidget

from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import run_dialog
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._gui.optimisation.options import Options, OptionsDialog
from topsides_gui._solve.settings import Settings

_OPEN_MODULE = "open module"
_SCOPES = (
    ("all", "Everything", "The modules, then each module's equipment"),
    ("modules", "Modules only", "Which module goes in which zone"),
    (_OPEN_MODULE, "", "The equipment of the module whose decks are open"),
    ("equipment", "All equipment", "Each module's equipment; the plan stays"),
    ("plant", "Whole plant", "Both stages together, for the lowest total cost, links included"),
)
_ENGINES = (
    ("hybrid", "Hybrid", "Genetic search with local search: the strongest"),
    ("paper", "Paper GA", "The published genetic algorithm, for teaching and comparison"),
    ("exact", "Exact", "Proves an equipment layout optimal, or bounds it; suits up to ten items"),
)


class RunControls(QObject):
    def __init__(
        self,
        window: QWidget,
        document: Document,
        optimiser: Optimiser,
        commit_typing: Callable[[], None],
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._optimiser = window, document, optimiser
        self._commit_typing = commit_typing
        self.options = Options()
        self.scope = _chooser(_SCOPES, "What to optimise. Whatever is locked stays where it is.")
        self.scope.setMinimumContentsLength(15)
        self.engine = _chooser(_ENGINES, "The search engine")
        self.time_limit = time_limit_field()
        self.time_limit.setFixedWidth(
            self.time_limit.fontMetrics().horizontalAdvance("no time limit") + 28
        )
        self.run, self.stop, self.configure = (
            make_action(window, command, window_wide=True)
            for command in (
                Command("&Optimise", "Search for a better layout", self._start, "F5", "run"),
                Command(
                    "&Stop",
                    "Stop, and keep the best so far",
                    optimiser.worker.stop,
                    "Shift+F5",
                    "stop",
                ),
                Command(
                    "Search O&ptions…",
                    "Objective, seed, generations and the paper GA's rates",
                    self._configure,
                    icon="settings",
                ),
            )
        )
        self.menu_actions: list[QAction | None] = [self.run, self.stop, self.configure]
        optimiser.worker.busy_changed.connect(self._follow)
        document.module_opened.connect(self._name_module)
        self._follow(False)
        self._name_module()

    def add_to(self, toolbar: QToolBar) -> None:
        for action in (self.run, self.stop):
            button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setDefaultAction(action)
            toolbar.addWidget(button)
        for field in (self.scope, self.engine, self.time_limit):
            toolbar.addWidget(field)
        toolbar.addAction(self.configure)
        if layout := toolbar.layout():
            layout.setSpacing(3)

    def settings(self) -> Settings:
        """Those of the fields, for the whole project."""
        return replace(
            self.options.settings(),
            engine=self.engine.currentData(),
            time_limit=self.time_limit.value(),
        )

    def _start(self) -> None:
        self._commit_typing()
        scope, module = self.scope.currentData(), self._document.module
        if not self.time_limit.commit():
            self.time_limit.setFocus()
        elif scope != _OPEN_MODULE:
            self._optimiser.start(replace(self.settings(), stage=scope))
        else:
            self._optimiser.start(
                replace(self.settings(), stage="equipment", module=module.id if module else None)
            )

    def _configure(self) -> None:
        dialog = OptionsDialog(self._window, self.options)
        if run_dialog(dialog):
            self.options = dialog.options

    @Slot(bool)
    def _follow(self, busy: bool) -> None:
        self.stop.setEnabled(busy)
        self.run.setEnabled(not busy)

    @Slot()
    def _name_module(self) -> None:
        module = self._document.module
        text = f"Equipment of {module.id}" if module else "One module"
        self.scope.setItemText(self.scope.findData(_OPEN_MODULE), text)


def time_limit_field(seconds: float | None = None) -> NumberEdit:
    field = NumberEdit(seconds, unit="s", minimum=0.1, maximum=1e6, blank="no time limit")
    field.setToolTip("The time limit. With none, the search ends once it stops improving.")
    return field


def _chooser(choices: tuple[tuple[str, str, str], ...], tip: str) -> QComboBox:
    chooser = QComboBox()
    chooser.setToolTip(tip)
    for row, (value, text, meaning) in enumerate(choices):
        chooser.addItem(text, value)
        chooser.setItemData(row, meaning, Qt.ItemDataRole.ToolTipRole)
    return chooser
