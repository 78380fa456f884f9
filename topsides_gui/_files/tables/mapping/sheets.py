"""Which of a file's sheets are read, and in which order."""

from collections.abc import Sequence
from dataclasses import replace

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Choices, Role
from topsides_gui._files.tables.mapping.kinds import is_named_for, missing_fields
from topsides_gui._files.tables.mapping.module_names import module_named_by
from topsides_gui._files.tables.mapping.proposal import by_position, propose
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.unreadable_shapes import (
    is_transposed,
    refuse_if_ends_share_a_cell,
    refuse_if_transposed,
)
from topsides_gui._files.tables.mapping.vocabulary import fields_of, naming_fields
from topsides_gui._files.tables.restoring import is_beside_the_case, is_exported
from topsides_gui._files.tables.sheet import Sheet, quoted
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project
from topsides_gui._model.wording import listed, suggestion

_KIND_BY_TITLE = {table.title: kind for kind, table in TABLES.items()}


def sheets_on_offer(sheets: Sequence[Sheet], choices: Choices) -> list[Sheet]:
    """The chosen sheet, or all but the settings and results of an exported workbook."""
    if choices.sheet is None:
        exported = is_exported(sheets)
        return [sheet for sheet in sheets if not (exported and is_beside_the_case(sheet))]
    for sheet in sheets:
        if sheet.name.strip().casefold() == choices.sheet.strip().casefold():
            return [sheet]
    names = [sheet.name for sheet in sheets]
    hint = suggestion(choices.sheet, names) or f"; those with cells are {quoted(names, 30)}."
    raise ProjectError(f"There is no sheet '{choices.sheet}'{hint}")


def propose_mappings(
    project: Project, sheets: Sequence[Sheet], choices: Choices
) -> list[TableMapping]:
    """The tables to read, with those that others refer to first."""
    exported, offered = is_exported(sheets), sheets_on_offer(sheets, choices)
    mappings: list[TableMapping] = []
    doubtful: list[TableMapping] = []
    for sheet in offered:
        own_kind = _KIND_BY_TITLE.get(sheet.name) if exported else None
        if own_kind and (len(offered) > 1 or choices.kind in (None, own_kind)):
            mappings += _exported(sheet, project, choices, own_kind)
        elif len(offered) == 1:
            mappings = propose(sheet, project, choices)
            _require_readable_shape(sheet, mappings, project, choices)
            return _in_order(mappings)
        elif not sheet.hidden:
            # Among several sheets, a chosen kind says nothing about any one of them.
            for each in _unless_refused(sheet, project, replace(choices, kind=None)):
                is_wanted = each.key in choices.corrections or _is_clear(each, project)
                (mappings if is_wanted else doubtful).append(each)
    if choices.kind is not None:
        mappings = _of_kind(project, offered, mappings, choices)
    for sheet in offered:
        if not (mappings or exported or sheet.hidden):
            _require_readable_shape(sheet, [], project, choices)
    kinds = {each.kind for each in mappings}
    if left := [_why_left(each) for each in doubtful if each.kind in kinds and _why_left(each)]:
        mappings[0] = replace(mappings[0], remarks=(*mappings[0].remarks, *left))
    # With nothing better, a table that lacks a column is read, so that its fault is named.
    fullest = sorted(doubtful, key=lambda each: -len(each.positions))[:1]
    lacking = [each for each in fullest if len(each.positions) > 2 and not exported]
    return _in_order(_without_revisions(project, mappings or lacking))


def _require_readable_shape(
    sheet: Sheet, mappings: Sequence[TableMapping], project: Project, choices: Choices
) -> None:
    """A table that the user has mapped by hand, now or for its last revision, is read that way."""
    is_by_hand = choices.header is not None or choices.headers or choices.corrections
    if is_by_hand or any(each.previous for each in mappings):
        return
    refuse_if_transposed(sheet)
    if not any(each.matrix or _has_usable_rows(each, project) for each in mappings):
        refuse_if_ends_share_a_cell(sheet)


def _why_left(mapping: TableMapping) -> str:
    missing = missing_fields(mapping.kind, list(mapping.positions))
    if not missing or len(mapping.positions) < 3:
        return ""
    return (
        f"The sheet '{mapping.sheet.name}' may hold {mapping.table.title.lower()} too, but was not "
        f"read: it has no column for {listed(each.header for each in missing)}."
    )


