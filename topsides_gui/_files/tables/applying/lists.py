"""One mapped list goes into a project."""

from collections.abc import Sequence

from topsides_gui._files.tables.applying.equipment import item_records, with_sizes
from topsides_gui._files.tables.applying.lines import group_lines
from topsides_gui._files.tables.applying.merging import (
    Merged,
    lacking_columns,
    match_spellings,
    merge_records,
)
from topsides_gui._files.tables.applying.records import Record, read_records
from topsides_gui._files.tables.applying.references import no_such
from topsides_gui._files.tables.applying.revisions import Applied
from topsides_gui._files.tables.applying.summary import report_merged
from topsides_gui._files.tables.applying.target_modules import group_by_module, with_modules
from topsides_gui._files.tables.applying.weights import settle_weights
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Option, Role
from topsides_gui._files.tables.mapping.module_names import ModuleName
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.vocabulary import LINE_KINDS, naming_fields
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.table import Kind, Refers
from topsides_gui._model.edits.basic import with_module
from topsides_gui._model.edits.first_decks import with_starting_decks
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import MAX_ITEMS, MAX_MODULES, MAX_PIPES, MAX_ZONES
from topsides_gui._model.queries import decks_of
from topsides_gui._model.wording import counted, listed, number

_LIMITS = {Kind.ZONES: MAX_ZONES, Kind.MODULES: MAX_MODULES, **dict.fromkeys(LINE_KINDS, MAX_PIPES)}


def apply_list(
    project: Project, mapping: TableMapping, log: Log, *, is_new: bool
) -> tuple[Project, list[Merged]]:
    """In a project that `is_new`, with no modules, a list makes the modules that it names."""
    _require_usable(project, mapping, log)
    kind, records = mapping.kind, read_records(mapping, log)
    groups: dict[str | None, list[Record]] = {None: records}
    if kind is Kind.EQUIPMENT:
        records = item_records(project, mapping, records, log)
    elif kind is Kind.MODULES:
        settle_weights(mapping, records, log)
    elif kind is Kind.CLOSENESS:
        groups[None] = _with_directions_summed(mapping, records, log)
        names = (each.values.get(key) for each in records for key in ("first", "second"))
        project = (
            with_modules(project, map(ModuleName, filter(None, names)), log) if is_new else project
        )
    if kind in LINE_KINDS:
        groups = group_lines(project, mapping, records, log)
    elif mapping.table.in_module:
        may_create = is_new and kind is Kind.EQUIPMENT
        project, by_module = group_by_module(project, mapping, records, may_create, log)
        groups = dict(by_module.items())
    if "id" in mapping.positions and kind not in LINE_KINDS and not mapping.exported:
        for module_id, group in groups.items():
            match_spellings(project, mapping, module_id, group, log)
    if kind is Kind.EQUIPMENT:
        with_sizes(
            mapping, [(project.module_by_id[each or ""], groups[each]) for each in groups], log
        )

    merged: list[Merged] = []
    for module_id, group in groups.items():
        table = mapping.table
        if kind in LINE_KINDS:
            table = TABLES[Kind.LINKS if module_id is None else Kind.PIPES]
        project, done = merge_records(project, mapping, table, module_id, group, log)
        merged += done
    report_merged(mapping, merged, log)
    if kind in LINE_KINDS and groups.get(None) and not project.zones and not mapping.exported:
        log.remarks.append(
            "A link has a length and a cost only once its modules stand in zones. "
            "The project has no zones yet, so add or import some."
        )
    return project, merged


def with_needed_decks(project: Project, log: Log) -> Project:
    """A module that has equipment needs decks, so one without them gets some to start from."""
    for module in project.modules:
        if module.decks is None and module.equipment:
            module = with_starting_decks(project, module)
            project, decks = with_module(project, module), decks_of(module)
            log.remarks.append(
                f"{module.id} had no decks, so it now has {counted(decks.count, 'deck')} of "
                f"{number(decks.length)} × {number(decks.width)} m, {number(decks.height)} m "
                f"apart, with a spacing of {number(module.spacing.x)} m and a margin of "
                f"{number(module.edge_margin.x)} m. Change them to suit."
            )
    return project


def report_weightless_modules(project: Project, applied: Sequence[Applied], log: Log) -> None:
    """A module's weight includes its steel and piping, so its equipment's cannot stand for it."""
    filled = {
        each.module
        for mapping, merged in applied
        if mapping.kind is Kind.EQUIPMENT and not mapping.exported
        for each in merged
        if each.before is None
    }
    weightless = [
        f"{module.id} (equipment {number(weight)} t)"
        for module in project.modules
        if module.id in filled and not module.weight
        if (weight := sum(item.weight for item in module.equipment))
    ]
    if weightless:
        log.remarks.append(
            f"There is no module weight for {listed(weightless, 20)}, so the balance of the plan "
            "counts 0 t. Enter or import each module's whole weight, with its steel and piping."
        )


def _require_usable(project: Project, mapping: TableMapping, log: Log) -> None:
    place, kind = mapping.sheet.place(), mapping.kind
    if "id" not in mapping.positions and not mapping.positions.keys() >= {*naming_fields(kind)}:
        raise log.refusal(place, lacking_columns(mapping), in_doubt=True)
    limit = _LIMITS.get(kind, MAX_MODULES * MAX_ITEMS)
    if len(mapping.rows(Role.DATA)) > limit:
        raise log.refusal(
            place, f"There are more {mapping.table.noun}s than the limit of {limit:,}."
        )
    if mapping.module is None or mapping.module in project.module_by_id:
        return
    if kind is not Kind.EQUIPMENT and (mapping.table.in_module or kind is Kind.LINKS):
        raise log.refusal(place, no_such(Refers.MODULE, mapping.module, project.module_by_id))


def _with_directions_summed(
    mapping: TableMapping, records: Sequence[Record], log: Log
) -> list[Record]:
    """A from-to list may give A to B and B to A different values."""
    by_ends = {(each.values.get("first"), each.values.get("second")): each for each in records}
    pairs = [
        (first, second)
        for (one, other), first in by_ends.items()
        if (second := by_ends.get((other, one)))
        and first.row < second.row
        and first.values.get("value") is not None
        and second.values.get("value") is not None
    ]
    faults = [
        (mapping.place(second.row, "first"), f"Row {first.row + 1} gives this pair another value.")
        for first, second in pairs
        if first.values["value"] != second.values["value"]
    ]
    is_summed = log.offer(mapping, Option.SUM_HALVES, faults)
    if not (is_summed or faults):
        return list(records)
    for first, second in pairs:
        first.values["value"] += second.values["value"]
    later = {second.row for _, second in pairs}
    log.skip(mapping, sorted(later), "added to the other direction")
    return [each for each in records if each.row not in later]
