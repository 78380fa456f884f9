"""How one table in a sheet is read, as one value. Rows and columns count from 0."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from topsides_gui._files.tables.columns import TABLES
from topsides_gui._files.tables.mapping.choices import Option, Role, TableKey
from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.sheet import Address, Sheet, letter
from topsides_gui._files.tables.table import Column, Kind, Table
from topsides_gui._files.tables.units import Unit
from topsides_gui._model.saved_imports import SavedImport


class ColumnMapping(NamedTuple):
    header: str = ""  # the text of all its header rows
    field: Column | None = None  # None if it is ignored
    unit: Unit | None = None  # None if nothing names one
    unit_chosen: bool = False


class Matrix(NamedTuple):
    """The label of each row and each column of a matrix."""

    rows: Mapping[int, str]
    columns: Mapping[int, str]
    corner: Address = (-1, -1)  # the row and the column that hold labels, or -1
    unit: Unit | None = None


@dataclass(frozen=True, kw_only=True)
class TableMapping:
    """A list, with a field for each column and a role for each row, or else a matrix."""

    sheet: Sheet
    kind: Kind
    number: int = 0  # among the tables of its sheet
    header: range = range(0)
    columns: tuple[ColumnMapping, ...] = ()
    roles: Mapping[int, Role] = field(default_factory=dict)  # of each row that holds anything
    matrix: Matrix | None = None
    module: str | None = None  # of rows that name none
    usual_module: str | None = None  # of rows whose module nothing else tells
    mark: DecimalMark | None = None  # None: the cells tell
    options: frozenset[Option] = frozenset()
    left_out: tuple[str, ...] = ()  # the ids of rows that the user marked as not data
    previous: SavedImport | None = None  # the last revision of this list
    exported: bool = False  # by this program, so cells are exact and a blank one means unset
    remarks: tuple[str, ...] = ()  # what was assumed
    questions: tuple[str, ...] = ()  # what the user must settle first

    @property
    def key(self) -> TableKey:
        return self.sheet.name, self.number

    @property
    def table(self) -> Table:
        return TABLES[self.kind]

    @cached_property
    def positions(self) -> Mapping[str, int]:
        """The column of each field that is read."""
        return {each.field.key: at for at, each in enumerate(self.columns) if each.field}

    def rows(self, role: Role) -> list[int]:
        return [row for row, each in self.roles.items() if each is role]

    def name_of(self, column: int) -> str:
        return self.columns[column].header or f"column {letter(column)}"

    def place(self, row: int, key: str | None = None) -> str:
        return self.sheet.place(row, self.positions.get(key or ""))
