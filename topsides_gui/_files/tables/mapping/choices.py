"""What the user has settled about an import. All else is proposed from the sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from topsides_gui._files.tables.numbers import DecimalMark
from topsides_gui._files.tables.table import Kind

TableKey = tuple[str, int]
"""A sheet's name, and which of the tables in that sheet, from 0."""


class Role(StrEnum):
    """What a row of a sheet is."""

    DATA = "data"
    MODULE = "module heading"
    HEADING = "heading"
    TOTAL = "total"
    NOTE = "note"
    DELETED = "deleted"
    HEADER = "header"
    TITLE = "title"


class Option(StrEnum):
    """What an import does only if it is told to. Each is a flag, and a box in the preview."""

    SKIP_INCOMPLETE = "skip-incomplete"
    SKIP_UNKNOWN = "skip-unknown"
    ADD_MODULES = "add-modules"
    SUM_HALVES = "sum-halves"
    DELETE_GONE = "delete-gone"

    @property
    def wording(self) -> str:
        return _WORDING[self]


_WORDING = {
    Option.SKIP_INCOMPLETE: "skip the items that have no size yet",
    Option.SKIP_UNKNOWN: "skip the lines to or from something unknown",
    Option.ADD_MODULES: "add the modules that the project lacks",
    Option.SUM_HALVES: "add up the two directions of each pair",
    Option.DELETE_GONE: "delete what has gone from the list",
}


@dataclass(frozen=True, kw_only=True)
class Corrections:
    """Changes to the mapping of one table. Rows and columns count from 0."""

    kind: Kind | None = None
    header: range | None = None
    fields: Mapping[int, str] = field(default_factory=dict)  # by column; empty to ignore it
    units: Mapping[int, str] = field(default_factory=dict)  # by column
    roles: Mapping[int, Role] = field(default_factory=dict)  # by row


@dataclass(frozen=True, kw_only=True)
class Choices:
    kind: Kind | None = None
    module: str | None = None
    usual_module: str | None = None  # for rows whose module nothing else tells
    sheet: str | None = None
    mark: DecimalMark | None = None
    header: range | None = None
    headers: Mapping[str, str] = field(default_factory=dict)  # by field; or a column's letter
    units: Mapping[str, str] = field(default_factory=dict)  # by field
    roles: Mapping[int, Role] = field(default_factory=dict)  # by row
    options: Mapping[Option, bool] = field(default_factory=dict)
    afresh: bool = False  # whether to pass over a mapping that the project has saved
    corrections: Mapping[TableKey, Corrections] = field(default_factory=dict)
