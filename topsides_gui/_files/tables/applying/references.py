"""The zones, modules and items that a row may name."""

from collections.abc import Collection, Iterator
from typing import Any

from topsides_gui._files.tables.sheet import quoted
from topsides_gui._files.tables.table import Column, Refers, Table
from topsides_gui._model.project import Module, Project
from topsides_gui._model.wording import suggestion


def no_such(kind: Refers, name: str, known: Collection[str], where: str = "") -> str:
    hint = suggestion(name, known) if known else f"; import the {kind.split()[0]}s first."
    return f"There is no {kind} {quoted([name])}{where}{hint or '.'}"


def broken_references(
    project: Project, module: Module | None, table: Table, values: dict[str, Any]
) -> Iterator[tuple[str, str]]:
    """The key and the cause of each value that names nothing."""
    for key, value in values.items():
        column = table.column.get(key)
        if column is None or column.refers is None or value is None:
            continue
        known = _known(project, module, column)
        on_decks = column.refers in (Refers.ITEM, Refers.ITEM_OR_TYPE)
        where = f" in {module.id}" if module and on_decks else ""
        for name in value if isinstance(value, tuple) else (value,):
            if name not in known:
                yield key, no_such(column.refers, name, known, where)


def _known(project: Project, module: Module | None, column: Column) -> Collection[str]:
    if column.refers is Refers.ZONE:
        return project.zone_by_id
    if column.or_landmark:
        return project.module_by_id.keys() | project.landmark_by_id.keys()
    if column.refers is Refers.MODULE or module is None:
        return project.module_by_id
    if column.refers is Refers.ITEM:
        return module.item_by_id
    return {name for item in module.equipment for name in (item.id, item.type)}
