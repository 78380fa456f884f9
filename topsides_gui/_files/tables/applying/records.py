"""The data rows of a mapped table, as values in the project's units."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from topsides_gui._files.schema import field_value
from topsides_gui._files.tables.cells import Form, Notation, StoredDate, is_blank
from topsides_gui._files.tables.decimal_marks import settle_mark
from topsides_gui._files.tables.mapping.choices import Role
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.mapping.vocabulary import SIDES, WEIGHTS, fields_of
from topsides_gui._files.tables.measures import (
    is_placeholder,
    read_measure,
    split_sides,
    without_annotations,
)
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.ratings import SCALE, SEPARATIONS_ADVICE, rating_in, ratings_remark
from topsides_gui._files.tables.report import Log
from topsides_gui._files.tables.sheet import quoted, row_numbers
from topsides_gui._files.tables.table import Column, Kind
from topsides_gui._files.tables.tags import plain_dashes, without_marks
from topsides_gui._files.tables.units import Basis, Unit, unit_called

_DITTO = re.compile(r"""["〃”″]|''|ditto|-do-|do\.|idem|same|(?:same )?as above|상동""", re.I)
_SAME_AS = re.compile(r"(?:same )?as (.+)", re.IGNORECASE)
_TWO_WEIGHTS = re.compile(r"([\d.,]+) ?/ ?([\d.,]+)")
_DASHES = frozenset({"-", "--", "–", "—", "n/a", "N/A"})
_BLANK_IF_ZERO = ("diameter", "tangent_length", "size", "density")
_WATER_DENSITY = 1000.0
_SKIPPED = {
    Role.TITLE: "above the header",
    Role.HEADER: "where the header is repeated",
    Role.TOTAL: "with totals",
    Role.HEADING: "with only a heading",
    Role.MODULE: "with a module's heading",
    Role.NOTE: "with notes or no values",
    Role.DELETED: "deleted or struck out",
}


@dataclass
class Record:
    row: int
    values: dict[str, Any]  # by key; None for a blank cell, and absent for a faulty one
    sound: bool = True


def read_records(mapping: TableMapping, log: Log) -> list[Record]:
    _report_what_is_left_out(mapping, log)
    sheet, rows = mapping.sheet, mapping.rows(Role.DATA)
    numeric = [at for at, each in enumerate(mapping.columns) if each.field and each.field.numeric]
    mark = settle_mark(sheet, ((row, at) for row in rows for at in numeric), mapping.mark, log)
    reader, records = _RowReader(mapping, mark, log), []
    for count, row in enumerate(rows):
        if count % 500 == 0:
            log.progress(f"Importing {mapping.table.title.lower()}", count / len(rows))
        records.append(reader.read(row))
    for what, where in reader.notices.items():
        log.remark(sheet, what.replace("{rows}", row_numbers(sorted(where))))
    if reader.letters:
        log.remark(sheet, ratings_remark(reader.letters))
    return records


def _report_what_is_left_out(mapping: TableMapping, log: Log) -> None:
    sheet, data = mapping.sheet, mapping.rows(Role.DATA)
    ignored = [
        mapping.name_of(at)
        for at, column in enumerate(mapping.columns)
        if column.field is None and (column.header or any(sheet.cell(row, at) for row in data))
    ]
    if ignored:
        log.remark(
            sheet,
            f"Ignored the column{'s' * (len(ignored) > 1)} {quoted(ignored, 40)}.",
            routine=True,
        )
    for role, why in _SKIPPED.items():
        rows = [row for row in mapping.rows(role) if row not in mapping.header]
        log.skip(mapping, rows, why, routine=role is not Role.DELETED)
    if hidden := [row for row in data if row in sheet.hidden_rows]:
        log.remark(sheet, f"Read the hidden {row_numbers(hidden)} too.")
    converted: dict[str, list[str]] = defaultdict(list)
    for at, (_, field, unit, _) in enumerate(mapping.columns):
        if field and unit and (unit.factor != 1 or unit.basis is not Basis.PLAIN):
            converted[f"from {unit.name} to {field.unit}"].append(mapping.name_of(at))
    for how, names in converted.items():
        log.remark(sheet, f"Converted {quoted(names)} {how}.", routine=True)


