"""The layouts known for each module's equipment, and what a plan made of them means."""

from collections.abc import Iterable

import numpy as np

from topsides_gui._model.figures import measure_module
from topsides_gui._model.geometry import Nozzle, Point, nozzle_height, nozzle_point
from topsides_gui._model.project import Assignment, Layout, Module, Placements, Project
from topsides_gui._model.queries import decks_of
from topsides_gui._solve.equipment.problem import Tether
from topsides_gui._solve.modules.kernels import score
from topsides_gui._solve.modules.problem import Floats, Genes, ZoneProblem
from topsides_gui._solve.plant.kernels import Links, Plan, Plant, Variants, equipment_and_links

_SHELF = 64  # variants kept for each module; the one unused for longest makes way


class SolutionPool:
    def __init__(self, project: Project) -> None:
        """The project's layout, which must be complete and valid, gives each module variant 0."""
        self.project, self._zoning = project, ZoneProblem.of(project)
        self._genes = len(self._zoning.zone_ids)
        locks = [(each.id, each.locked_to) for each in project.modules if each.locked_to]
        slots = {module: slot for slot, module in enumerate(self._zoning.module_ids)}
        slots |= {module: self._genes + row for row, (module, _) in enumerate(locks)}
        zones = [project.zone_by_id[z] for z in (*self._zoning.zone_ids, *(z for _, z in locks))]

        self.equipped: dict[int, Module] = {
            slots[module.id]: module for module in project.modules if module.equipment
        }
        self._shelves: dict[int, list[Placements]] = {slot: [] for slot in self.equipped}
        self._last_used = np.zeros((len(zones), _SHELF), dtype=np.int64)
        self._clock = 0
        self.plant = Plant(
            tables=self._zoning.tables,
            closeness_rate=float(project.closeness_rate),
            cap=float(self._zoning.cap),
            centre=np.array([(zone.x, zone.y) for zone in zones], dtype=float),
            links=_links(project, slots, len(zones)),
            variants=Variants(
                known=np.ones(len(zones), dtype=np.int64),
                cost=np.zeros((len(zones), _SHELF)),
                nozzle=np.zeros((2 * len(project.links), _SHELF, 3)),
            ),
        )
        for slot, module in self.equipped.items():
            self.add(slot, project.layout.equipment[module.id])

    def add(self, slot: int, placements: Placements) -> int:
        """The variant of a valid layout. Of two with the same nozzles, the cheaper is kept."""
        variants, shelf, ends = self.plant.variants, self._shelves[slot], self._ends(slot)
        cost = measure_module(self.equipped[slot], placements).cost
        nozzles = self._nozzles(slot, placements)
        alike = (variants.nozzle[ends, : len(shelf)] == nozzles[:, None]).all(axis=(0, 2))
        if alike.any():
            variant = int(alike.argmax())
            if variants.cost[slot, variant] <= cost:
                return variant
        elif len(shelf) < _SHELF:
            variant = len(shelf)
        else:
            variant = int(self._last_used[slot].argmin())
        shelf[variant : variant + 1] = [placements]
        variants.known[slot], variants.cost[slot, variant] = len(shelf), cost
        variants.nozzle[ends, variant] = nozzles
        self._last_used[slot, variant] = self._clock
        return variant

    def with_layouts(self, plan: Plan, slot: int, layouts: Iterable[Placements]) -> Plan:
        """Shelve a module's layouts, and give the plan with the first of them."""
        changed = Plan(plan.zone, plan.variant.copy())
        changed.variant[slot], *_ = [self.add(slot, layout) for layout in layouts]
        return changed

    def hold(self, plans: Iterable[Plan]) -> None:
        """Keep these plans' variants on the shelves through the next few additions."""
        self._clock += 1
        for plan in plans:
            self._last_used[np.arange(len(plan.variant)), plan.variant] = self._clock

    def shelf(self, slot: int) -> list[Placements]:
        return self._shelves[slot]

    def placements(self, plan: Plan, slot: int) -> Placements:
        return self._shelves[slot][int(plan.variant[slot])]

    def place_of(self, end: int) -> tuple[int, int]:
        """The slot of a link's end, and its row among that module's tethers."""
        slot = int(self.plant.links.slot[end])
        return slot, int(np.searchsorted(self._ends(slot), end))

    def plan_of(self, assignment: Assignment, variant: Genes | None = None) -> Plan:
        zone = np.arange(len(self.plant.centre), dtype=np.int64)
        zone[: self._genes] = self._zoning.genes(assignment)
        return Plan(zone, np.zeros_like(zone) if variant is None else variant.copy())

    def layout_of(self, plan: Plan) -> Layout:
        equipment = {
            module.id: self.placements(plan, slot) for slot, module in self.equipped.items()
        }
        return Layout(modules=self._zoning.assignment(plan.zone), equipment=equipment)

    def total_cost(self, plan: Plan) -> float:
        closeness = score(self.plant.tables, plan.zone)[0]
        return self.plant.closeness_rate * closeness + equipment_and_links(self.plant, plan)

    def far_ends(self, plan: Plan, slot: int) -> Floats:
        """Where a module's links lead, in its own coordinates, cut off at the edge of its decks.

        What lies beyond the edge costs the same wherever an item stands.
        """
        plant, decks = self.plant, decks_of(self.equipped[slot])
        far = self._ends(slot) ^ 1
        owners = plant.links.slot[far]
        points: Floats = plant.variants.nozzle[far, plan.variant[owners]]
        size = np.array([decks.length, decks.width])
        origin = plant.centre[plan.zone[slot]] - size / 2
        points[:, :2] = (points[:, :2] + plant.centre[plan.zone[owners]] - origin).clip(0, size)
        return points

    def tethers(self, plan: Plan, slot: int) -> list[Tether]:
        tethers = []
        for end, far_end in zip(self._ends(slot), self.far_ends(plan, slot).tolist(), strict=True):
            link, (item, height) = self.project.links[end // 2], self._attachment(end)
            tethers.append(
                Tether(
                    item=item,
                    nozzle_height=nozzle_height(self.equipped[slot].item_by_id[item], height),
                    far_end=Point(*far_end),
                    outgoing=bool(end % 2 == 0),
                    connection=link.connection,
                    horizontal=link.horizontal,
                    vertical=link.vertical,
                )
            )
        return tethers

    def _ends(self, slot: int) -> Genes:
        links = self.plant.links
        return links.ends[links.first[slot] : links.first[slot + 1]]

    def _attachment(self, end: int) -> tuple[str, float | None]:
        """The item at a link's end, and the height that the link states for it."""
        link = self.project.links[end // 2]
        return (
            (link.target.item, link.to_height) if end % 2 else (link.source.item, link.from_height)
        )

    def _nozzles(self, slot: int, placements: Placements) -> Floats:
        module = self.equipped[slot]
        decks = decks_of(module)
        points = [
            nozzle_point(module.item_by_id[item], placements[item], decks, Nozzle(height))
            for item, height in map(self._attachment, self._ends(slot))
        ]
        offsets = np.array(points, dtype=np.float64).reshape(-1, 3)
        offsets -= decks.length / 2, decks.width / 2, 0
        return offsets


def _links(project: Project, slots: dict[str, int], slot_count: int) -> Links:
    links = project.links
    owners = [slots[end.module] for link in links for end in (link.source, link.target)]
    slot = np.array(owners, dtype=np.int64)
    ends = np.argsort(slot, kind="stable").astype(np.int64)
    return Links(
        first=np.searchsorted(slot[ends], np.arange(slot_count + 1)).astype(np.int64),
        ends=ends,
        slot=slot,
        flat_rate=np.array([link.connection + link.horizontal for link in links], dtype=float),
        up_rate=np.array([link.connection + link.vertical for link in links], dtype=float),
        down_rate=np.array([link.connection for link in links], dtype=float),
    )
