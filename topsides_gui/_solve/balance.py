"""Which point of a Pareto front to apply, when the cheapest may be too far off centre."""

from collections.abc import Sequence
from dataclasses import dataclass

from topsides_gui._model.figures import Figures
from topsides_gui._model.project import Project
from topsides_gui._model.wording import metres
from topsides_gui._verify.front import FrontPoint

_NEGLIGIBLE = 0.02  # of the plan's half width: a TCG below this is not worth any cost


@dataclass(frozen=True)
class Balance:
    """Asks a run to hold the TCG where a user picked it, or else at a balanced point.

    The balanced point is the cheapest when a TCG of 1% of the plan's half width counts as 1% more
    cost. A case's own cap already says what TCG is acceptable, so it needs no balanced point.
    """

    picked_tcg: float | None = None

    def cap(self, project: Project, front: Sequence[FrontPoint]) -> float | None:
        """None if this adds nothing to the case's rules. The front is cheapest first."""
        if not front:
            return None
        if self.picked_tcg is not None:
            cap = max(self.picked_tcg, front[-1].tcg)
            return cap if project.max_tcg is None or cap < project.max_tcg else None
        if project.max_tcg is not None:
            return None
        cheapest, half_width = front[0].cost or 1.0, _half_width(project)
        balanced = min(front, key=lambda point: point.cost / cheapest + point.tcg / half_width)
        return max(balanced.tcg, _NEGLIGIBLE * half_width)

    def prefers(self, project: Project, old: Figures, new: Figures) -> bool:
        """Whether an old layout saves more than its larger TCG counts for."""
        if self.picked_tcg is not None or old.total_cost is None or not new.total_cost:
            return False
        further = ((old.tcg or 0.0) - (new.tcg or 0.0)) / _half_width(project)
        return old.total_cost / new.total_cost + max(further, 0.0) < 1

    def explain(self, cap: float) -> str:
        if self.picked_tcg is not None:
            return f"The TCG is held within {metres(cap)}, as at the point that you picked."
        return f"The TCG is held within {metres(cap)}, for balance. Set a cap to choose another."


def _half_width(project: Project) -> float:
    return max(abs(zone.y) + zone.width / 2 for zone in project.zones)
