"""A list's mapping in the project: finding it for the next revision, and saving it."""

from collections.abc import Mapping, Sequence

from topsides_gui._files.tables.mapping.choices import Choices, Option
from topsides_gui._files.tables.mapping.headers import labels_of
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._files.tables.tags import expand_tag, plain_dashes
from topsides_gui._model.project import Project
from topsides_gui._model.saved_imports import SavedColumn, SavedImport

ENDS_JOINT = " > "
"""A row with no id is saved as its two ends, joined by this."""

_SAME_HEADERS = 0.6


def saved_headers(project: Project) -> set[str]:
    """Those that gave a field. They help to find a header in words that are not known."""
    return {each.header for saved in project.imports for each in saved.columns if each.field}


def last_revision(
    project: Project, sheet: Sheet, header: range, stop: int, choices: Choices
) -> SavedImport | None:
    """The saved list that has most of these headers, and most ids in common with this one."""
    headers = {label.text for label in labels_of(sheet, header)}
    alike = [
        saved
        for saved in project.imports
        if saved.kind in list(Kind)
        and choices.kind in (None, saved.kind)
        and choices.module in (None, saved.module, *saved.rows)
        and (
            sheet.name not in project.module_by_id
            or saved.sheet not in project.module_by_id
            or saved.sheet == sheet.name
        )
        and sum(each.header in headers for each in saved.columns)
        >= _SAME_HEADERS * len(saved.columns)
        > 0
    ]
    if not alike:
        return None
    texts = {plain_dashes(text.strip()) for row in sheet.rows[header.stop : stop] for text in row}
    texts |= {tag for text in texts for tag in expand_tag(text)}

    def common(saved: SavedImport) -> int:
        ids = (each for rows in saved.rows.values() for each in rows)
        return sum(texts.issuperset(each.split(ENDS_JOINT)) for each in ids)

    best = max(alike, key=common)
    return best if common(best) else None


def saved_import(mapping: TableMapping, rows: Mapping[str, Sequence[str]]) -> SavedImport:
    sheet = mapping.sheet
    columns = (
        SavedColumn(
            header=each.header,
            field=each.field.key if each.field else "",
            unit=each.unit.name if each.unit and each.unit_chosen else "",
        )
        for each in mapping.columns
        if each.header
    )
    return SavedImport(
        kind=mapping.kind.value,
        file=sheet.source.removesuffix(f", sheet {sheet.name}"),
        sheet="" if sheet.delimiter else sheet.name,
        module=mapping.module or "",
        decimal=mapping.mark.value if mapping.mark else "",
        # Deleting is asked for each time.
        options=tuple(sorted(each.value for each in mapping.options - {Option.DELETE_GONE})),
        columns=tuple(columns),
        left_out=mapping.left_out,
        rows={module: tuple(ids) for module, ids in rows.items() if ids},
    )
