"""Adding, duplicating, replacing and deleting the rows of any of a project's lists."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from topsides_gui._model.annotations import Kind
from topsides_gui._model.edits.basic import EditError, fresh_id, with_module, with_placements
from topsides_gui._model.edits.copying import with_rules_copied
from topsides_gui._model.edits.pruning import Pruned, prune
from topsides_gui._model.project import (
    Item,
    KeepOut,
    Landmark,
    Link,
    LinkEnd,
    Module,
    Pipe,
    Project,
    Separation,
    Zone,
)
from topsides_gui._model.quantities import (
    MAX_ITEMS,
    MAX_LANDMARKS,
    MAX_MODULES,
    MAX_PIPES,
    MAX_ZONES,
)
from topsides_gui._model.queries import decks_of, equipped_modules, placements_of
from topsides_gui._model.rates import DEFAULT_CONNECTION
from topsides_gui._model.wording import counted

_LIMITS = {
    "zones": MAX_ZONES,
    "modules": MAX_MODULES,
    "landmarks": MAX_LANDMARKS,
    "equipment": MAX_ITEMS,
}
_KINDS = {"modules": Kind.MODULE, "landmarks": Kind.LANDMARK, "equipment": Kind.ITEM}


@dataclass(frozen=True)
class RowList:
    """A field of the project, such as `zones`, or one of a module, such as `pipes`."""

    field: str
    module_id: str | None = None

    def rows(self, project: Project) -> tuple[Any, ...]:
        holder = project if self.module_id is None else project.module_by_id.get(self.module_id)
        return getattr(holder, self.field, ())

    def with_rows(self, project: Project, rows: Iterable[Any]) -> Project:
        change: dict[str, Any] = {self.field: tuple(rows)}
        if self.module_id is None:
            return replace(project, **change)
        return with_module(project, replace(project.module_by_id[self.module_id], **change))


def new_rows(project: Project, where: RowList, count: int, ids: Collection[str] = ()) -> list[Any]:
    """Rows with starting values, whose ids are neither in the list nor among `ids`."""
    total = len(where.rows(project)) + count
    if total > (limit := _LIMITS.get(where.field, MAX_PIPES)):
        raise EditError(f"{total:,} rows are more than the limit of {limit:,}.")
    if where.field == "banks" and where.module_id:
        return _new_banks(project.module_by_id[where.module_id], count)
    first = _starting_row(project, where)
    rows = _with_fresh_ids([first] * count, {*ids, *_taken_ids(project, where)})
    if isinstance(first, Zone):
        in_a_line = [replace(zone, x=at * zone.length) for at, zone in enumerate(rows)]
        return _forward_of_the_rest(project, in_a_line)
    return rows


def duplicate_rows(project: Project, where: RowList, indices: Sequence[int]) -> Project:
    """Append copies. A copy has a new id and its original's rules, but not its lock."""
    rows = where.rows(project)
    originals = [rows[index] for index in indices]
    if where.field == "banks":
        raise EditError("An item can be in only one bank. Duplicate the items instead.")
    copies = _with_fresh_ids(originals, _taken_ids(project, where))
    if where.field == "zones":
        copies = _forward_of_the_rest(project, copies)
    elif where.field == "modules":
        copies = [replace(module, locked_to=None) for module in copies]
    elif where.field == "equipment":
        copies = [replace(item, locked_at=None) for item in copies]
    project = where.with_rows(project, (*rows, *copies))
    if (kind := _KINDS.get(where.field)) is None:
        return project
    ids = {original.id: copy.id for original, copy in zip(originals, copies, strict=True)}
    if where.module_id is not None:
        module = project.module_by_id[where.module_id]
        return with_module(project, with_rules_copied(module, kind, ids))
    for original, copy in ids.items():
        if placements := placements_of(project, original):
            project = with_placements(project, copy, placements)
    return with_rules_copied(project, kind, ids)


def delete_rows(project: Project, where: RowList, indices: Collection[int]) -> Pruned:
    """The project without these rows, and all else that goes with them."""
    rows, doomed = where.rows(project), set(indices)
    pruned = prune(where.with_rows(project, (r for i, r in enumerate(rows) if i not in doomed)))
    modules = [rows[index] for index in doomed] if where.field == "modules" else []
    inside = {
        "item": sum(len(module.equipment) for module in modules),
        "pipe": sum(len(module.pipes) for module in modules),
        "keep-out area": sum(len(module.keep_out) for module in modules),
        "bank": sum(len(module.banks) for module in modules),
        "safety distance": sum(len(module.separations) for module in modules),
    }
    losses = [counted(count, noun) for noun, count in inside.items() if count]
    return Pruned(pruned.project, losses + pruned.losses)


