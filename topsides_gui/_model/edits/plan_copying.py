"""Copying zones, landmarks and whole modules, within a plan or to another project."""

from collections.abc import Collection
from dataclasses import replace

from topsides_gui._model.annotations import Kind
from topsides_gui._model.edits.deck_copying import free_ids
from topsides_gui._model.edits.placing import Offset, area_rectangle, enclosing, tidy
from topsides_gui._model.edits.pruning import prune
from topsides_gui._model.edits.renaming import renamed
from topsides_gui._model.project import Landmark, Layout, Project, Zone

_GAP = 2.0  # metres between a copy and its original


def copy_from_plan(
    project: Project,
    *,
    zones: Collection[str] = (),
    landmarks: Collection[str] = (),
    modules: Collection[str] = (),
) -> Project:
    """As a project, with the closeness, separations and links among them.

    Modules bring their equipment, but not their zone, lock or allowed zones.
    """
    chosen = (module for module in project.modules if module.id in modules)
    part = Project(
        zones=tuple(zone for zone in project.zones if zone.id in zones),
        landmarks=tuple(each for each in project.landmarks if each.id in landmarks),
        modules=tuple(replace(module, locked_to=None, allowed_zones=None) for module in chosen),
        closeness=project.closeness,
        affinities=project.affinities,
        separations=project.separations,
        links=project.links,
        layout=Layout(equipment=project.layout.equipment),
    )
    return prune(part).project


def paste_on_plan(project: Project, copied: Project, centre: Offset | None = None) -> Project:
    """The copies are the last of their lists, and modules have no zone.

    Zones and landmarks are centred on `centre`, or else stay where they were, unless that would
    hide them behind their originals.
    """
    copied = renamed(copied, Kind.ZONE, free_ids(copied.zone_by_id, project.zone_by_id))
    new_ids = free_ids(
        [*copied.module_by_id, *copied.landmark_by_id],
        {*project.module_by_id, *project.landmark_by_id},
    )
    for kind, own in ((Kind.MODULE, copied.module_by_id), (Kind.LANDMARK, copied.landmark_by_id)):
        copied = renamed(copied, kind, {old: new for old, new in new_ids.items() if old in own})
    x, y = _offset(project, [*copied.zones, *copied.landmarks], centre)
    zones = (replace(it, x=tidy(it.x + x), y=tidy(it.y + y)) for it in copied.zones)
    landmarks = (replace(it, x=tidy(it.x + x), y=tidy(it.y + y)) for it in copied.landmarks)
    line_ids = {link.id for link in project.links}
    links = (replace(link, id=None) if link.id in line_ids else link for link in copied.links)
    equipment = {**project.layout.equipment, **copied.layout.equipment}
    return replace(
        project,
        zones=(*project.zones, *zones),
        landmarks=(*project.landmarks, *landmarks),
        modules=(*project.modules, *copied.modules),
        closeness=(*project.closeness, *copied.closeness),
        affinities=(*project.affinities, *copied.affinities),
        separations=(*project.separations, *copied.separations),
        links=(*project.links, *links),
        layout=replace(project.layout, equipment=equipment),
    )


def _offset(project: Project, areas: list[Zone | Landmark], centre: Offset | None) -> Offset:
    if not areas:
        return 0.0, 0.0
    whole = enclosing(map(area_rectangle, areas))
    if centre is not None:
        return centre[0] - whole.centre[0], centre[1] - whole.centre[1]
    taken = {(it.x, it.y) for it in project.zones} | {(it.x, it.y) for it in project.landmarks}
    x = 0.0
    for _ in taken:
        if any((tidy(area.x + x), area.y) in taken for area in areas):
            x += whole.right - whole.left + _GAP
    return x, 0.0
