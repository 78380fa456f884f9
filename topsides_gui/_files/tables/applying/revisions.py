"""A list against its last revision: what is new, what changed size and what has gone."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from topsides_gui._files.tables.applying.merging import Merged
from topsides_gui._files.tables.applying.summary import is_resized, size_of
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Option
from topsides_gui._files.tables.mapping.saved import ENDS_JOINT, saved_import
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.vocabulary import LINE_KINDS
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.table import Kind, Table
from topsides_gui._model.edits.rows import delete_rows
from topsides_gui._model.project import Project
from topsides_gui._model.saved_imports import SavedImport
from topsides_gui._model.wording import listed

_MOST_NAMED = 40

Applied = tuple[TableMapping, Sequence[Merged]]


def record_revisions(project: Project, applied: Sequence[Applied], log: Log) -> Project:
    """Report each list's changes, delete what has gone if that is chosen, and save its mapping."""
    # A row that has moved to another of the file's tables has not gone.
    listed_now = {_place(each) for _, merged in applied for each in merged}
    replaced = [mapping.previous for mapping, _ in applied]
    imports = [saved for saved in project.imports if saved not in replaced]
    for mapping, merged in applied:
        _report_changes(mapping, merged, log)
        rows: dict[str, list[str]] = defaultdict(list)
        for _, module, name in map(_place, merged):
            rows[module].append(name)
        if mapping.previous is not None:
            gone = _gone(project, mapping.previous, listed_now)
            listed_now |= gone
            project = _offer_to_delete(project, mapping, gone, log)
            if Option.DELETE_GONE not in mapping.options:
                for _, module, name in sorted(gone, key=lambda place: place[1:]):
                    rows[module].append(name)  # so that the next revision offers it again
        if rows and mapping.header and not (mapping.sheet.pasted or mapping.exported):
            imports.append(saved_import(mapping, rows))
    return replace(project, imports=tuple(imports))


def _name(table: Table, row: Any) -> str:
    if own := getattr(row, "id", None):
        return str(own)
    ends = (each for each in table.required if each.refers and not each.key.endswith(".module"))
    return ENDS_JOINT.join(each.cell(row) for each in ends)


def _place(merged: Merged) -> tuple[Table, str, str]:
    return merged.table, merged.module or "", _name(merged.table, merged.after)


def _report_changes(mapping: TableMapping, merged: Sequence[Merged], log: Log) -> None:
    new = [_place(each)[2] for each in merged if each.before is None]
    if new and mapping.previous is not None:
        log.changes.append(f"New: {listed(new, _MOST_NAMED)}.")
    if resized := [
        f"{_place(each)[2]} (from {size_of(each.before)} to {size_of(each.after)})"
        for each in merged
        if is_resized(each)
    ]:
        log.changes.append(f"Changed size: {listed(resized, _MOST_NAMED)}.")


def _gone(
    project: Project, previous: SavedImport, listed_now: set[tuple[Table, str, str]]
) -> set[tuple[Table, str, str]]:
    """Rows that the list gave before, and that the project still has."""
    gone = set()
    for module, names in previous.rows.items():
        kind = Kind(previous.kind)
        table = TABLES[(Kind.PIPES if module else Kind.LINKS) if kind in LINE_KINDS else kind]
        present = {_name(table, row) for row in table.rows(project, module)}
        gone |= {(table, module, name) for name in present.intersection(names)}
    return gone - listed_now


def _offer_to_delete(
    project: Project, mapping: TableMapping, gone: set[tuple[Table, str, str]], log: Log
) -> Project:
    if not gone:
        return project
    log.offered.add(Option.DELETE_GONE)
    names = listed(sorted(name for _, _, name in gone), _MOST_NAMED)
    if Option.DELETE_GONE not in mapping.options:
        advice = f"You can {Option.DELETE_GONE.wording} (--{Option.DELETE_GONE})."
        log.changes.append(f"Gone from the list, but kept: {names}. {advice}")
        return project
    losses = []
    for table, module in dict.fromkeys(place[:2] for place in sorted(gone, key=lambda p: p[1:])):
        rows = enumerate(table.rows(project, module))
        doomed = [index for index, row in rows if (table, module, _name(table, row)) in gone]
        project, lost = delete_rows(project, table.row_list(module), doomed)
        losses += lost
    also = f" With them went {listed(losses)}." if losses else ""
    log.changes.append(f"Gone from the list, and deleted: {names}.{also}")
    return project
