"""The zone grid. A column is the zones across the ship at one x; a row runs along it."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, product
from string import ascii_uppercase

from topsides_gui._model.edits.basic import EditError, fresh_id
from topsides_gui._model.edits.placing import tidy
from topsides_gui._model.edits.pruning import Pruned
from topsides_gui._model.edits.rows import RowList, delete_rows
from topsides_gui._model.project import Project, Topsides, Zone
from topsides_gui._model.quantities import MAX_ZONES, TOLERANCE

_USUAL_GAP = 2.0


@dataclass(frozen=True, kw_only=True)
class Grid:
    """Equal zones on a hull, with the pipe rack on its centre line."""

    hull_length: float = 285.0
    hull_width: float = 58.0
    along: int = 9
    across: int = 2
    zone_length: float = 24.0
    zone_width: float = 22.0
    gap: float = _USUAL_GAP
    rack: float = 8.0


def grid_project(grid: Grid, name: str = "") -> Project:
    """Centred on the hull. Of an odd number of rows, the middle one takes the rack's place."""
    if (total := grid.along * grid.across) > MAX_ZONES:
        raise EditError(f"{total:,} zones are more than the limit of {MAX_ZONES:,}.")
    pitch = grid.zone_length + grid.gap
    first_x = (grid.hull_length - pitch * (grid.along - 1)) / 2
    rows = _rows(grid)
    zones = tuple(
        Zone(
            id=f"{letters}{column + 1}",
            x=tidy(first_x + column * pitch),
            y=tidy(y),
            length=grid.zone_length,
            width=grid.zone_width,
        )
        for column in range(grid.along)
        for letters, y in rows
    )
    hull = Topsides(length=grid.hull_length, width=grid.hull_width)
    return Project(name=name, topsides=hull, zones=zones)


def _rows(grid: Grid) -> list[tuple[str, float]]:
    """From port to starboard: P, C and S, or PA, PB and so on outward if a side has several."""
    each_side, has_middle = divmod(grid.across, 2)
    pitch = grid.zone_width + grid.gap
    nearest = grid.zone_width + grid.rack if has_middle else (grid.zone_width + grid.rack) / 2
    suffixes = _letters() if each_side > 1 else iter([""])
    side = [(next(suffixes), nearest + index * pitch) for index in range(each_side)]
    return [
        *((f"P{suffix}", y) for suffix, y in reversed(side)),
        *[("C", 0.0)] * has_middle,
        *((f"S{suffix}", -y) for suffix, y in side),
    ]


def column_of(project: Project, zones: Iterable[str]) -> list[str]:
    chosen = [project.zone_by_id[each] for each in zones]
    return [
        zone.id
        for zone in project.zones
        if any(abs(zone.x - each.x) < min(zone.length, each.length) / 2 for each in chosen)
    ]


def row_of(project: Project, zones: Iterable[str]) -> list[str]:
    chosen = [project.zone_by_id[each] for each in zones]
    return [
        zone.id
        for zone in project.zones
        if any(abs(zone.y - each.y) < min(zone.width, each.width) / 2 for each in chosen)
    ]


def with_zones(project: Project, zones: Iterable[Zone]) -> Project:
    """Replace the zones that have these ids, and add the rest at the end."""
    by_id = {zone.id: zone for zone in (*project.zones, *zones)}
    return replace(project, zones=tuple(by_id.values()))


def move_zones(project: Project, zones: Iterable[str], x: float, y: float) -> Project:
    chosen = (project.zone_by_id[each] for each in zones)
    return with_zones(
        project, (replace(zone, x=tidy(zone.x + x), y=tidy(zone.y + y)) for zone in chosen)
    )


def add_zone(project: Project, x: float, y: float, length: float, width: float) -> Project:
    """The new zone is the last, and is named for its side."""
    wanted = "P1" if y > 0 else "S1" if y < 0 else "C1"
    zone = Zone(id=fresh_id(wanted, project.zone_by_id), x=x, y=y, length=length, width=width)
    return with_zones(project, [zone])


def add_column(project: Project, beside: str) -> Project:
    """A copy of a zone's column, forward of it. The zones ahead give way if they must."""
    model = project.zone_by_id[beside]
    column = [project.zone_by_id[each] for each in column_of(project, [beside])]
    row = (project.zone_by_id[each] for each in row_of(project, [beside]) if each != beside)
    gaps = (abs(zone.x - model.x) - (zone.length + model.length) / 2 for zone in row)
    # A gap that would hold a zone is a missing column, not the grid's spacing.
    gap = min((each for each in gaps if -TOLERANCE < each < model.length), default=_USUAL_GAP)
    pitch = max(zone.length for zone in column) + gap
    ahead = [zone for zone in project.zones if zone.x > model.x and zone not in column]
    reach = max(zone.x + zone.length / 2 for zone in column) + pitch
    if any(zone.x - zone.length / 2 < reach - TOLERANCE for zone in ahead):
        project = move_zones(project, (zone.id for zone in ahead), pitch, 0)
    for zone in column:
        new_id = fresh_id(zone.id, project.zone_by_id)
        project = with_zones(project, [_copy(zone, new_id, pitch, 0)])
    return project


def add_row(project: Project, beside: str) -> Project:
    """A copy of a zone's row, outboard of it. The zones farther out give way if they must."""
    model = project.zone_by_id[beside]
    row = [project.zone_by_id[each] for each in row_of(project, [beside])]
    outward = -1 if model.y < 0 else 1
    pitch = max(zone.width for zone in row) + _USUAL_GAP
    beyond = [
        zone for zone in project.zones if (zone.y - model.y) * outward > 0 and zone not in row
    ]
    reach = max(zone.y * outward + zone.width / 2 for zone in row) + pitch
    if any(zone.y * outward - zone.width / 2 < reach - TOLERANCE for zone in beyond):
        project = move_zones(project, (zone.id for zone in beyond), 0, pitch * outward)
    stems = {zone.id.rstrip("0123456789") for zone in project.zones}
    choices = (f"{'S' if outward < 0 else 'P'}{letters}" for letters in _letters())
    stem = next(each for each in choices if each not in stems)
    from_aft = enumerate(sorted(row, key=lambda zone: zone.x), start=1)
    return with_zones(
        project, (_copy(zone, f"{stem}{serial}", 0, pitch * outward) for serial, zone in from_aft)
    )


def delete_from_plan(
    project: Project,
    *,
    zones: Collection[str] = (),
    landmarks: Collection[str] = (),
    modules: Collection[str] = (),
    links: Collection[int] = (),
) -> Pruned:
    # Links go first, while their rows are still those that the user meant.
    doomed = {
        "links": links,
        "modules": [row for row, module in enumerate(project.modules) if module.id in modules],
        "landmarks": [row for row, each in enumerate(project.landmarks) if each.id in landmarks],
        "zones": [row for row, zone in enumerate(project.zones) if zone.id in zones],
    }
    losses = []
    for field, rows in doomed.items():
        if rows:
            project, lost = delete_rows(project, RowList(field), rows)
            losses += lost
    return Pruned(project, losses)


def _copy(zone: Zone, new_id: str, x: float, y: float) -> Zone:
    return replace(zone, id=new_id, name="", notes="", x=tidy(zone.x + x), y=tidy(zone.y + y))


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=length))
