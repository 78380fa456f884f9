"""The hybrid engine's operators on one module, for any search that wants to use them."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from topsides_gui._model.project import Module, Placements
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.breeding import Breeder
from topsides_gui._solve.equipment.improving import Child, improve, judged
from topsides_gui._solve.equipment.population import Individual
from topsides_gui._solve.equipment.problem import (
    Arrangement,
    FixedEndLink,
    arrangement_of,
    placements_from,
    problem_of,
)
from topsides_gui._solve.equipment.site import poses_of, site_of
from topsides_gui._solve.search import Search


class LocalSearch:
    def __init__(self, module: Module, links: Sequence[FixedEndLink] = ()) -> None:
        self._module, self._problem = module, problem_of(module, links)
        self._site = site_of(self._problem)
        self.movers = int(self._site.free.sum())

    @cached_property
    def breeder(self) -> Breeder:
        return Breeder(self._problem, self._site)

    def evaluate(self, placements: Placements) -> Individual:
        return self._judged(arrangement_of(self._module, self._problem, placements))

    def placements(self, individual: Individual) -> Placements:
        return placements_from(self._module, individual.arrangement)

    def improve(
        self,
        child: Child,
        length: float,
        rng: np.random.Generator,
        search: Search,
        to_beat: float = math.inf,
    ) -> Individual:
        return improve(self._problem, self._site, child, length, rng, search, to_beat)

    def mirror_images(self, individual: Individual) -> list[Individual]:
        decks, layout = decks_of(self._module), individual.arrangement
        opposite = np.array([decks.length, decks.width]) - layout.centre
        free = ~self._problem.items.locked[:, None]
        images = (
            self._judged(layout._replace(centre=np.where(free & axes, opposite, layout.centre)))
            for axes in ((True, False), (False, True), (True, True))
        )
        return [image for image in images if not image.violation]

    def _judged(self, arrangement: Arrangement) -> Individual:
        return judged(self._problem, self._site, poses_of(self._problem, self._site, arrangement))
