"""Putting modules in zones. A locked module takes its lock wherever the user puts it."""

from collections.abc import Collection
from dataclasses import replace

from topsides_gui._model.edits.basic import EditError, fresh_id, with_assignment
from topsides_gui._model.project import Module, Project
from topsides_gui._model.wording import listed


def add_module(project: Project, zone_id: str | None = None) -> Project:
    """The new module is the last."""
    module = Module(id=fresh_id("M1", project.module_by_id))
    project = replace(project, modules=(*project.modules, module))
    return project if zone_id is None else move_module(project, module.id, zone_id)


def locks_in_the_way(project: Project, module_id: str, zone_id: str) -> list[str]:
    """The other locked modules that stand in the zone, or are locked to it."""
    return [
        other.id
        for other in project.modules
        if other.id != module_id
        and other.locked_to is not None
        and zone_id in (other.locked_to, project.layout.modules.get(other.id))
    ]


def move_module(
    project: Project, module_id: str, zone_id: str, *, displace_locked: bool = False
) -> Project:
    """Whatever is in the zone goes to where the module came from, or off the plan."""
    origin = project.layout.modules.get(module_id)
    if origin == zone_id:
        return project
    locked = locks_in_the_way(project, module_id, zone_id)
    if locked and not displace_locked:
        raise EditError(f"{zone_id} is held by {listed(locked)}, which is locked.")
    occupants = [other for other, zone in project.layout.modules.items() if zone == zone_id]
    return _moved(project, {**dict.fromkeys([*occupants, *locked], origin), module_id: zone_id})


def unplace_modules(project: Project, modules: Collection[str]) -> Project:
    """Off the plan, and so unlocked."""
    return _moved(project, dict.fromkeys(modules))


def lock_modules(project: Project, modules: Collection[str], locked: bool) -> Project:
    zones = project.layout.modules
    modules = [each for each in modules if not (locked and project.module_by_id[each].locked_to)]
    if locked and (unplaced := [each for each in modules if each not in zones]):
        raise EditError(
            f"Put {listed(unplaced)} in a zone first: a lock holds a module in its zone."
        )
    return _with_locks(project, {each: zones[each] if locked else None for each in modules})


def _moved(project: Project, zones: dict[str, str | None]) -> Project:
    assignment = {each: zone for each, zone in {**project.layout.modules, **zones}.items() if zone}
    locks = {each: zone for each, zone in zones.items() if project.module_by_id[each].locked_to}
    return with_assignment(_with_locks(project, locks), assignment)


def _with_locks(project: Project, locks: dict[str, str | None]) -> Project:
    modules = tuple(
        replace(module, locked_to=locks[module.id]) if module.id in locks else module
        for module in project.modules
    )
    return replace(project, modules=modules)
