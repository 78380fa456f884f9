"""The rules of the plan: zones, and modules in them."""

from collections import defaultdict
from collections.abc import Iterator

from topsides_gui._model.project import Assignment, Module, Project, Zone
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.wording import listed, metres, tonnes
from topsides_gui._verify.balance import balance
from topsides_gui._verify.footprints import outlines, sticking_out, too_close
from topsides_gui._verify.separations import separations
from topsides_gui._verify.violation import Violation


def verify_zones(project: Project) -> list[Violation]:
    """Faults of the zone grid itself, whatever stands on it."""
    zones, shapes = project.zones, outlines(project.zones)
    found = [
        Violation(
            rule="zone_overlap",
            zones=(zones[first].id, zones[second].id),
            amount=depth,
            message=f"Zones {zones[first].id} and {zones[second].id} overlap by {metres(depth)}.",
        )
        for first, second, depth in sorted(too_close(shapes, shapes))
        if first < second
    ]
    if hull := project.topsides:
        found += [
            Violation(
                rule="topsides",
                zones=(zones[row].id,),
                amount=beyond,
                message=f"Zone {zones[row].id} reaches {metres(beyond)} outside the hull.",
            )
            for row, beyond in sticking_out(shapes, 0, -hull.width / 2, hull.length, hull.width / 2)
        ]
    return found


def verify_assignment(project: Project, assignment: Assignment) -> list[Violation]:
    """An empty assignment is not at fault; a partial one is."""
    if not assignment:
        return []
    unplaced = tuple(
        module.id
        for module in project.modules
        if assignment.get(module.id) not in project.zone_by_id
    )
    found = list(verify_placed_modules(project, assignment))
    if unplaced:
        message = f"No zone is given for {listed(unplaced)}."
        found.append(
            Violation(rule="unplaced", modules=unplaced, amount=len(unplaced), message=message)
        )
    return found


def verify_placed_modules(project: Project, assignment: Assignment) -> Iterator[Violation]:
    zones = {
        module.id: zone
        for module in project.modules
        if (zone := project.zone_by_id.get(assignment.get(module.id, "")))
    }
    yield from _shared_zones(zones)
    for module_id, zone in zones.items():
        yield from verify_module_in_zone(project.module_by_id[module_id], zone)
    yield from separations(project, assignment)
    yield from balance(project, assignment)


def verify_module_in_zone(module: Module, zone: Zone) -> Iterator[Violation]:
    def broken(rule: str, message: str, amount: float = 1.0) -> Violation:
        return Violation(
            rule=rule, modules=(module.id,), zones=(zone.id,), amount=amount, message=message
        )

    if module.locked_to not in (None, zone.id):
        yield broken("locked_to", f"{module.id} is in {zone.id} but locked to {module.locked_to}.")
    if module.allowed_zones is not None and zone.id not in module.allowed_zones:
        yield broken(
            "allowed_zones",
            f"{module.id} may not stand in {zone.id} (allowed: {listed(module.allowed_zones)}).",
        )
    if zone.max_weight is not None and (excess := module.weight - zone.max_weight) > 0:
        yield broken(
            "max_weight",
            f"{module.id} weighs {tonnes(module.weight)}, {tonnes(excess)} more than "
            f"{zone.id} can carry.",
            excess,
        )
    if decks := module.decks:
        excess = max(decks.length - zone.length, decks.width - zone.width)
        if excess > TOLERANCE:
            message = f"The decks of {module.id} are {metres(excess)} too large for {zone.id}."
            yield broken("decks_fit", message, excess)


def _shared_zones(zones: dict[str, Zone]) -> Iterator[Violation]:
    occupants = defaultdict(list)
    for module_id, zone in zones.items():
        occupants[zone.id].append(module_id)
    for zone_id, modules in occupants.items():
        if len(modules) > 1:
            yield Violation(
                rule="shared_zone",
                modules=tuple(modules),
                zones=(zone_id,),
                amount=len(modules) - 1,
                message=f"{listed(modules)} share zone {zone_id}, which holds one module.",
            )
