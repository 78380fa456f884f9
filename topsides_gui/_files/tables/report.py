"""What an import has to say: its faults, what it did and assumed, and the fate of each row."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.mapping.choices import Option, TableKey
from topsides_gui._files.tables.mapping.table_mapping import TableMapping
from topsides_gui._files.tables.sheet import Progress, Sheet, no_progress, row_numbers
from topsides_gui._model.integrity import MAX_FAULTS, find_faults
from topsides_gui._model.project import Project

_MOST_LISTED = 20  # of the faults that one option would settle


class Imported(NamedTuple):
    project: Project
    remarks: tuple[str, ...]  # what was done first, then what was assumed, ignored or skipped


@dataclass
class Log:
    """Filled as an import goes, so that the preview has it even when the import is refused."""

    progress: Progress = no_progress
    faults: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    routine: list[str] = field(default_factory=list)  # listed last, so that they bury no remark
    mappings: list[TableMapping] = field(default_factory=list)
    offered: set[Option] = field(default_factory=set)  # those that make a difference here
    in_doubt: bool = False  # whether a choice in the preview could settle a fault
    outcomes: dict[TableKey, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    """What became of each row of each table, such as 'new' or 'skipped'."""

    def fault(self, place: str, cause: object) -> None:
        self.faults.append(f"{place}: {cause}")
        if len(self.faults) > MAX_FAULTS:
            raise ProjectError(self.faults)

    def refusal(self, place: str, cause: str, *, in_doubt: bool = False) -> ProjectError:
        """The error for a fault after which there is no point in reading on."""
        self.in_doubt |= in_doubt
        return ProjectError([*self.faults, f"{place}: {cause}"])

    def offer(
        self, mapping: TableMapping, option: Option, faults: Sequence[tuple[str, str]]
    ) -> bool:
        """Whether the option is on. If not, the faults that it would settle are logged."""
        if faults:
            self.offered.add(option)
        if faults and option not in mapping.options:
            self.in_doubt = True
            *first, (place, cause) = faults[:_MOST_LISTED]
            for fault in first:
                self.fault(*fault)
            more = f" There are {len(faults) - _MOST_LISTED:,} more." * (len(faults) > _MOST_LISTED)
            self.fault(place, f"{cause}{more} You can {option.wording} (--{option}).")
        return option in mapping.options

    def remark(self, sheet: Sheet, text: str, *, routine: bool = False) -> None:
        (self.routine if routine else self.remarks).append(
            text if sheet.pasted else f"{sheet.source}: {text}"
        )

    def skip(
        self, mapping: TableMapping, rows: Sequence[int], why: str, *, routine: bool = False
    ) -> None:
        if rows:
            self.remark(
                mapping.sheet, f"Skipped {row_numbers(sorted(set(rows)))}, {why}.", routine=routine
            )
            for row in rows:
                self.outcomes[mapping.key].setdefault(row, "skipped")

    def conclude(self, project: Project, place: str) -> Imported:
        """The result, unless anything was at fault."""
        faults = self.faults or [f"{place}: {fault.cause}" for fault in find_faults(project)]
        if faults:
            raise ProjectError(faults)
        return Imported(project, tuple(dict.fromkeys(self.changes + self.remarks + self.routine)))
