"""Which field each column gives, judged by its header and by its cells."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from topsides_gui._files.tables.cells import Form, Unreadable, is_blank
from topsides_gui._files.tables.mapping.labels import IN_PART, Label, Match, matches, squashed
from topsides_gui._files.tables.mapping.vocabulary import LINE_KINDS, SIDES, WEIGHTS, fields_of
from topsides_gui._files.tables.measures import (
    has_several_sides,
    is_placeholder,
    read_measure,
    sides_named_in,
    without_annotations,
)
from topsides_gui._files.tables.numbers import DecimalMark, is_number
from topsides_gui._files.tables.sheet import Sheet, letter
from topsides_gui._files.tables.table import Column, Kind
from topsides_gui._files.tables.tags import looks_like_tag
from topsides_gui._files.tables.units import PER_METRE, is_unit

_SAMPLE = 60
_ANY_WILL_DO = ("name", "notes", "type", "status", "quantity", "size")
_PARTS_OF_QUANTITY = ("duty", "standby")
_COUNTS = re.compile(r"\d\d?(?:[.,]0+)?(?: ?[/+] ?\d)?")
_PLACES = ("area", "areacode", "location")


class Evidence(NamedTuple):
    """A table's columns, with the first cells of each that hold a value."""

    sheet: Sheet
    header: range
    labels: Sequence[Label]
    cells: Sequence[Sequence[str]]
    modules: frozenset[str] | None  # that a column of places may name; None for any


class Assignment(NamedTuple):
    fields: Mapping[int, Column]  # by column
    remarks: tuple[str, ...] = ()
    questions: tuple[str, ...] = ()


class _Claim(NamedTuple):
    """The lower, the stronger."""

    hidden: bool
    weakness: int
    match: Match


def sample_cells(sheet: Sheet, body: range) -> list[list[str]]:
    rows = [row for row in body[: 3 * _SAMPLE] if len(sheet.filled(row)) > min(1, sheet.width - 1)]
    columns = ([sheet.cell(row, at) for row in rows[:_SAMPLE]] for at in range(sheet.width))
    return [
        [text for text in cells if not is_blank(text, Form.NUMBER) and not is_placeholder(text)]
        for cells in columns
    ]


def assign_fields(evidence: Evidence, kind: Kind, chosen: Mapping[int, str]) -> Assignment:
    """`chosen` are the user's own keys, by column; an empty one leaves the column out."""
    by_key = {field.key: field for field in fields_of(kind)}
    fields = {at: by_key[key] for at, key in chosen.items() if key in by_key}
    winners: dict[Column, tuple[_Claim, int]] = {}
    remarks, rivals = [], {}
    claims = (each for each in _claims(evidence, kind) if each[1] not in chosen)
    for claim, at, field in sorted(claims, key=lambda each: each[:2]):
        if at in fields:
            continue
        if field not in fields.values() or field.key == "unit":
            fields[at], winners[field] = field, (claim, at)
            if claim.hidden or (claim.match.looseness == IN_PART and field.numeric):
                column = f"{'the hidden column ' * claim.hidden}'{evidence.labels[at].text}'"
                remarks.append(f"Read {column} as {field.header.lower()}.")
        elif field in winners and winners[field][0] == claim and field.key not in _ANY_WILL_DO:
            rivals[at] = field
    questions = [
        f"{evidence.sheet.place(evidence.header[-1], at)}: Columns {letter(winners[field][1])} and "
        f"{letter(at)} both give {field.header.lower()}. Choose one "
        f"(--column {field.key}={letter(winners[field][1])})."
        for at, field in rivals.items()
        if at not in fields and evidence.cells[at] != evidence.cells[winners[field][1]]
    ]
    free = [at for at in range(len(evidence.labels)) if at not in fields and at not in chosen]
    if "id" in by_key and kind not in LINE_KINDS and "id" not in chosen.values():
        remarks += _find_ids(evidence, by_key["id"], fields, free)
    if kind is Kind.EQUIPMENT:
        _spread_dimensions(evidence, by_key, fields, free)
        _drop_doubtful_counts(evidence, fields, chosen)
    if kind in LINE_KINDS and by_key["size"] in fields.values():
        remarks += [
            f"Read '{evidence.labels[at].text}' as a cost per metre, in place of derived rates."
            for at, field in fields.items()
            if field.unit == PER_METRE and not evidence.labels[at].unit_for(field)
        ]
    elif kind in LINE_KINDS and by_key["connection"] not in fields.values():
        # In a list with sizes, these would more likely be a flow and the cost of the whole line.
        rates = [at for at in free if squashed(evidence.labels[at].text) in ("rate", "cost")]
        fields |= dict.fromkeys(rates[:1], by_key["connection"])
    return Assignment(dict(sorted(fields.items())), tuple(remarks), tuple(questions))


def share(flags: Sequence[object]) -> float:
    return sum(map(bool, flags)) / len(flags) if flags else 0.0


