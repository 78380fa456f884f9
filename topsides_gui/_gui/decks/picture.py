"""A module's decks to look at."""

from collections.abc import Collection

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.legend import LegendEntry, deck_legend
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.panels import PanelLayout, arrange_panels, draw_panels
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import Theme
from topsides_gui._drawing.view import View
from topsides_gui._gui.canvas.viewport import Viewport
from topsides_gui._gui.decks.tooltips import describe_decks, describe_position
from topsides_gui._verify.assessment import Assessment


class DecksPicture(Viewport):
    """All the decks side by side."""

    def __init__(self) -> None:
        super().__init__()
        self._scene: Scene | None = None
        self._marks = UNMARKED

    def show_layout(
        self, assessment: Assessment, module_id: str, highlighted: Collection[str] = ()
    ) -> None:
        before, module = self._scene, assessment.project.module_by_id.get(module_id)
        self._scene = Scene(assessment, module_id) if module and module.decks else None
        self._marks = Marks(highlighted=highlighted)
        if before is None or before.module.id != module_id:
            self.fit()
        self.update()

    def fitting_view(self) -> View:
        return self._panel_layout(self._scene).view if self._scene else View(1, 0, 0)

    def draw(self, surface: Surface) -> None:
        if self._scene:
            draw_panels(surface, self._scene, self._panel_layout(self._scene).panels, self._marks)

    def empty_text(self) -> str:
        return "" if self._scene else "This module has no decks."

    def legend(self, theme: Theme) -> list[LegendEntry]:
        scene = self._scene
        return deck_legend(scene, theme, range(1, scene.decks.count + 1)) if scene else []

    def describe(self, spot: Spot) -> str:
        scene = self._scene
        return (
            describe_decks(scene, self._panel_layout(scene).panels, spot, self.view.scale)
            if scene
            else ""
        )

    def coordinates(self, spot: Spot) -> str:
        return (
            describe_position(self._panel_layout(self._scene).panels, spot) if self._scene else ""
        )

    def _panel_layout(self, scene: Scene) -> PanelLayout:
        return arrange_panels(scene, range(1, scene.decks.count + 1), self.frame)
