"""Renaming an id, with every reference to it carried along."""

from collections.abc import Callable, Collection, Container, Mapping
from dataclasses import replace
from typing import TypeVar

from topsides_gui._model.edits.basic import EditError, with_module
from topsides_gui._model.project import (
    Assignment,
    Layout,
    LinkEnd,
    Module,
    Placements,
    Project,
    Separation,
)

_Value = TypeVar("_Value")
_Rename = Callable[[str], str]


def rename_zone(project: Project, old: str, new: str) -> Project:
    renamed = _renamer(old, new, project.zone_by_id, "a zone")

    def in_module(module: Module) -> Module:
        allowed = module.allowed_zones
        return replace(
            module,
            locked_to=module.locked_to and renamed(module.locked_to),
            allowed_zones=allowed and tuple(map(renamed, allowed)),
        )

    project = replace(
        project,
        zones=tuple(replace(zone, id=renamed(zone.id)) for zone in project.zones),
        modules=tuple(map(in_module, project.modules)),
    )
    return map_layouts(
        project, assignment=lambda zones: {module: renamed(zone) for module, zone in zones.items()}
    )


def rename_module(project: Project, old: str, new: str) -> Project:
    renamed = _renamer(old, new, project.module_by_id, "a module")
    project = replace(
        project,
        modules=tuple(replace(module, id=renamed(module.id)) for module in project.modules),
        closeness=tuple(
            row._replace(first=renamed(row.first), second=renamed(row.second))
            for row in project.closeness
        ),
        affinities=tuple(
            row._replace(first=renamed(row.first), second=renamed(row.second))
            for row in project.affinities
        ),
        separations=tuple(_in_separation(row, renamed) for row in project.separations),
    )
    project = _in_links(project, lambda end: end._replace(module=renamed(end.module)))
    return map_layouts(
        project,
        assignment=lambda zones: _in_keys(zones, renamed),
        equipment=lambda modules: _in_keys(modules, renamed),
    )


def rename_item(project: Project, module_id: str, old: str, new: str) -> Project:
    module = project.module_by_id[module_id]
    renamed = _renamer(old, new, module.item_by_id, f"an item of {module_id}")
    separations = [_in_separation(row, renamed) for row in module.separations]
    if any(item.type == old for item in module.equipment):
        # The old name still means a type, and those items keep their safety distances.
        separations = list(dict.fromkeys([*module.separations, *separations]))
    module = replace(
        module,
        equipment=tuple(replace(item, id=renamed(item.id)) for item in module.equipment),
        pipes=tuple(
            replace(pipe, source=renamed(pipe.source), target=renamed(pipe.target))
            if old in (pipe.source, pipe.target)
            else pipe
            for pipe in module.pipes
        ),
        separations=tuple(separations),
    )
    project = _in_links(
        with_module(project, module),
        lambda end: LinkEnd(module_id, new) if end == (module_id, old) else end,
    )
    return map_layouts(
        project,
        equipment=lambda modules: {
            each: _in_keys(placements, renamed) if each == module_id else placements
            for each, placements in modules.items()
        },
    )


def renames(before: Collection[str], after: Collection[str]) -> dict[str, str]:
    """The ids that an edit, or its undoing, has replaced in their rows."""
    rows = zip(before, after, strict=True) if len(before) == len(after) else ()
    return {old: new for old, new in rows if old not in after and new not in before}


def carried_over(layout: Layout, before: Project, after: Project) -> Layout:
    """A layout that is kept outside the project, with the renames between the two followed."""

    def renamer(old: Collection[str], new: Collection[str]) -> _Rename:
        changed = {} if old is new else renames(old, new)
        return lambda name: changed.get(name, name)

    module = renamer(before.module_by_id, after.module_by_id)
    zone = renamer(before.zone_by_id, after.zone_by_id)
    equipment = _in_keys(layout.equipment, module)
    for name in equipment.keys() & before.module_by_id.keys() & after.module_by_id.keys():
        old, new = (each.module_by_id[name].item_by_id for each in (before, after))
        equipment[name] = _in_keys(equipment[name], renamer(old, new))
    modules = {module(name): zone(home) for name, home in layout.modules.items()}
    return Layout(modules=modules, equipment=equipment)


def map_layouts(
    project: Project,
    assignment: Callable[[Assignment], Assignment] = lambda same: same,
    equipment: Callable[[Mapping[str, Placements]], Mapping[str, Placements]] = lambda same: same,
) -> Project:
    """Change the current layout, the front and the alternatives alike."""
    return replace(
        project,
        layout=Layout(
            modules=assignment(project.layout.modules),
            equipment=equipment(project.layout.equipment),
        ),
        front=tuple(map(assignment, project.front)),
        alternatives=tuple(
            replace(each, modules=assignment(each.modules), equipment=equipment(each.equipment))
            for each in project.alternatives
        ),
    )


def _renamer(old: str, new: str, taken: Container[str], kind: str) -> _Rename:
    if not new:
        raise EditError("An id cannot be empty.")
    if new != old and new in taken:
        raise EditError(f"'{new}' is already the id of {kind}.")
    return lambda name: new if name == old else name


def _in_keys(mapping: Mapping[str, _Value], renamed: _Rename) -> dict[str, _Value]:
    return {renamed(key): value for key, value in mapping.items()}


def _in_separation(separation: Separation, renamed: _Rename) -> Separation:
    first, second = separation.between
    return replace(separation, between=(renamed(first), renamed(second)))


def _in_links(project: Project, moved: Callable[[LinkEnd], LinkEnd]) -> Project:
    links = (
        replace(link, source=moved(link.source), target=moved(link.target))
        for link in project.links
    )
    return replace(project, links=tuple(links))
