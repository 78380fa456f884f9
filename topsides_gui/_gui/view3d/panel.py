"""The 3D tab: its toolbar, and the ties between the viewport and the document."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QGuiApplication, QShowEvent
from PySide6.QtWidgets import QComboBox, QMenu, QToolButton, QVBoxLayout, QWidget

from topsides_gui._gui.actions import Command, fill, make_action, pick_actions
from topsides_gui._gui.appearance import is_dark
from topsides_gui._gui.canvas.commands import small_toolbar
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_label
from topsides_gui._gui.selection import Selection
from topsides_gui._gui.view3d.camera import OBLIQUE, STANDARD_VIEWS
from topsides_gui._gui.view3d.renderer import NoOpenGLError, shared_renderer
from topsides_gui._gui.view3d.scene import Body, Options, Scene, SceneBuilder
from topsides_gui._gui.view3d.viewport import ZOOM_STEP, Viewport3D

_TOGGLES = {  # by the field of Options
    "decks": ("Decks", "Show the decks, their frames, stairs and walkways", "D"),
    "spread": ("Spread", "Lift the decks apart, to see onto each", "E"),
    "service": ("Service space", "Show the space that maintenance needs", "S"),
    "pipes": ("Pipes", "Show the pipes and links", "P"),
    "tags": ("Tags", "Show the ids of items, modules and landmarks", "T"),
}
_HINT = "Drag to orbit, drag with the right button or Shift to pan, and turn the wheel to zoom."


def build_panel(document: Document) -> QWidget:
    """The 3D view, or a note on why there can be none."""
    try:
        shared_renderer()
    except NoOpenGLError as error:
        note = plain_label(str(error), wrap=True)
        note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        return note
    return Panel3D(document)


class Panel3D(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._builder = document, SceneBuilder()
        self._wants_ship, self._top_deck = True, 0
        self.viewport = Viewport3D(self._build_scene, self._empty_text)
        self.subject_chooser, self.deck_chooser = QComboBox(), QComboBox()
        self.commands = {name: make_action(self, it) for name, it in self._commands().items()}
        for name in _TOGGLES:
            self.commands[name].setChecked(getattr(Options(), name))
        self._arrange()
        self.setFocusProxy(self.viewport)
        self.subject_chooser.activated.connect(self._choose_subject)
        self.deck_chooser.activated.connect(self._choose_top_deck)
        self.viewport.clicked.connect(self._select)
        self.viewport.double_clicked.connect(self._go_into)
        for signal in (
            document.shown_changed,
            document.routing_changed,
            document.selection_changed,
        ):
            signal.connect(self._follow_layout)
        document.project_changed.connect(self._fill_choosers)
        document.module_opened.connect(self._follow_module)
        document.replaced.connect(self._start_afresh)
        document.reveal_requested.connect(self._reveal)

    @property
    def options(self) -> Options:
        toggles = {name: self.commands[name].isChecked() for name in _TOGGLES}
        return Options(whole_ship=self._shows_ship, top_deck=self._top_deck or None, **toggles)

    def show_subject(self, module_id: str | None) -> None:
        """A module, or None for the whole ship."""
        self._wants_ship = module_id is None
        if module_id is not None:
            self._document.open_module(module_id)
        self._reframe()

    def showEvent(self, event: QShowEvent) -> None:
        self._fill_choosers()
        if not event.spontaneous():
            self._document.told.emit(_HINT)

    @property
    def _has_plan(self) -> bool:
        project = self._document.project
        return bool(project.topsides or project.zones or project.landmarks)

    @property
    def _shows_ship(self) -> bool:
        return self._wants_ship and self._has_plan

    def _commands(self) -> dict[str, Command]:
        view = self.viewport
        toggles = {
            name: Command(text, tip, view.invalidate, key, checkable=True)
            for name, (text, tip, key) in _TOGGLES.items()
        }
        directions = {
            name: Command(name, f"The view {name.lower()}", partial(view.look_from, way), str(key))
            for key, (name, way) in enumerate(STANDARD_VIEWS.items(), 1)
        }
        return {
            **toggles,
            **directions,
            "spread": replace(toggles["spread"], run=self._reframe),
            "zoom_in": Command("Zoom In", "Zoom in", partial(view.zoom, ZOOM_STEP), ("+", "=")),
            "zoom_out": Command("Zoom Out", "Zoom out", partial(view.zoom, 1 / ZOOM_STEP), "-"),
            "fit": Command("Fit", "Show all of it", view.fit, "F", "fit"),
            "copy": Command("Copy Picture", "Copy this picture", self._copy, "Ctrl+C", "copy"),
        }

    def _arrange(self) -> None:
        toolbar = small_toolbar()
        for chooser, characters, tip in (
            (self.subject_chooser, 20, "The whole ship, or one module"),
            (self.deck_chooser, 9, "Hide the decks above one"),
        ):
            chooser.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            chooser.setMinimumContentsLength(characters)
            chooser.setToolTip(tip)
            toolbar.addWidget(chooser)
        fill(toolbar, pick_actions(self.commands, f"- {' '.join(_TOGGLES)} -"))
        views, menu = QToolButton(), QMenu(self)
        fill(menu, (self.commands[name] for name in STANDARD_VIEWS))
        views.setText("Standard views ")  # the space keeps the menu's arrow off the text
        views.setToolTip("Look from above, from a side or from an end (1 to 6)")
        views.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        views.setMenu(menu)
        toolbar.addWidget(views)
        fill(toolbar, pick_actions(self.commands, "fit copy"))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(toolbar)
        column.addWidget(self.viewport, 1)

    def _build_scene(self) -> Scene:
        document = self._document
        return self._builder.build(
            document.shown,
            document.routing,
            document.module,
            document.selection,
            self.options,
            dark=is_dark(self.palette()),
        )

    def _empty_text(self) -> str:
        module = self._document.module
        if self._shows_ship:
            return "No module is in a zone yet. Place them on the Topsides plan, or optimise."
        if module is None:
            return "There is nothing to show yet. Add a module, or open a project."
        if module.decks is None:
            return f"{module.id} has no decks yet. Add them on the Decks tab."
        return "Everything is hidden. Turn on Decks, or choose All decks."

    def _copy(self) -> None:
        if not (picture := self.viewport.picture()).isNull():
            QGuiApplication.clipboard().setImage(picture)
            self._document.told.emit("Copied the 3D picture.")

    def _reframe(self) -> None:
        self._fill_choosers()
        self.viewport.invalidate()
        self.viewport.fit()

    @Slot()
    def _follow_layout(self) -> None:
        is_passing = self._document.shown.project is not self._document.project
        self.viewport.invalidate(keep_framing=is_passing)

    @Slot()
    def _follow_module(self) -> None:
        if self._shows_ship:
            self._follow_layout()
        else:
            self._reframe()

    @Slot()
    def _start_afresh(self) -> None:
        self._wants_ship, self._top_deck = True, 0
        self._reframe()
        self.viewport.look_from(OBLIQUE)

    @Slot()
    def _fill_choosers(self) -> None:
        if not self.isVisible():
            return
        modules, opened = self._document.project.modules, self._document.module
        self.subject_chooser.clear()
        if self._has_plan:
            self.subject_chooser.addItem("Whole ship")
        for module in modules:
            if module.decks or (module is opened and not self._shows_ship):
                self.subject_chooser.addItem(f"{module.id}  {module.name}".strip(), module.id)
        if opened and not self._shows_ship:
            self.subject_chooser.setCurrentIndex(self.subject_chooser.findData(opened.id))
            modules = (opened,)
        count = max((module.decks.count for module in modules if module.decks), default=0)
        self._top_deck = self._top_deck if self._top_deck < count else 0
        self.deck_chooser.clear()
        self.deck_chooser.addItems(["All decks", *(f"Up to deck {n}" for n in range(1, count))])
        self.deck_chooser.setCurrentIndex(self._top_deck)
        self.subject_chooser.setEnabled(self.subject_chooser.count() > 0)
        self.deck_chooser.setEnabled(count > 1)
        self.commands["service"].setEnabled(not self._shows_ship)

    @Slot(int)
    def _choose_subject(self, row: int) -> None:
        self.viewport.setFocus()
        self.show_subject(self.subject_chooser.itemData(row))

    @Slot(int)
    def _choose_top_deck(self, row: int) -> None:
        self.viewport.setFocus()
        self._top_deck = row
        self.viewport.invalidate()

    @Slot(object, bool)
    def _select(self, body: Body | None, adding: bool) -> None:
        picked = body.selection if body else Selection()
        if picked.modules and not self._shows_ship:  # a click on its own deck
            picked = Selection()
        if body and body.module and (picked.on_decks or (picked.modules and not adding)):
            self._document.open_module(body.module.id)
        now = self._document.selection
        if adding:
            picked = now.minus(picked) if now.holds(picked) else now.plus(picked)
        self._document.select(picked)

    @Slot(object)
    def _go_into(self, body: Body) -> None:
        if self._shows_ship and body.module and body.module.decks:
            self.show_subject(body.module.id)

    @Slot()
    def _reveal(self) -> None:
        selection = self._document.selection
        if not self.isVisible() or not selection.count:
            return
        if selection.on_decks == self._shows_ship or self._top_deck:
            self._wants_ship, self._top_deck = not selection.on_decks, 0
            self._reframe()
        if body := next((it for it in self.viewport.scene.bodies if it.is_selected), None):
            self.viewport.bring_into_view(body.geometry.bounds.mean(axis=0))
