"""How a list was read, saved so that its next revision is read in the same way.

Nothing here has to exist in the project: a module or a row may have been renamed or deleted since.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from topsides_gui._model.quantities import Id


@dataclass(frozen=True, kw_only=True)
class SavedColumn:
    """The field that the column with this header gave. With no field, it was ignored."""

    header: Id
    field: str = ""
    unit: str = ""  # only if the user chose it


@dataclass(frozen=True, kw_only=True)
class SavedImport:
    """One list, such as an equipment list or a line list."""

    kind: Id
    file: str = ""
    sheet: str = ""
    module: str = ""  # of rows that name none
    decimal: str = ""  # point or comma, if the user chose it
    options: tuple[Id, ...] = ()  # such as skip-unknown
    columns: tuple[SavedColumn, ...] = ()
    left_out: tuple[Id, ...] = ()  # the ids of rows that the user marked as not data
    rows: Mapping[str, tuple[Id, ...]] = field(default_factory=dict)
    """The ids that the list has given, by module. Rows of the project itself are under ''."""
