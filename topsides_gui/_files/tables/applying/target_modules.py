"""The module that each row of equipment, or of another table of a module, goes to."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from topsides_gui._files.tables.applying.records import Record
from topsides_gui._files.tables.applying.references import no_such
from topsides_gui._files.tables.mapping.choices import Option, Role
from topsides_gui._files.tables.mapping.module_names import (
    MODULE_CODE,
    ModuleName,
    known_module,
    module_named_by,
)
from topsides_gui._files.tables.mapping.row_roles import heading_text
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import quoted, row_numbers
from topsides_gui._files.tables.table import Kind, Refers
from topsides_gui._files.tables.tags import spelling_key
from topsides_gui._model.project import Module, Project
from topsides_gui._model.quantities import MAX_ITEMS, MAX_MODULES
from topsides_gui._model.wording import counted, listed


def stated_modules(
    project: Project, mapping: TableMapping, records: Sequence[Record], log: Log
) -> list[ModuleName | None]:
    """For each record: from its own cell, its heading, the user's choice, or the sheet's name."""
    cells = _with_groups_filled(mapping, records, log)
    named = {cell: _named(cell, project, mapping) for cell in filter(None, cells)}
    headings = _headings(project, mapping)
    chosen = ModuleName(mapping.module) if mapping.module else None
    default = chosen
    if default is None and "module" not in mapping.positions:
        default = module_named_by(mapping.sheet.name, project)
    stated, waiting = [], sorted(headings, reverse=True)
    for record, cell in zip(records, cells, strict=True):
        while waiting and waiting[-1] < record.row:
            default = headings[waiting.pop()]
        stated.append(named[cell] if cell else default)
    return stated


def group_by_module(
    project: Project, mapping: TableMapping, records: Sequence[Record], may_create: bool, log: Log
) -> tuple[Project, dict[str, list[Record]]]:
    """With the modules that are new. Unless `may_create`, those may be misspelt, so it asks."""
    holders, is_equipment = _holders(project), mapping.kind is Kind.EQUIPMENT
    usual = mapping.usual_module or (project.modules[0].id if len(project.modules) == 1 else None)
    if may_create and mapping.sheet.name.strip():
        usual = mapping.sheet.name.strip()
    groups: dict[ModuleName, list[Record]] = {}
    for record, name in zip(records, stated_modules(project, mapping, records, log), strict=True):
        if name is None and "module" in mapping.positions:
            if record.sound:
                log.fault(mapping.place(record.row, "module"), "Module needs a value.")
            continue
        holder = holders.get(record.values.get("id") or "") if is_equipment else None
        # A row with no size can only be about an item that exists.
        home = (usual or holder) if record.values.get("length") else (holder or usual)
        if name is None and not home:
            advice = "Choose one (--module), or add a Module column."
            cause = f"Nothing says which module this is in. {advice}"
            raise log.refusal(mapping.place(record.row), cause, in_doubt=True)
        groups.setdefault(name or ModuleName(home or ""), []).append(record)
    if len(groups) > MAX_MODULES:
        cause = f"There are more modules than the limit of {MAX_MODULES}."
        raise log.refusal(mapping.sheet.place(), cause)
    ids = _one_spelling(mapping, [name.id for name in groups], project, log)
    new = {ids[name.id]: name for name in groups if ids[name.id] not in project.module_by_id}
    faults = [
        (
            mapping.place(groups[name][0].row, "module"),
            no_such(Refers.MODULE, each, project.module_by_id),
        )
        for each, name in new.items()
    ]
    if not is_equipment:
        for fault in faults:
            log.fault(*fault)
    elif may_create or log.offer(mapping, Option.ADD_MODULES, faults):
        project = with_modules(project, (name._replace(id=each) for each, name in new.items()), log)
    by_id: dict[str, list[Record]] = {}
    for name, group in groups.items():
        if ids[name.id] in project.module_by_id:
            by_id.setdefault(ids[name.id], []).extend(group)
    for each, group in by_id.items():
        if is_equipment and len(group) > MAX_ITEMS:
            cause = f"{each} has more items than the limit of {MAX_ITEMS}."
            raise log.refusal(mapping.place(group[MAX_ITEMS].row), cause)
    if mapping.module and (others := [each for each in by_id if each != mapping.module]):
        log.remark(mapping.sheet, f"The list itself sends rows to {quoted(others)}.")
    return project, by_id


def with_modules(project: Project, names: Iterable[ModuleName], log: Log) -> Project:
    """With a bare module for each of these that is new."""
    taken = project.module_by_id.keys() | project.landmark_by_id.keys()
    new = {each.id: each.name for each in names if each.id not in taken}
    if not new:
        return project
    log.changes.append(f"Made {counted(len(new), 'module')}: {listed(new)}.")
    modules = (Module(id=each, name=name) for each, name in new.items())
    return replace(project, modules=(*project.modules, *modules))


def _named(cell: str, project: Project, mapping: TableMapping) -> ModuleName:
    """A cell may hold an id and a name, as 'M10 - Separation' does."""
    found = None if mapping.exported else module_named_by(cell, project)
    is_id_and_name = found and found.name and MODULE_CODE.fullmatch(found.id)
    return (
        found if found and is_id_and_name and cell not in project.module_by_id else ModuleName(cell)
    )


def _with_groups_filled(
    mapping: TableMapping, records: Sequence[Record], log: Log
) -> list[str | None]:
    """Each record's Module cell. A list may name a module only in the first row of its group."""
    cells: list[str | None] = [record.values.pop("module", None) for record in records]
    by_row = dict(zip((record.row for record in records), cells, strict=True))
    given = list(filter(None, by_row.values()))
    if all(cells) or not cells[0] or len(set(given)) < len(given) or mapping.exported:
        return cells
    blank = [row for row, cell in by_row.items() if not cell]
    log.remark(mapping.sheet, f"Took the module of {row_numbers(blank)} from the rows above.")
    for index in range(1, len(cells)):
        cells[index] = cells[index] or cells[index - 1]
    return cells


def _headings(project: Project, mapping: TableMapping) -> dict[int, ModuleName]:
    """The user's choice of a module counts before a heading, unless headings name several."""
    texts = {row: heading_text(mapping.sheet.filled(row)) for row in mapping.rows(Role.MODULE)}
    names = {row: module_named_by(text, project) or ModuleName(text) for row, text in texts.items()}
    is_one = len({name.id for name in names.values()}) == 1 and not mapping.number
    return (
        {} if mapping.module and is_one else {row: name for row, name in names.items() if name.id}
    )


def _one_spelling(
    mapping: TableMapping, ids: Sequence[str], project: Project, log: Log
) -> Mapping[str, str]:
    """sep and SEP are one module: the project's, or else the one in capitals."""
    if mapping.exported:
        return {each: each for each in ids}
    usual = {spelling_key(each): each for each in sorted(ids, reverse=True)}
    chosen = {each: known_module(each, project) or usual[spelling_key(each)] for each in ids}
    for each, taken in chosen.items():
        if each != taken:
            log.remark(mapping.sheet, f"Took the module '{each}' for '{taken}'.")
    return chosen


def _holders(project: Project) -> dict[str, str | None]:
    """The module of each item, or None where several have an item with that id."""
    holders: dict[str, str | None] = {}
    for module in project.modules:
        for item in module.equipment:
            holders[item.id] = None if item.id in holders else module.id
    return holders
