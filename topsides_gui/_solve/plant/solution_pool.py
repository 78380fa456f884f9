"""The layouts known for each module's equipment, and what a solution made of them means."""

from collections.abc import Iterable

import numpy as np

from topsides_gui._model.figures import measure, measure_module
from topsides_gui._model.geometry import Nozzle, Point, nozzle_point, nozzles_of
from topsides_gui._model.project import Assignment, Layout, Module, Placements, Project
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.problem import FixedEndLink
from topsides_gui._solve.link_drops import LinkDrops
from topsides_gui._solve.modules.constraints import SLACK, UNBOUNDED, Floats, Genes, evaluate
from topsides_gui._solve.modules.problem import ZoneProblem
from topsides_gui._solve.plant.kernels import (
    Links,
    PlantData,
    Solution,
    Variants,
    equipment_and_links,
)

_MAX_VARIANTS = 64  # for each module; the one unused for longest is replaced


class SolutionPool:
    def __init__(self, project: Project) -> None:
        """The project's layout, which must be complete and valid, gives each module variant 0."""
        self.project, self._zoning = project, ZoneProblem.of(project)
        self.first_cost = measure(project).total_cost or 0.0
        self._drops = LinkDrops(project)
        self._genes = len(self._zoning.zone_ids)
        locks = [(each.id, each.locked_to) for each in project.modules if each.locked_to]
        slots = {module: slot for slot, module in enumerate(self._zoning.module_ids)}
        slots |= {module: self._genes + row for row, (module, _) in enumerate(locks)}
        zones = [project.zone_by_id[z] for z in (*self._zoning.zone_ids, *(z for _, z in locks))]

        self.equipped: dict[int, Module] = {
            slots[module.id]: module for module in project.modules if module.equipment
        }
        self._layouts: dict[int, list[Placements]] = {slot: [] for slot in self.equipped}
        self._last_used = np.zeros((len(zones), _MAX_VARIANTS), dtype=np.int64)
        self._clock = 0
        self.plant = PlantData(
            plan=self._zoning.data,
            closeness_rate=float(project.closeness_rate),
            centre=np.array([(zone.x, zone.y) for zone in zones], dtype=float),
            links=_links(project, slots, len(zones), penalty=2 * self.first_cost + 1),
            variants=Variants(
                known=np.ones(len(zones), dtype=np.int64),
                cost=np.zeros((len(zones), _MAX_VARIANTS)),
                nozzle=np.zeros((2 * len(project.links), _MAX_VARIANTS, 3)),
            ),
        )
        for slot, module in self.equipped.items():
            self.add(slot, project.layout.equipment[module.id])

    def add(self, slot: int, placements: Placements) -> int:
        """The variant of a valid layout. Of two with the same nozzles, the cheaper is kept."""
        variants, layouts, ends = self.plant.variants, self._layouts[slot], self._ends(slot)
        cost = measure_module(self.equipped[slot], placements).cost
        nozzles = self._nozzle_points(slot, placements)
        alike = (variants.nozzle[ends, : len(layouts)] == nozzles[:, None]).all(axis=(0, 2))
        if alike.any():
            variant = int(alike.argmax())
            if variants.cost[slot, variant] <= cost:
                return variant
        elif len(layouts) < _MAX_VARIANTS:
            variant = len(layouts)
        else:
            variant = int(self._last_used[slot].argmin())
        layouts[variant : variant + 1] = [placements]
        variants.known[slot], variants.cost[slot, variant] = len(layouts), cost
        variants.nozzle[ends, variant] = nozzles
        self._last_used[slot, variant] = self._clock
        return variant

    def with_layouts(
        self, solution: Solution, slot: int, layouts: Iterable[Placements]
    ) -> Solution:
        """Add a module's layouts, and give the solution with the first of them."""
        changed = Solution(solution.zone, solution.variant.copy())
        changed.variant[slot], *_ = [self.add(slot, layout) for layout in layouts]
        return changed

    def hold(self, solutions: Iterable[Solution]) -> None:
        """Keep these solutions' variants through the next few additions."""
        self._clock += 1
        for each in solutions:
            self._last_used[np.arange(len(each.variant)), each.variant] = self._clock

    def layouts(self, slot: int) -> list[Placements]:
        return self._layouts[slot]

    def placements(self, solution: Solution, slot: int) -> Placements:
        return self._layouts[slot][int(solution.variant[slot])]

    def place_of(self, end: int) -> tuple[int, int]:
        """The slot of a link's end, and its row among that module's `fixed_links`."""
        slot = int(self.plant.links.slot[end])
        return slot, int(np.searchsorted(self._ends(slot), end))

    def solution_of(self, assignment: Assignment, variant: Genes | None = None) -> Solution:
        zone = np.arange(len(self.plant.centre), dtype=np.int64)
        zone[: self._genes] = self._zoning.genes(assignment)
        return Solution(zone, np.zeros_like(zone) if variant is None else variant.copy())

    def layout_of(self, solution: Solution) -> Layout:
        modules = self._zoning.assignment(solution.zone)
        return Layout(modules=modules, equipment=self._equipment(solution))

    def total_cost(self, solution: Solution) -> float:
        """With a penalty for each link that does not fall as it must."""
        plant = self.plant
        closeness, _ = evaluate(plant.plan, solution.zone, np.empty_like(plant.plan.sums.base))
        return plant.closeness_rate * closeness + equipment_and_links(plant, solution)

    def limited_module(self, solution: Solution, slot: int, but_for: int | None = None) -> Module:
        """On the decks from which its links, except the one in row `but_for`, fall as they must."""
        return self._drops.necessary(self.equipped[slot], self._equipment(solution), but_for)

    def far_ends(self, solution: Solution, slot: int) -> Floats:
        """Where a module's links lead, in its own coordinates, cut off at their nozzles' reach.

        What lies beyond costs the same wherever an item stands.
        """
        plant, decks, ends = self.plant, decks_of(self.equipped[slot]), self._ends(slot)
        owners = plant.links.slot[ends ^ 1]
        points: Floats = plant.variants.nozzle[ends ^ 1, solution.variant[owners]]
        size = np.array([decks.length, decks.width])
        origin = plant.centre[solution.zone[slot]] - size / 2
        nozzles = (nozzle for _, nozzle in map(self._attachment, ends))
        reach = np.array([max(abs(n.along or 0), abs(n.across or 0)) for n in nozzles])[:, None]
        flat = points[:, :2] + plant.centre[solution.zone[owners]] - origin
        points[:, :2] = flat.clip(-reach, size + reach)
        return points

    def fixed_links(self, solution: Solution, slot: int) -> list[FixedEndLink]:
        links, far_ends = [], self.far_ends(solution, slot).tolist()
        for end, far_end in zip(self._ends(slot).tolist(), far_ends, strict=True):
            link, (item, nozzle) = self.project.links[end // 2], self._attachment(end)
            links.append(
                FixedEndLink(
                    item=item,
                    nozzle=nozzle,
                    far_end=Point(*far_end),
                    outgoing=end % 2 == 0,
                    connection=link.connection,
                    horizontal=link.horizontal,
                    vertical=link.vertical,
                )
            )
        return links

    def _equipment(self, solution: Solution) -> dict[str, Placements]:
        return {each.id: self.placements(solution, slot) for slot, each in self.equipped.items()}

    def _ends(self, slot: int) -> Genes:
        links = self.plant.links
        return links.ends[links.first[slot] : links.first[slot + 1]]

    def _attachment(self, end: int) -> tuple[str, Nozzle]:
        """The item at a link's end, and the nozzle on it."""
        link = self.project.links[end // 2]
        return (link.source, link.target)[end % 2].item, nozzles_of(link)[end % 2]

    def _nozzle_points(self, slot: int, placements: Placements) -> Floats:
        module = self.equipped[slot]
        decks = decks_of(module)
        points = [
            nozzle_point(module.item_by_id[item], placements[item], decks, nozzle)
            for item, nozzle in map(self._attachment, self._ends(slot))
        ]
        offsets = np.array(points, dtype=np.float64).reshape(-1, 3)
        offsets -= decks.length / 2, decks.width / 2, 0
        return offsets


def _links(project: Project, slots: dict[str, int], slot_count: int, penalty: float) -> Links:
    links = project.links
    owners = [slots[end.module] for link in links for end in (link.source, link.target)]
    slot = np.array(owners, dtype=np.int64)
    ends = np.argsort(slot, kind="stable").astype(np.int64)
    max_rise = [UNBOUNDED if link.min_drop is None else SLACK - link.min_drop for link in links]
    return Links(
        first=np.searchsorted(slot[ends], np.arange(slot_count + 1)).astype(np.int64),
        ends=ends,
        slot=slot,
        flat_rate=np.array([link.connection + link.horizontal for link in links], dtype=float),
        up_rate=np.array([link.connection + link.vertical for link in links], dtype=float),
        down_rate=np.array([link.connection for link in links], dtype=float),
        max_rise=np.array(max_rise, dtype=float),
        penalty=penalty,
    )
