"""A module's decks to look at."""

from collections.abc import Collection

from topsides_gui._drawing.geometry import Spot, View
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.scene import Scene
from topsides_gui._drawing.sheet import Sheet
from topsides_gui._drawing.spread import Spread, draw_spread, spread_out
from topsides_gui._gui.canvas.viewport import Viewport
from topsides_gui._gui.decks.probing import describe_decks, locate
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
        return self._spread(self._scene).view if self._scene else View(1, 0, 0)

    def draw(self, sheet: Sheet) -> None:
        if self._scene:
            draw_spread(sheet, self._scene, self._spread(self._scene).panels, self._marks)

    def empty_text(self) -> str:
        return "" if self._scene else "This module has no decks."

    def describe(self, spot: Spot) -> str:
        scene = self._scene
        return (
            describe_decks(scene, self._spread(scene).panels, spot, self.view.scale)
            if scene
            else ""
        )

    def coordinates(self, spot: Spot) -> str:
        return locate(self._spread(self._scene).panels, spot) if self._scene else ""

    def _spread(self, scene: Scene) -> Spread:
        return spread_out(scene, range(1, scene.decks.count + 1), self.frame)
