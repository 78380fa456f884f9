"""Sheets go into a project in three steps: `reading`, `mapping` and `applying`."""

from collections.abc import Sequence

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.applying.lists import (
    apply_list,
    report_weightless_modules,
    with_needed_decks,
)
from topsides_gui._files.tables.applying.matrix import apply_matrix
from topsides_gui._files.tables.applying.records import read_records
from topsides_gui._files.tables.applying.revisions import Applied, record_revisions
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.mapping.sheets import propose_mappings, sheets_on_offer
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._files.tables.restoring import is_exported, restore
from topsides_gui._files.tables.sheet import Sheet, quoted
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project


def import_sheets(
    project: Project, sheets: Sequence[Sheet], choices: Choices, log: Log | None = None
) -> Imported:
    """Raises ProjectError, with every fault found, unless all that is read can go in."""
    log = log or Log()
    log.progress("Looking for tables", None)
    mappings, offered = propose_mappings(project, sheets, choices), sheets_on_offer(sheets, choices)
    is_whole_export = is_exported(sheets) and choices.sheet is None and choices.kind is None
    if not mappings and not is_whole_export:
        advice = "Say what it holds (--as)" + (", and where (--sheet)" if len(offered) > 1 else "")
        raise ProjectError(
            f"{offered[0].place()}: No header shows what this table holds. {advice}."
        )
    read = {mapping.sheet.name for mapping in mappings}
    if skipped := [sheet.name for sheet in offered if sheet.name not in read]:
        log.remarks.append(f"Skipped the sheet{'s' * (len(skipped) > 1)} {quoted(skipped, 30)}.")
    project = apply_mappings(project, mappings, log)
    if is_whole_export and not log.faults:
        project = restore(project, {sheet.name: sheet for sheet in sheets}, choices.mark, log)
    place = (mappings[0].sheet if len(read) == 1 else sheets[0]).place()
    if not log.changes and not log.faults:
        raise ProjectError(
            [f"{place}: There are no rows below the header.", *log.remarks, *log.routine]
        )
    return log.conclude(project, place)


def apply_mappings(project: Project, mappings: Sequence[TableMapping], log: Log) -> Project:
    """The faults are left in the log. The project that is returned is of no use if it has any."""
    log.mappings += mappings
    if questions := [question for mapping in mappings for question in mapping.questions]:
        log.in_doubt = True
        raise ProjectError(questions)
    is_new = not project.modules
    applied: list[Applied] = []
    for mapping in mappings:
        for remark in (*mapping.sheet.remarks, *mapping.remarks):
            log.remark(mapping.sheet, remark)
        if log.faults and any(earlier.kind is not mapping.kind for earlier, _ in applied[-1:]):
            # What this table refers to may be missing because of those faults. Check its cells.
            if mapping.matrix is None:
                read_records(mapping, log)
        elif mapping.matrix is not None:
            project = apply_matrix(project, mapping, mapping.matrix, log)
            applied.append((mapping, []))
        else:
            project, merged = apply_list(project, mapping, log, is_new=is_new)
            applied.append((mapping, merged))
        # Once a table has listed the modules, another name is more likely a misspelt one.
        is_new &= mapping.kind is Kind.EQUIPMENT or not project.modules
    report_weightless_modules(project, applied, log)
    return with_needed_decks(record_revisions(project, applied, log), log)