def _in_order(mappings: list[TableMapping]) -> list[TableMapping]:
    return sorted(mappings, key=lambda each: list(Kind).index(each.kind))


def _exported(sheet: Sheet, project: Project, choices: Choices, kind: Kind) -> list[TableMapping]:
    """In our own workbook a header is exact, and every row below it is data, whatever it says."""
    by_title = {field.title: field.key for field in reversed(fields_of(kind))}
    keys = [by_title.get(text) for text in sheet.rows[0]]
    choices = replace(choices, kind=kind, afresh=True)
    if not any(keys):
        return propose(sheet, project, choices)
    roles = dict.fromkeys(sheet.filled_rows(1), Role.DATA) | dict(choices.roles)
    mapping = by_position(sheet, project, replace(choices, roles=roles), range(1), keys)
    return [replace(mapping, exported=True, previous=None)]


def _unless_refused(sheet: Sheet, project: Project, choices: Choices) -> list[TableMapping]:
    """A header or a field that the user names need not be in every sheet."""
    try:
        return propose(sheet, project, choices)
    except ProjectError:
        plain = propose(sheet, project, Choices(module=choices.module))
        if any(_is_clear(each, project) for each in plain):
            raise
        return []


def _is_clear(mapping: TableMapping, project: Project) -> bool:
    """Whether it has more than any list has, such as that of a workbook's revisions."""
    if mapping.matrix or mapping.previous or is_named_for(mapping.sheet, mapping.kind):
        return True
    has_content = bool(mapping.positions.keys() - {"id", "name", "notes", "status"})
    return has_content and _has_usable_rows(mapping, project) and not is_transposed(mapping.sheet)


def _has_usable_rows(mapping: TableMapping, project: Project) -> bool:
    """Whether it has the columns that a new row needs, or updates rows of the project."""
    known = {getattr(row, "id", None) for _, row in mapping.table.all_rows(project)}
    is_whole = not missing_fields(mapping.kind, list(mapping.positions))
    return is_whole or any(ids[0] in known for ids in _row_names(mapping))


def _row_names(mapping: TableMapping) -> set[tuple[str, ...]]:
    keys = dict.fromkeys(("id", "module", *naming_fields(mapping.kind)))
    columns = [mapping.positions[key] for key in keys if key in mapping.positions]
    rows = mapping.rows(Role.DATA) if columns else []
    return {tuple(mapping.sheet.cell(row, at).strip() for at in columns) for row in rows}


def _of_kind(
    project: Project, sheets: Sequence[Sheet], mappings: list[TableMapping], choices: Choices
) -> list[TableMapping]:
    """The tables that look like the chosen kind, or else the only sheet that can be meant."""
    if matching := [each for each in mappings if each.kind is choices.kind]:
        return [replace(each, questions=()) if each.matrix else each for each in matching]
    visible = [sheet for sheet in sheets if not sheet.hidden]
    named = [sheet for sheet in visible if choices.kind and is_named_for(sheet, choices.kind)]
    for meant in (named, visible):
        if len(meant) == 1:
            return propose(meant[0], project, choices)
    names = quoted((sheet.name for sheet in sheets), 30)
    raise ProjectError(f"No sheet looks like {choices.kind}. Choose one (--sheet) of {names}.")


def _without_revisions(project: Project, mappings: list[TableMapping]) -> list[TableMapping]:
    """Two sheets of one kind are two revisions, if they share rows and are not two modules."""
    chosen = []
    modules = {each for one in mappings if one.kind is Kind.MODULES for each, *_ in _row_names(one)}
    for kind, table in TABLES.items():
        alike = [each for each in mappings if each.kind is kind]
        titled = [each for each in alike if each.sheet.name.casefold() == table.title.casefold()]
        rows: dict[str, set[tuple[str, ...]]] = {}
        for each in alike:
            name = each.sheet.name
            if not (table.in_module and (name in modules or module_named_by(name, project))):
                rows.setdefault(name, set()).update(_row_names(each) or {()})
        if sum(map(len, rows.values())) == len(set().union(*rows.values())) and (
            table.in_module or len(rows) < 2
        ):
            chosen += alike
        elif titled:
            chosen += titled
        else:
            raise ProjectError(
                f"The sheets {quoted(rows)} all hold {table.title.lower()}. Choose one (--sheet)."
            )
    return chosen
