"""The mapping of each table in one sheet: proposed, and then corrected as the user says."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Choices, Corrections, Option, Role
from topsides_gui._files.tables.mapping.column_units import propose_units
from topsides_gui._files.tables.mapping.fields import Evidence, assign_fields, sample_cells
from topsides_gui._files.tables.mapping.headers import find_header, labels_of, next_header
from topsides_gui._files.tables.mapping.kinds import CLOSE, kind_merits, missing_fields
from topsides_gui._files.tables.mapping.matrices import (
    Found,
    bare_matrix,
    kind_of_matrix,
    labelled_matrix,
)
from topsides_gui._files.tables.mapping.named_columns import chosen_fields, chosen_units
from topsides_gui._files.tables.mapping.row_roles import propose_roles
from topsides_gui._files.tables.mapping.saved import last_revision, saved_headers
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.vocabulary import LINE_KINDS
from topsides_gui._files.tables.numbers import DecimalMark, is_number
from topsides_gui._files.tables.sheet import Sheet
from topsides_gui._files.tables.table import Kind
from topsides_gui._model.project import Project
from topsides_gui._model.saved_imports import SavedImport

MATRIX_KINDS = (Kind.CLOSENESS, Kind.SEPARATIONS)

_MOST_TABLES = 500  # in one sheet


def propose(sheet: Sheet, project: Project, choices: Choices) -> list[TableMapping]:
    """Empty if no kind is chosen and the sheet looks like none."""
    first = choices.corrections.get((sheet.name, 0), Corrections())
    kind = first.kind or choices.kind
    lists = list(_lists(sheet, project, choices))
    is_set_by_hand = first.fields or first.header is not None or choices.header is not None
    if kind not in (None, *MATRIX_KINDS) or is_set_by_hand or (kind and choices.headers):
        return lists
    keys = list(lists[0].positions) if lists else []
    if len(keys) > 3 and not missing_fields(lists[0].kind, keys):
        return lists
    if found := labelled_matrix(sheet, project):
        has_header_above = lists and lists[0].header.stop <= found.matrix.corner[0]
        if not (has_header_above and len(keys) > 1):
            return [matrix_mapping(found, replace(choices, kind=kind))]
    if kind is Kind.CLOSENESS and len(keys) < len(TABLES[kind].required):
        if pairs := bare_pairs(sheet, project, choices):
            return [pairs]
        if not lists[0].header or sheet.cell(0, 0).strip() in project.module_by_id:
            return [matrix_mapping(bare_matrix(sheet, project), replace(choices, kind=kind))]
    return lists


def matrix_mapping(found: Found, choices: Choices) -> TableMapping:
    kind = choices.kind or kind_of_matrix(*found)
    question = (
        f"{found.sheet.place()}: The matrix holds distances. Say whether they are least gaps "
        "(--as separations) or closeness (--as closeness)."
    )
    if choices.headers:
        raise ProjectError(f"{found.sheet.place()}: A matrix has no columns to match.")
    return TableMapping(
        sheet=found.sheet,
        kind=kind or Kind.SEPARATIONS,
        matrix=found.matrix,
        mark=choices.mark,
        options=frozenset(option for option, is_on in choices.options.items() if is_on),
        questions=() if kind else (question,),
    )


def bare_pairs(sheet: Sheet, project: Project, choices: Choices) -> TableMapping | None:
    """A list of closeness values needs no known header if each row is like A, B, 5."""
    filled = sheet.filled_rows()
    has_header = bool(filled) and not any(map(is_number, sheet.rows[filled[0]]))
    body = [sheet.filled(row) for row in filled[has_header:]]
    if not all(row.keys() == {0, 1, 2} and is_number(row[2]) for row in body):
        return None
    if all(is_number(row[1]) or row[1].strip(" -–").casefold() in ("", "x") for row in body):
        return None
    header = range(filled[0], filled[0] + 1) if has_header else range(0)
    keys = [each.key for each in TABLES[Kind.CLOSENESS].required]
    return by_position(sheet, project, replace(choices, kind=Kind.CLOSENESS), header, keys)


def by_position(
    sheet: Sheet, project: Project, choices: Choices, header: range, keys: Sequence[str | None]
) -> TableMapping:
    """The whole sheet as one table of the chosen kind, with these fields unless corrected."""
    given = choices.corrections.get((sheet.name, 0), Corrections())
    fields = {at: key for at, key in enumerate(keys) if key and key not in given.fields.values()}
    header = header if given.header is None else given.header
    if choices.headers:
        fields = {}
    given = replace(given, fields={**fields, **given.fields})
    mapping = _list(sheet, project, choices, given, header, range(len(sheet.rows)))
    assert mapping is not None  # since its kind is chosen
    return mapping


def _lists(sheet: Sheet, project: Project, choices: Choices) -> Iterator[TableMapping]:
    """A table ends where another header starts."""
    start, named = 0, {*filter(None, choices.headers.values()), *saved_headers(project)}
    for number in range(_MOST_TABLES):
        given = choices.corrections.get((sheet.name, number), Corrections())
        kind = given.kind or choices.kind
        header = given.header if given.header is not None or number else choices.header
        if header is None:
            header = find_header(sheet, start, [kind] if kind else list(Kind), named)
        if header.stop > len(sheet.rows):
            raise ProjectError(f"{sheet.place()}: There is no row {header.stop} for the header.")
        following = next_header(sheet, header) if header else None
        stop = len(sheet.rows) if following is None else _above_headings(sheet, header, following)
        rows = range(min(start, header.start), stop)
        mapping = _list(sheet, project, replace(choices, kind=kind), given, header, rows)
        if mapping is None and number:
            raise ProjectError(
                f"{sheet.place(header.start)}: A second header starts here, and does not show "
                "what its table holds. Say what the sheet holds (--as)."
            )
        if mapping is not None:
            second = (f"A second header starts in row {header.start + 1}.",) * bool(number)
            yield replace(mapping, number=number, remarks=second + mapping.remarks)
        if following is None:
            return
        start = stop
    raise ProjectError(f"{sheet.place()}: There are more than {_MOST_TABLES} tables in the sheet.")


def _above_headings(sheet: Sheet, header: range, row: int) -> int:
    """The headings just above a header belong to its table."""
    while row > header.stop and len(sheet.filled(row - 1)) <= 1:
        row -= 1
    return row


def _list(
    sheet: Sheet, project: Project, choices: Choices, given: Corrections, header: range, rows: range
) -> TableMapping | None:
    previous = last_revision(project, sheet, header, rows.stop, choices)
    saved = previous if previous and not choices.afresh else None
    module, usual_module = _modules(project, choices, saved)
    is_open = not project.modules and module is None
    evidence = Evidence(
        sheet,
        header,
        labels_of(sheet, header),
        sample_cells(sheet, range(header.stop, rows.stop)),
        None if is_open else frozenset(project.module_by_id),
    )
    kind = choices.kind or (Kind(saved.kind) if saved else None)
    questions: list[str] = []
    if kind is None:
        kind, questions = _likeliest_kind(evidence, project, choices, given)
    if kind is None:
        return None
    chosen = chosen_fields(evidence, kind, choices, given, saved, strict=True)
    fields, remarks, more_questions = assign_fields(evidence, kind, chosen)
    roles = propose_roles(evidence, rows, kind, fields, project)
    id_column = next((at for at, field in fields.items() if field.key == "id"), -1)
    ids = {row: sheet.cell(row, id_column).strip() for row in roles if roles[row] is Role.DATA}
    changed = {row: Role.NOTE for row in ids if saved and ids[row] in saved.left_out}
    changed |= {row: role for row, role in {**choices.roles, **given.roles}.items() if row in roles}
    roles |= changed
    notes = (
        text
        for row in sheet.filled_rows()
        if roles.get(row, Role.NOTE if len(sheet.filled(row)) == 1 else Role.DATA)
        in (Role.TITLE, Role.NOTE, Role.HEADING)
        for text in (*sheet.filled(row).values(), " ".join(sheet.filled(row).values()))
    )
    units = chosen_units(evidence, kind, fields, choices, given, saved)
    proposal = propose_units(evidence, kind, fields, chosen, units, notes)
    left_out = (ids.get(row) for row, role in changed.items() if role is not Role.DATA)
    return TableMapping(
        sheet=sheet,
        kind=kind,
        header=header,
        columns=proposal.columns,
        roles=roles,
        module=module,
        usual_module=usual_module,
        mark=choices.mark or _saved_mark(saved),
        options=_options(choices.options, saved),
        left_out=tuple(filter(None, left_out)),
        previous=previous,
        remarks=(*([f"Read as {saved.file} was."] if saved else []), *remarks, *proposal.remarks),
        questions=(*questions, *more_questions, *proposal.questions),
    )


def _likeliest_kind(
    evidence: Evidence, project: Project, choices: Choices, given: Corrections
) -> tuple[Kind | None, list[str]]:
    """With a question, if another kind is as likely."""
    fields = {
        kind: assign_fields(
            evidence, kind, chosen_fields(evidence, kind, choices, given, None, strict=False)
        ).fields
        for kind in Kind
    }
    merits = kind_merits(evidence, fields, project, for_module=choices.module is not None)
    ranked = sorted(merits, key=lambda kind: -merits[kind])
    if not ranked or (merits[ranked[0]] <= 0 and choices.module is None):
        return None, []
    best = ranked[0]
    close = (kind for kind in ranked[1:] if merits[best] - merits[kind] < CLOSE)
    rivals = [kind for kind in close if not {kind, best} <= {*LINE_KINDS}]
    question = "{}: The table may hold {} or {}. Say which (--as {} or --as {})."
    return best, [
        question.format(evidence.sheet.place(), *(TABLES[k].title.lower() for k in pair), *pair)
        for pair in ((best, rival) for rival in rivals[:1])
    ]


def _modules(
    project: Project, choices: Choices, saved: SavedImport | None
) -> tuple[str | None, str | None]:
    """The chosen module and the usual one. A revision goes where the last one went."""
    if saved is None:
        return choices.module, choices.usual_module
    chosen = saved.module if saved.module in project.module_by_id else None
    filled = [each for each in saved.rows if each in project.module_by_id]
    return choices.module or chosen, filled[0] if len(filled) == 1 else choices.usual_module


def _saved_mark(saved: SavedImport | None) -> DecimalMark | None:
    return next((mark for mark in DecimalMark if saved and mark == saved.decimal), None)


def _options(chosen: Mapping[Option, bool], saved: SavedImport | None) -> frozenset[Option]:
    before = saved.options if saved else ()
    return frozenset(option for option in Option if chosen.get(option, option in before))