class _RowReader:
    def __init__(self, mapping: TableMapping, mark: DecimalMark | None, log: Log) -> None:
        self._mapping, self._mark, self._log = mapping, mark, log
        self._fields = {field.key: field for field in fields_of(mapping.kind)}
        read = [(at, each.field) for at, each in enumerate(mapping.columns) if each.field]
        self._unit_columns = [at for at, field in read if field.key == "unit"]
        # A flow by volume needs the row's density.
        self._read = sorted(read, key=lambda each: not each[1].key.endswith("density"))
        self._above: dict[int, str] = {}
        sheet, ids = mapping.sheet, mapping.positions.get("id")
        rows = () if ids is None else mapping.rows(Role.DATA)
        self._row_of = {sheet.cell(row, ids or 0).strip(): row for row in rows}
        is_csv = mapping.header and sheet.delimiter in (",", ";")
        self._width = max(len(sheet.rows[row]) for row in mapping.header) if is_csv else sheet.width
        self.notices: dict[str, set[int]] = defaultdict(set)  # the rows that each is about
        self.letters: set[str] = set()

    def read(self, row: int) -> Record:
        sheet, record = self._mapping.sheet, Record(row, {})
        if (last := max(sheet.filled(row), default=0)) >= self._width:
            advice = f"Put quotes around any value that holds a '{sheet.delimiter}'."
            cause = f"The row has more cells than the header. {advice}"
            self._log.fault(sheet.place(row, last), cause)
            return Record(row, {}, sound=False)
        for at, field in self._read:
            text = sheet.cell(row, at)
            if _DITTO.fullmatch(text.strip()) and not self._mapping.exported:
                text = self._above.get(at, "")
                self.notices["Read the ditto marks in {rows} as the cells above them."].add(row)
            elif field.numeric and (same := _SAME_AS.match(text)) and same[1] in self._row_of:
                text = sheet.cell(self._row_of[same[1]], at)
                self.notices["Took values in {rows} from the rows that they name."].add(row)
            self._above[at] = text
            try:
                for key, value in self._values(record, at, field, text):
                    if value is not None or key not in record.values:
                        record.values[key] = value
            except ValueError as error:
                self._log.fault(sheet.place(row, at), error)
                record.sound = False
        return record

    def _values(
        self, record: Record, at: int, field: Column, text: str
    ) -> Iterator[tuple[str, Any]]:
        if not field.numeric:
            yield field.key, self._word(record.row, at, field, text)
        elif is_blank(text, field.form):
            yield field.key, None
        elif is_placeholder(text):
            name = self._mapping.name_of(at)
            self.notices[f"'{name}' has no value yet in {{rows}}."].add(record.row)
            yield field.key, None
        elif self._mapping.kind is Kind.CLOSENESS and (letter := rating_in(text)):
            self.letters.add(letter)
            yield field.key, SCALE[letter]
        else:
            bare = without_annotations(text)
            if bare.split() != text.split():
                self.notices["Read the numbers in {rows} without their marks."].add(record.row)
            if field.key in WEIGHTS and (pair := _TWO_WEIGHTS.fullmatch(bare)):
                notice = (
                    "Took the larger of two weights in a cell, as the operating one, in {rows}."
                )
                self.notices[notice].add(record.row)
                yield (
                    field.key,
                    max(self._number(record, at, field, each) for each in pair.groups()),
                )
                return
            parts = {field.key: bare}
            if field.key in SIDES and self._mapping.kind is Kind.EQUIPMENT:
                parts = split_sides(bare, field.key, self._mapping.columns[at].header)
            for key, part in parts.items():
                yield key, self._number(record, at, self._fields[key], part)

    def _word(self, row: int, at: int, field: Column, text: str) -> Any:
        sheet = self._mapping.sheet
        if isinstance(text, StoredDate) and field.form is Form.TEXT:
            self.notices["Read dates as text in {rows}."].add(row)
        if not self._mapping.exported:
            is_pending = field.form is not Form.TEXT and is_placeholder(text)
            if is_pending or (
                text.strip() in _DASHES and not (field.needed and field.key != "module")
            ):
                return None
            if sheet.delimiter and any(
                line.count(sheet.delimiter) >= self._width - 2 > 0 for line in text.splitlines()[1:]
            ):
                notice = (
                    "A quoted cell in {rows} spans lines that look like rows. Check its quotes."
                )
                self.notices[notice].add(row)
        unit = self._mapping.columns[at].unit
        value = field.parse(
            text, Notation(self._mark, unit.factor) if unit else Notation(self._mark)
        )
        is_name = field.key == "id" or field.refers
        if is_name and isinstance(value, str) and not self._mapping.exported:
            if (bare := without_marks(value)) != value:
                self.notices["Read the ids in {rows} without their marks."].add(row)
            return plain_dashes(bare)
        return value

    def _number(self, record: Record, at: int, field: Column, text: str) -> Any:
        if is_placeholder(text) or is_blank(text, field.form):
            return None
        value, unit = read_measure(text, field.unit, self._unit(record.row, at, field), self._mark)
        if unit and unit.basis is Basis.STANDARD_VOLUME:
            self.notices["Left out the flows in {rows}, which are standard volumes."].add(
                record.row
            )
            return None
        if unit and unit.basis is Basis.VOLUME:
            density = record.values.get(field.key.replace("flow", "density"))
            density = density or (record.values.get("density") if field.key != "gas_flow" else None)
            if density is None:
                notice = "With no density, the flows in {rows} were converted at 1,000 kg/m³."
                self.notices[notice].add(record.row)
            value = float(f"{value * (density or _WATER_DENSITY) / 1000:.12g}")
        if value == 0 and field.key.endswith(_BLANK_IF_ZERO):
            return None
        try:
            return field_value(field.owner, field.name, value)
        except ValueError as error:
            cause = f"{field.header} {error}."
            if value < 0 and self._mapping.kind is Kind.CLOSENESS:
                cause = f"{cause} {SEPARATIONS_ADVICE}"
            elif value < 0 and text.startswith("("):
                cause = (
                    f"'{text}' reads as a negative number. If it is an estimate, drop the brackets."
                )
            raise ValueError(cause) from None

    def _unit(self, row: int, at: int, field: Column) -> Unit | None:
        """The column's, or else the first that suits it in the row's unit cells to its right."""
        nearest = sorted(self._unit_columns, key=lambda other: (other < at, abs(other - at)))
        units = (unit_called(self._mapping.sheet.cell(row, other), field.unit) for other in nearest)
        return self._mapping.columns[at].unit or next(filter(None, units), None)