def carry_types(before: Module, after: Module) -> Module:
    """When the last items of a type get another, the type's safety distances go with them."""
    names = {name for item in after.equipment for name in (item.id, item.type)}

    def successors(name: str) -> list[str]:
        if name in names:
            return [name]
        types = (after.item_by_id[item.id].type for item in before.equipment if item.type == name)
        if not (found := [each for each in dict.fromkeys(types) if each]):
            raise EditError(
                f"A safety distance needs the type '{name}'. Change or delete it first."
            )
        return found

    separations = (
        replace(row, between=(first, second))
        for row in after.separations
        for first in successors(row.between[0])
        for second in successors(row.between[1])
    )
    return replace(after, separations=tuple(separations))


def _starting_row(project: Project, where: RowList) -> Any:
    if where.module_id is None:
        return _starting_row_of_the_plan(project, where.field)
    module = project.module_by_id[where.module_id]
    if where.field == "equipment":
        last = module.equipment[-1].id if module.equipment else "E-101"
        return Item(id=last, length=4.0, width=2.0)
    if where.field == "keep_out":
        decks = decks_of(module)
        return KeepOut(id="K-1", x=decks.length / 2, y=decks.width / 2, length=2.0, width=2.0)
    if len(module.equipment) < 2:
        raise EditError(f"This takes two items. Add them to the equipment of {module.id} first.")
    first, second = module.equipment[:2]
    if where.field == "pipes":
        return Pipe(source=first.id, target=second.id, connection=DEFAULT_CONNECTION)
    return Separation(between=(first.id, second.id), distance=3.0)


def _starting_row_of_the_plan(project: Project, field: str) -> Any:
    if field == "zones":
        last = project.zones[-1] if project.zones else Zone(id="Z1", x=0, y=0, length=24, width=20)
        return Zone(id=last.id, x=0.0, y=last.y, length=last.length, width=last.width)
    if field == "modules":
        return Module(id="M1")
    if field == "landmarks":
        return Landmark(id="L1", x=10.0, y=0.0, length=20.0, width=20.0)
    if field == "separations":
        names = [*project.module_by_id, *project.landmark_by_id]
        if len(names) < 2:
            raise EditError("A separation takes two modules. Add them first.")
        return Separation(between=(names[0], names[1]), distance=30.0)
    ends = [LinkEnd(module.id, module.equipment[0].id) for module in equipped_modules(project)]
    if len(ends) < 2:
        raise EditError("A link joins items of two modules. Give two modules equipment first.")
    return Link(source=ends[0], target=ends[1], connection=DEFAULT_CONNECTION)


def _taken_ids(project: Project, where: RowList) -> set[str]:
    if where.field in ("modules", "landmarks"):
        return {*project.module_by_id, *project.landmark_by_id}
    return {row.id for row in where.rows(project) if getattr(row, "id", None)}


def _new_banks(module: Module, count: int) -> list[tuple[str, ...]]:
    free = [item for item in module.item_by_id if not any(item in bank for bank in module.banks)]
    if len(free) < 2 * count:
        raise EditError("A bank takes two items that are in no other bank.")
    return [tuple(free[2 * row : 2 * row + 2]) for row in range(count)]


def _with_fresh_ids(rows: Iterable[Any], taken: set[str]) -> list[Any]:
    fresh = []
    latest: dict[str, str] = {}  # of each series, so that a long one is not counted through again
    for row in rows:
        if getattr(row, "id", None):
            series = row.id.rstrip("0123456789")
            row = replace(row, id=fresh_id(latest.get(series, row.id), taken))
            latest[series] = row.id
            taken.add(row.id)
        fresh.append(row)
    return fresh


def _forward_of_the_rest(project: Project, zones: list[Zone]) -> list[Zone]:
    """Slide new zones together until they overlap none of the project's."""
    abreast = [
        old.x + old.length / 2
        for old in project.zones
        if any(abs(old.y - new.y) < (old.width + new.width) / 2 for new in zones)
    ]
    shift = max(abreast, default=0.0) - min(zone.x - zone.length / 2 for zone in zones)
    return [replace(zone, x=round(zone.x + shift, 9)) for zone in zones]
