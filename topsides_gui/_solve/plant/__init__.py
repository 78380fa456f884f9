"""The whole plant at once: zones and equipment together, by the total cost."""

from topsides_gui._solve.plant.arranging import warm_up
from topsides_gui._solve.plant.trials import PlantStep, search_plant

__all__ = ["PlantStep", "search_plant", "warm_up"]
