"""Facts that follow from a project's values."""

from topsides_gui._model.project import (
    Alternative,
    Assignment,
    Decks,
    Item,
    KeepOut,
    Landmark,
    Module,
    Placements,
    Project,
    Zone,
)
from topsides_gui._model.quantities import TOLERANCE

_NOTHING_PLACED: Placements = {}


def has_zone_stage(project: Project) -> bool:
    return bool(project.zones and project.modules)


def equipped_modules(project: Project) -> list[Module]:
    return [module for module in project.modules if module.equipment]


def zone_of(project: Project, module_id: str) -> Zone | None:
    return project.zone_by_id.get(project.layout.modules.get(module_id, ""))


def plan_areas(project: Project, assignment: Assignment) -> dict[str, Zone | Landmark]:
    """The rectangle that each landmark, and each module that has a zone, stands for."""
    zones = {
        module.id: zone
        for module in project.modules
        if (zone := project.zone_by_id.get(assignment.get(module.id, "")))
    }
    return {**project.landmark_by_id, **zones}


def placements_of(project: Project, module_id: str) -> Placements:
    return project.layout.equipment.get(module_id, _NOTHING_PLACED)


def baseline_of(project: Project) -> Alternative | None:
    return next((each for each in project.alternatives if each.name == project.baseline), None)


def suits(module: Module, zone: Zone) -> bool:
    """Whether the zone is allowed, strong enough and large enough. Locks are not considered."""
    return (
        (module.allowed_zones is None or zone.id in module.allowed_zones)
        and (zone.max_weight is None or module.weight <= zone.max_weight)
        and (module.decks is None or decks_fit(module.decks, zone))
    )


def decks_fit(decks: Decks, zone: Zone) -> bool:
    return decks.length <= zone.length + TOLERANCE and decks.width <= zone.width + TOLERANCE


def open_zones(project: Project, module: Module) -> list[Zone]:
    """The zones that suit a module and that no lock, its own or another's, denies it."""
    if module.locked_to is not None:
        candidates = [project.zone_by_id[module.locked_to]]
    else:
        taken = {other.locked_to for other in project.modules}
        candidates = [zone for zone in project.zones if zone.id not in taken]
    return [zone for zone in candidates if suits(module, zone)]


def decks_of(module: Module) -> Decks:
    """The decks of a module that must have them, as every one with equipment does."""
    if module.decks is None:
        raise ValueError(f"module {module.id} has no decks")
    return module.decks


def open_decks(item: Item, decks: Decks) -> list[int]:
    """The decks on which an item may stand."""
    return [
        deck
        for deck in range(1, decks.count + 1)
        if (item.allowed_decks is None or deck in item.allowed_decks)
        and (item.locked_at is None or deck == item.locked_at.deck)
    ]


def open_facings(item: Item) -> list[int]:
    """The facings that an item may have, as quarter turns anticlockwise."""
    if lock := item.locked_at:
        return [lock.rotated + 2 * lock.reversed]
    return [
        facing
        for facing in range(4)
        if (item.rotatable or facing % 2 == 0) and (item.reversible or facing < 2)
    ]


def blocks_service(area: KeepOut) -> bool:
    """Service space may lie over a clear area or a walkway, but not over the other kinds."""
    return area.kind in ("exit", "obstacle")


def covers_deck(area: KeepOut, deck: int) -> bool:
    return area.decks is None or deck in area.decks


def matches(item: Item, name: str) -> bool:
    """Whether a name in a separation means this item."""
    return name in (item.id, item.type)
