"""The directions from which a module's elevation is seen."""

from enum import Enum

from topsides_gui._drawing.geometry import Box, Spot
from topsides_gui._model import geometry
from topsides_gui._model.geometry import Point


class Projection(Enum):
    """Height is upward. The coordinate that runs across grows to the right."""

    FROM_STARBOARD = "from starboard"  # x across
    FROM_FORWARD = "from forward"  # y across

    @property
    def axis(self) -> int:
        return 0 if self is Projection.FROM_STARBOARD else 1

    def spot(self, point: Point) -> Spot:
        return point[self.axis], point.z

    def box(self, solid: geometry.Box) -> Box:
        return Box(*self.spot(solid.low), *self.spot(solid.high))

    def span(self, plan: Box) -> tuple[float, float]:
        return plan[self.axis], plan[self.axis + 2]

    def depth(self, point: Point) -> float:
        """Larger for what is further away."""
        return point.y if self is Projection.FROM_STARBOARD else -point.x
