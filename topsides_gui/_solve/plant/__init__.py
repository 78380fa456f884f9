"""The whole plant at once: zones and equipment together, by the total cost."""

from topsides_gui._solve.plant.iterated_search import PlantStep, search_plant
from topsides_gui._solve.plant.recombination import warm_up

__all__ = ["PlantStep", "search_plant", "warm_up"]
