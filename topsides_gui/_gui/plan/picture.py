"""A plan to look at."""

from collections.abc import Collection

from topsides_gui._drawing.geometry import Spot
from topsides_gui._drawing.legend import LegendEntry, plan_legend
from topsides_gui._drawing.marks import UNMARKED, Marks
from topsides_gui._drawing.plan import PLAN_MARGINS, draw_plan, plan_bounds
from topsides_gui._drawing.surface import Surface
from topsides_gui._drawing.theme import Theme
from topsides_gui._drawing.view import View, fitted
from topsides_gui._gui.canvas.viewport import Viewport
from topsides_gui._gui.plan.tooltips import describe_plan
from topsides_gui._model.project import Project
from topsides_gui._verify.assessment import Assessment, assess


class PlanPicture(Viewport):
    def __init__(self) -> None:
        super().__init__()
        self._shown, self._marks = assess(Project()), UNMARKED

    def show_layout(self, assessment: Assessment, highlighted: Collection[str] = ()) -> None:
        self._shown, self._marks = assessment, Marks(highlighted=highlighted)
        self.update()

    def fitting_view(self) -> View:
        return fitted(plan_bounds(self._shown.project), self.frame.marginsRemoved(PLAN_MARGINS))

    def draw(self, surface: Surface) -> None:
        draw_plan(surface, self._shown, self._marks)

    def empty_text(self) -> str:
        project = self._shown.project
        return "" if project.zones or project.topsides else "This case has no zones."

    def legend(self, theme: Theme) -> list[LegendEntry]:
        return plan_legend(self._shown, theme)

    def describe(self, spot: Spot) -> str:
        return describe_plan(self._shown, spot, self.reach(4))
