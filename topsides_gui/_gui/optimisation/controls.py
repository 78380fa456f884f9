"""What to optimise, with which engine and for how long; and Optimise and Stop."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QToolBar, QToolButton, QWidget

from topsides_gui._gui.actions import Command, make_action
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip, run_dialog
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._gui.optimisation.optimiser import Optimiser
from topsides_gui._gui.optimisation.options import Options, OptionsDialog
from topsides_gui._model.quantities import Distance
from topsides_gui._model.queries import has_zone_stage
from topsides_gui._solve.settings import Settings

_OPEN_MODULE = "open module"
_SCOPES = (
    ("plant", "Best layout", "Modules and equipment together, for the lowest total cost"),
    (
        "all",
        "Paper's two stages",
        "The modules, then each module's equipment. Links are not costed",
    ),
    ("modules", "Modules only", "Which module goes in which zone"),
    (_OPEN_MODULE, "", "The equipment of the module whose decks are open"),
    ("equipment", "All equipment", "Each module's equipment; the plan stays"),
)
_ENGINES = (
    (
        "hybrid",
        "Hybrid (best)",
        "A hybrid of two methods: a genetic search combines good layouts, and a local search "
        "improves each one. It is the strongest engine",
    ),
    ("paper", "Paper GA", "The paper's genetic algorithm (GA), for teaching and comparison"),
    ("exact", "Exact", "Proves a layout of up to about eight items optimal, or bounds it"),
)
_TCG_TIP = (
    "TCG is the transverse centre of gravity: how far the modules' weight lies from the ship's "
    "centre line. Its cap is a rule of the case. With none, Optimise chooses a balanced plan."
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
        self.scope = _Chooser(_SCOPES, "Whatever is locked stays where it is.")
        self.scope.setMinimumContentsLength(15)
        self.engine = _Chooser(_ENGINES, "Choose the search engine here.")
        self.time_limit = time_limit_field()
        self.time_limit.setFixedWidth(
            self.time_limit.fontMetrics().horizontalAdvance("no time limit") + 28
        )
        self.max_tcg = NumberEdit.of(Distance, unit="m", blank="auto")
        self.max_tcg.setFixedWidth(self.max_tcg.fontMetrics().horizontalAdvance("00.00 m") + 16)
        self.max_tcg.setToolTip(plain_tip(_TCG_TIP))
        self._cap_actions: list[QAction] = []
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
        document.project_changed.connect(self._show_cap)
        self.max_tcg.committed.connect(self._set_cap)
        self._follow(False)
        self._name_module()

    def add_to(self, toolbar: QToolBar) -> None:
        for action in (self.run, self.stop):
            button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setDefaultAction(action)
            toolbar.addWidget(button)
        for field in (self.scope, self.engine, self.time_limit):
            toolbar.addWidget(field)
        label = QLabel(" Off centre (TCG) ≤")
        label.setToolTip(self.max_tcg.toolTip())
        self._cap_actions = [toolbar.addWidget(label), toolbar.addWidget(self.max_tcg)]
        self._show_cap()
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
        for field in (self.time_limit, self.max_tcg):
            if not field.commit():
                field.setFocus()
                return
        scope, module, settings = self.scope.currentData(), self._document.module, self.settings()
        if scope == _OPEN_MODULE:
            settings = replace(settings, stage="equipment", module=module.id if module else None)
        elif scope == "plant" and settings.engine != "hybrid":
            settings = replace(settings, stage="all")  # the most that these engines can do
        else:
            settings = replace(settings, stage=scope)
        self._optimiser.start(settings)

    @Slot(object)
    def _set_cap(self, cap: float | None) -> None:
        if not self._document.attempt("Set the cap on TCG", lambda now: replace(now, max_tcg=cap)):
            self._show_cap()

    @Slot()
    def _show_cap(self) -> None:
        project = self._document.project
        self.max_tcg.set_value(project.max_tcg)
        applies = has_zone_stage(project) and any(module.weight for module in project.modules)
        for action in self._cap_actions:
            action.setVisible(applies or project.max_tcg is not None)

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


class _Chooser(QComboBox):
    """Its tooltip explains the present choice."""

    def __init__(self, choices: tuple[tuple[str, str, str], ...], tip: str) -> None:
        super().__init__()
        self._tip = tip
        for row, (value, text, meaning) in enumerate(choices):
            self.addItem(text, value)
            self.setItemData(row, meaning, Qt.ItemDataRole.ToolTipRole)
        self.currentIndexChanged.connect(self._explain)
        self._explain()

    @Slot()
    def _explain(self) -> None:
        self.setToolTip(plain_tip(f"{self.currentData(Qt.ItemDataRole.ToolTipRole)}. {self._tip}"))
