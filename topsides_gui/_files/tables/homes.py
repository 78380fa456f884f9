"""The module that a row of equipment or pipes goes to, and the decks that it then needs."""

from collections.abc import Iterable
from dataclasses import replace

from topsides_gui._files.tables.columns import MODULE_COLUMN
from topsides_gui._files.tables.records import Body, Record
from topsides_gui._files.tables.references import no_such
from topsides_gui._files.tables.sheet import Log, quoted
from topsides_gui._files.tables.table import Refers
from topsides_gui._model.edits.first_decks import starting_decks
from topsides_gui._model.project import Item, Module, Project
from topsides_gui._model.quantities import MAX_ITEMS, MAX_MODULES
from topsides_gui._model.wording import counted, number


def group_by_module(
    project: Project, body: Body, records: Iterable[Record], module_id: str | None, log: Log
) -> dict[str, list[Record]]:
    """A row's module is in its own cell, or else is `module_id`, or else the only one it can be.

    Only equipment makes modules, and only in a project with none: elsewhere an unknown module
    is more likely a misspelt one.
    """
    known = project.module_by_id
    is_equipment = body.table.row_type is Item
    may_create = is_equipment and not known
    if module_id is not None and module_id not in known and not may_create:
        raise log.refusal(body.sheet.place(), no_such(Refers.MODULE, module_id, known))
    has_column = MODULE_COLUMN.key in body.header.positions
    default = module_id or (None if has_column else _default_module(project, body, may_create))
    holders = _holders(project)

    groups: dict[str, list[Record]] = {}
    for record in records:
        place = body.sheet.place(record.row)
        item = record.values.get("id" if is_equipment else "from")
        home = record.values.pop(MODULE_COLUMN.key, None) or default or holders.get(item or "")
        if home is None and not has_column:
            advice = "Choose one (--module), or add a Module column."
            raise log.refusal(place, f"Nothing says which module this is in. {advice}")
        if home is None:
            log.fault(body.place(record.row, MODULE_COLUMN.key), "Module needs a value.")
        elif home in known or may_create:
            groups.setdefault(home, []).append(record)
            if is_equipment and len(groups[home]) > MAX_ITEMS:
                raise log.refusal(place, f"{home} has more items than the limit of {MAX_ITEMS}.")
            if len(groups) > MAX_MODULES:
                raise log.refusal(place, f"There are more modules than the limit of {MAX_MODULES}.")
        else:
            log.fault(body.place(record.row, "module"), no_such(Refers.MODULE, home, known))
    if module_id is not None and (others := [home for home in groups if home != module_id]):
        log.remark(body.sheet, f"The Module column sends rows to {quoted(others)}.")
    return groups


def with_decks(project: Project, module: Module, log: Log) -> Module:
    """A module that has equipment needs decks, so one without them gets some to start from."""
    if module.decks is not None or not module.equipment:
        return module
    decks = starting_decks(project, module)
    log.remarks.append(
        f"{module.id} had no decks, so it now has {counted(decks.count, 'deck')} of "
        f"{number(decks.length)} × {number(decks.width)} m, {number(decks.height)} m apart. "
        "Change them to suit."
    )
    return replace(module, decks=decks)


def _default_module(project: Project, body: Body, may_create: bool) -> str | None:
    name = body.sheet.name.strip()
    if name in project.module_by_id or (may_create and name):
        return name
    return project.modules[0].id if len(project.modules) == 1 else None


def _holders(project: Project) -> dict[str, str | None]:
    """The module of each item, or None where several have an item with that id."""
    holders: dict[str, str | None] = {}
    for module in project.modules:
        for item in module.equipment:
            holders[item.id] = None if item.id in holders else module.id
    return holders