def _claims(evidence: Evidence, kind: Kind) -> Iterator[tuple[_Claim, int, Column]]:
    for at, label in enumerate(evidence.labels):
        found = {
            field: match
            for field, match in matches(label, kind).items()
            if _cells_suit(evidence, at, field)
            # Heat duty and Standby power are no counts.
            and not (field.key in _PARTS_OF_QUANTITY and match.looseness == IN_PART)
        }
        closest = min((match.looseness for match in found.values()), default=0)
        hidden = at in evidence.sheet.hidden_columns
        for field, match in found.items():
            if match.looseness == closest:
                yield _Claim(hidden, _weakness(field, evidence.cells[at], match), match), at, field


def _weakness(field: Column, cells: Sequence[str], match: Match) -> int:
    """As ids, tags are better than words, and words than serial numbers."""
    if field.key != "id":
        return field.key == "notes"  # a description is the name, if there is no other
    if share([*map(is_number, cells)]) > 0.5 or not cells:
        return 2
    return (
        match.rank > 0 and share([" " in text and not looks_like_tag(text) for text in cells]) > 0.5
    )


def _cells_suit(evidence: Evidence, at: int, field: Column) -> bool:
    """A column that the list cannot do without always suits, so that its bad cells are named."""
    cells = evidence.cells[at]
    if field.key == "unit":
        return share([*map(is_unit, cells)]) > 0.5
    if field.key == "module" and squashed(evidence.labels[at].text) in _PLACES:
        known = evidence.modules
        are_modules = known is None or share([text.strip() in known for text in cells]) > 0.5
        return are_modules and share([*map(is_number, cells)]) < 1
    if field.key == "quantity":
        return not cells or share([text.strip()[0].isdigit() for text in cells]) > 0.5
    if field.key in _PARTS_OF_QUANTITY:
        are_counts = share([_COUNTS.fullmatch(text.strip()) for text in cells]) > 0.5
        return are_counts and not evidence.labels[at].asides  # which would be a unit, such as kW
    if field.key == "orientation":
        return share([text.strip()[0] in "HVhv" for text in cells]) > 0.5
    if field.key == "dimensions" and not sides_named_in(evidence.labels[at].text):
        return any(map(has_several_sides, cells))
    if field.needed or field.key in (*SIDES, *WEIGHTS, "size") or not field.numeric or not cells:
        return True
    return any(_is_measure(text, field) for text in cells)


def _is_measure(text: str, field: Column) -> bool:
    for mark in DecimalMark:
        with suppress(ValueError):
            read_measure(without_annotations(text), field.unit, None, mark)
            return True
    return isinstance(text, Unreadable)


def _find_ids(
    evidence: Evidence, id_field: Column, fields: dict[int, Column], free: Sequence[int]
) -> list[str]:
    """Under a header that is not known, tags still serve. Failing those, the names do."""
    present = next((at for at, field in fields.items() if field is id_field), None)
    if present is not None and share([*map(is_number, evidence.cells[present])]) <= 0.5:
        return []
    tagged = [
        at
        for at in free
        if share([looks_like_tag(text) and text[-1] != ")" for text in evidence.cells[at]]) > 0.6
        and len(set(evidence.cells[at])) == len(evidence.cells[at])
        and at < min((at for at, field in fields.items() if field.numeric), default=0)
    ]
    names = [at for at, field in fields.items() if field.key == "name" and present is None]
    for at in (tagged or names)[:1]:
        fields.pop(-1 if present is None else present, None)
        fields[at] = id_field
        return [f"Took the ids from '{evidence.labels[at].text or letter(at)}'."]
    return []


def _drop_doubtful_counts(
    evidence: Evidence, fields: dict[int, Column], chosen: Mapping[int, str]
) -> None:
    """Duty may also be a heat or a power. It is a count beside Standby, or in a cell like 2/1."""
    at = {field.key: column for column, field in fields.items()}
    has_both = "duty" in at and (
        "standby" in at or not all(map(is_number, evidence.cells[at["duty"]]))
    )
    if not has_both or "quantity" in at:
        for column in {at[key] for key in _PARTS_OF_QUANTITY if key in at} - chosen.keys():
            del fields[column]


def _spread_dimensions(
    evidence: Evidence, by_key: Mapping[str, Column], fields: dict[int, Column], free: Sequence[int]
) -> None:
    """L x W x H may be one cell, or one header merged over a column for each side."""
    for at, field in list(fields.items()):
        if field.key not in SIDES:
            continue
        if share([*map(has_several_sides, evidence.cells[at])]) > 0.8:
            if field.key in ("length", "width", "height"):
                fields[at] = by_key["dimensions"]
        elif field.key == "dimensions" and share([*map(is_number, evidence.cells[at])]) > 0.5:
            columns = [at]
            for beside in range(at + 1, len(evidence.labels)):
                if beside not in free or evidence.labels[beside].text:
                    break
                columns += [beside] * any(map(is_number, evidence.cells[beside]))
            sides = sides_named_in(evidence.labels[at].text)
            if len(sides) == len(columns):
                fields |= {each: by_key[side] for each, side in zip(columns, sides, strict=True)}
