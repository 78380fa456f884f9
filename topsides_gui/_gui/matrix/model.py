"""A symmetric matrix over the modules, and for closeness over the landmarks too."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from PySide6.QtCore import Qt

from topsides_gui._files.schema import field_value
from topsides_gui._files.tables.mapping.choices import Choices
from topsides_gui._files.tables.numbers import format_number, parse_number
from topsides_gui._files.tables.pasting import paste_matrix
from topsides_gui._files.tables.report import Imported, Log
from topsides_gui._gui.document import Document
from topsides_gui._gui.messages import plain_tip
from topsides_gui._gui.tables.grid_model import Block, Cell, GridModel, Index
from topsides_gui._model.closeness import derive_closeness
from topsides_gui._model.edits.basic import EditError
from topsides_gui._model.edits.closeness import (
    AffinityScore,
    affinity_scores,
    merge_pairs,
    with_affinity_scores,
)
from topsides_gui._model.project import Affinity, Closeness, Landmark, Module, Project

_Role = Qt.ItemDataRole
Subject = Module | Landmark
_Pairs = tuple[Closeness, ...]


@dataclass(frozen=True)
class PairValues:
    """Which of a project's values a matrix shows."""

    name: str
    usual_top: float
    read: Callable[[Project], _Pairs]
    store: Callable[[Project, _Pairs], Project] | None  # None if they cannot be edited
    field: tuple[type, str] = (Closeness, "value")  # whose range they have
    with_landmarks: bool = False


CLOSENESS = PairValues(
    "closeness",
    8,
    lambda project: project.closeness,
    lambda project, pairs: replace(project, closeness=pairs),
    with_landmarks=True,
)
DERIVED = PairValues("derived closeness", 8, derive_closeness, None)


def scores(score: AffinityScore) -> PairValues:
    return PairValues(
        f"{score} score",
        3,
        lambda project: affinity_scores(project, score),
        lambda project, pairs: with_affinity_scores(project, score, pairs),
        (Affinity, score),
    )


class MatrixModel(GridModel):
    def __init__(self, document: Document, kind: PairValues) -> None:
        super().__init__(document)
        self.kind = kind
        self.subjects: Sequence[Subject] = ()
        self.row_of: Mapping[str, int] = {}
        self.values: list[list[float]] = []
        self.top = kind.usual_top  # the value that gets the strongest colour
        self.pairs: _Pairs = ()

    def refresh(self) -> None:
        project = self.document.project
        pairs = self.kind.read(project)
        landmarks = project.landmarks if self.kind.with_landmarks else ()
        subjects: list[Subject] = [*project.modules, *landmarks]
        if pairs is self.pairs and [*map(_titled, subjects)] == [*map(_titled, self.subjects)]:
            return
        self.subjects, self.pairs = subjects, pairs
        self.row_of = {each.id: row for row, each in enumerate(self.subjects)}
        self.values = [[0.0] * len(self.subjects) for _ in self.subjects]
        for first, second, value in pairs:
            row, column = self.row_of[first], self.row_of[second]
            self.values[row][column] = self.values[column][row] = value
        self.top = max([self.kind.usual_top, *(pair.value for pair in pairs)])
        self._announce(len(self.subjects), len(self.subjects))

    def ids(self, cell: Cell) -> tuple[str, str]:
        return self.subjects[cell.row].id, self.subjects[cell.column].id

    def identity(self, cell: Cell) -> object:
        return self.ids(cell)

    def text(self, cell: Cell) -> str:
        row, column = cell
        return "" if row == column else format_number(self.values[row][column])

    def heading(self, column: int) -> str:
        return self.subjects[column].id

    def headed(self, block: Block) -> list[list[str]]:
        labels = ["", *map(self.heading, block.rows)]
        return [[label, *row] for label, row in zip(labels, super().headed(block), strict=True)]

    def why_read_only(self, cell: Cell) -> str:
        if self.kind.store is None:
            return "This follows from the scores."
        if cell.row == cell.column:
            noun = "landmark" if isinstance(self.subjects[cell.row], Landmark) else "module"
            return f"A {noun} has no {self.kind.name} with itself."
        return ""

    def write(self, texts: Mapping[Cell, str]) -> None:
        value_of = cache(lambda text: self._checked(parse_number(text)) if text.strip() else 0.0)
        changes = [Closeness(*self.ids(cell), value_of(text)) for cell, text in texts.items()]
        if changes:
            project = self._stored(self.document.project, merge_pairs(self.pairs, changes))
            self.document.edit(f"Set {self.kind.name}", project)

    def read_paste(self, text: str, corner: Cell | None, choices: Choices, log: Log) -> Imported:
        project, (top, left) = self.document.project, corner or (0, 0)
        # Only what the matrix has rows for, and with its values in place of the closeness.
        landmarks = project.landmarks if self.kind.with_landmarks else ()
        matrix = Project(
            zones=project.zones, modules=project.modules, landmarks=landmarks, closeness=self.pairs
        )
        pasted, remarks = paste_matrix(matrix, text, top, left, choices, log)
        for value in {pair.value for pair in pasted.closeness}:
            self._checked(value)
        # The paste may have made the modules that its headers name.
        return Imported(
            self._stored(replace(project, modules=pasted.modules), pasted.closeness), remarks
        )

    def apply_paste(self, project: Project) -> None:
        self.document.edit(f"Paste {self.kind.name}", project)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        cell = Cell(index.row(), index.column())
        if role == _Role.ToolTipRole:
            names = [_titled(self.subjects[each]) for each in dict.fromkeys(cell)]
            value = [f"{self.kind.name.capitalize()}: {self.text(cell)}"] * (len(names) - 1)
            return plain_tip("\n".join(names + value))
        return self.text(cell) if role == _Role.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if section >= len(self.subjects):  # asked while the view catches up with a deletion
            return None
        if role == _Role.ToolTipRole:
            return plain_tip(_titled(self.subjects[section]))
        return self.heading(section) if role == _Role.DisplayRole else None

    def _checked(self, value: float) -> float:
        try:
            field_value(*self.kind.field, int(value) if value.is_integer() else value)
        except ValueError as error:
            raise EditError(f"The {self.kind.name} {error}.") from None
        return value

    def _stored(self, project: Project, pairs: _Pairs) -> Project:
        if self.kind.store is None:
            raise EditError(self.why_read_only(Cell(0, 0)))
        return self.kind.store(project, pairs)


def _titled(subject: Subject) -> str:
    return f"{subject.id}: {subject.name}" if subject.name else subject.id
