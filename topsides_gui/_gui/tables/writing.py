"""From values entered in a table's cells to the project that they describe."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from topsides_gui._files.tables.table import Column, Kind, Table
from topsides_gui._gui.tables.line_rates import with_entered_rates
from topsides_gui._gui.tables.placement_edits import set_item_position, set_module_position
from topsides_gui._gui.tables.specs import Position, TableSpec, position_of
from topsides_gui._model.edits.basic import EditError, with_module
from topsides_gui._model.edits.decks import with_decks
from topsides_gui._model.edits.equipment import duplicate_items, give_decks, place_where_free
from topsides_gui._model.edits.first_decks import with_starting_decks
from topsides_gui._model.edits.renaming import (
    rename_item,
    rename_landmark,
    rename_module,
    rename_zone,
)
from topsides_gui._model.edits.rows import (
    RowList,
    carry_types,
    duplicate_rows,
    new_rows,
)
from topsides_gui._model.project import Link, Module, Pipe, Project
from topsides_gui._model.queries import placements_of

Values = Mapping[Column, Any]
"""Parsed cells of one row. None is a blank."""


def write_rows(
    project: Project,
    spec: TableSpec,
    where: RowList,
    changed: Mapping[int, Values],
    added: Sequence[Values] = (),
) -> Project:
    """Change rows by their index and append others, or raise EditError."""
    rows = where.rows(project)
    entered = {**changed, **dict(enumerate(added, start=len(rows)))}
    own = {
        index: {each.key: value for each, value in values.items() if each.owner is not Position}
        for index, values in entered.items()
    }
    for index in changed:
        if new_id := own[index].get("id"):
            project = _renamed(project, spec.kind, where, rows[index].id, new_id)

    if added and where.module_id and spec.kind in (Kind.EQUIPMENT, Kind.KEEP_OUT):
        project = give_decks(project, where.module_id)
    before, built = project, list(where.rows(project))
    if added:
        ids = {values["id"] for values in own.values() if values.get("id")}
        built += new_rows(project, where, len(added), ids)
    for index, values in own.items():
        if index >= len(rows):  # a blank leaves a new row the value that it cannot do without
            needed = {each.key for each in spec.table.required}
            values = {k: v for k, v in values.items() if v is not None or k not in needed}
        with _naming(built[index], len(entered) > 1):
            built[index] = _built(project, spec.table, built[index], values, index >= len(rows))
    if any(own.values()) or added:
        project = where.with_rows(project, built)
    if (
        spec.kind is Kind.EQUIPMENT
        and where.module_id
        and any("type" in each for each in own.values())
    ):
        modules = (each.module_by_id[where.module_id] for each in (before, project))
        project = with_module(project, carry_types(*modules))

    for index, line in entered.items():
        if cells := {each.name: value for each, value in line.items() if each.owner is Position}:
            with _naming(built[index], len(entered) > 1):
                project = _with_position(project, where, where.rows(project)[index], cells)
    return project


def add_row(project: Project, spec: TableSpec, where: RowList, values: Values) -> Project:
    """An item that joins a module already laid out gets a place, so the layout stays whole."""
    project = write_rows(project, spec, where, {}, [values])
    if spec.kind is Kind.EQUIPMENT and where.module_id:
        *others, item = where.rows(project)
        if others and len(placements_of(project, where.module_id)) == len(others):
            return place_where_free(project, where.module_id, [item.id])
    return project


def duplicate(project: Project, spec: TableSpec, where: RowList, indices: Sequence[int]) -> Project:
    if spec.kind is Kind.EQUIPMENT and where.module_id:
        items = where.rows(project)
        return duplicate_items(project, where.module_id, {items[index].id for index in indices})
    return duplicate_rows(project, where, indices)


def as_spelt_in(names: Sequence[str], text: str) -> str:
    """Typing p1 names P1, if it can name nothing else."""
    alike = [name for name in names if name.casefold() == text.strip().casefold()]
    return alike[0] if len(alike) == 1 else text


@contextmanager
def _naming(row: Any, among_others: bool) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        name = getattr(row, "id", None) if among_others else None
        raise EditError(f"{name}: {error}" if name else str(error)) from None


def _renamed(project: Project, kind: Kind, where: RowList, old: str, new: str) -> Project:
    if old == new:
        return project
    if kind is Kind.EQUIPMENT:
        return rename_item(project, where.module_id or "", old, new)
    rename = {
        Kind.ZONES: rename_zone,
        Kind.MODULES: rename_module,
        Kind.LANDMARKS: rename_landmark,
    }.get(kind)
    return rename(project, old, new) if rename else project


def _built(
    project: Project, table: Table, row: Any, values: Mapping[str, Any], is_new: bool
) -> Any:
    """The row with these values, and with all that follows from them."""
    if isinstance(row, Module):
        return _built_module(project, table, row, values)
    after = table.build(_completed(project, row, values), row)
    if isinstance(after, Pipe | Link):
        return with_entered_rates(None if is_new else row, after, values, project.prices)
    return after


def _built_module(
    project: Project, table: Table, module: Module, values: Mapping[str, Any]
) -> Module:
    """Any one value gives a module decks, and emptying their count takes them away."""
    columns = [each for each in table.columns if each.part == "decks"]
    if module.decks is None:
        is_whole = all(each.key in values for each in columns if each.needed)
        if not is_whole and any(values.get(each.key) for each in columns):
            module = with_starting_decks(project, module)
    elif values.get("decks.count", 1) is None:
        parts = ("decks", "edge_margin", "spacing")
        values = {**{each.key: None for each in table.columns if each.part in parts}, **values}
    after: Module = table.build(values, module)
    if after.decks is None or after.decks == module.decks:
        return after
    return with_decks(replace(after, decks=module.decks), after.decks)


def _completed(project: Project, row: Any, values: Mapping[str, Any]) -> Mapping[str, Any]:
    """Cells that only make sense together, filled in so that each can be typed alone."""
    if isinstance(row, Link):
        return {**_rest_of_the_ends(project, row, values), **values}
    if hasattr(row, "between") and ("first" in values) != ("second" in values):
        first, second = row.between
        on_the_plan = {first, second} <= {*project.module_by_id, *project.landmark_by_id}
        if on_the_plan and (values.get("first") == second or values.get("second") == first):
            return {**values, "first": second, "second": first}
    return values


def _rest_of_the_ends(project: Project, link: Link, values: Mapping[str, Any]) -> dict[str, Any]:
    rest = {}
    for end, here, other, there in (
        ("from", link.source, "to", link.target),
        ("to", link.target, "from", link.source),
    ):
        module = project.module_by_id.get(values.get(f"{end}.module", here.module))
        if module is None or module.id == here.module:
            continue
        if not module.equipment:
            raise EditError(f"{module.id} has no equipment to link.")
        rest[f"{end}.item"] = module.equipment[0].id
        if module.id == there.module and f"{other}.module" not in values:  # the link turns round
            rest[f"{end}.item"] = there.item
            rest[f"{other}.module"], rest[f"{other}.item"] = here
    return rest


def _with_position(project: Project, where: RowList, row: Any, cells: Mapping[str, Any]) -> Project:
    now = position_of(project, where.module_id, row)
    flags = {name: bool(cells[name]) for name in ("rotated", "reversed", "locked") if name in cells}
    wanted = replace(now, **{**cells, **flags})
    if wanted == now:
        return project
    if where.module_id is None:
        return set_module_position(project, row.id, now, wanted)
    return set_item_position(project, where.module_id, row.id, now, wanted)
