"""What the user has picked, shared by every table and canvas."""

from dataclasses import dataclass
from typing import Any, Self

from topsides_gui._model.project import Module, Project
from topsides_gui._verify.violation import Violation


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Items, pipes and keep-out areas are those of the document's open module."""

    zones: tuple[str, ...] = ()
    landmarks: tuple[str, ...] = ()
    modules: tuple[str, ...] = ()  # two of them are also a cell of the matrix
    links: tuple[int, ...] = ()  # rows, since a link or a pipe need not have an id
    items: tuple[str, ...] = ()
    pipes: tuple[int, ...] = ()
    keep_out: tuple[str, ...] = ()

    @classmethod
    def of(cls, violation: Violation) -> Self:
        return cls(
            zones=violation.zones,
            landmarks=violation.landmarks,
            modules=violation.modules,
            links=violation.links,
            items=violation.items,
            pipes=violation.pipes,
            keep_out=violation.keep_out,
        )

    @property
    def on_decks(self) -> bool:
        return bool(self.items or self.pipes or self.keep_out)

    @property
    def count(self) -> int:
        return sum(map(len, vars(self).values()))

    def holds(self, other: "Selection") -> bool:
        return other.minus(self) == Selection()

    def plus(self, other: "Selection") -> "Selection":
        extra = vars(other.minus(self))
        return Selection(**{kind: own + extra[kind] for kind, own in vars(self).items()})

    def minus(self, other: "Selection") -> "Selection":
        dropped = {kind: set(names) for kind, names in vars(other).items()}
        kept: dict[str, Any] = {
            kind: tuple(name for name in own if name not in dropped[kind])
            for kind, own in vars(self).items()
        }
        return Selection(**kept)

    def within(self, project: Project, module: Module | None) -> "Selection":
        """Only what still exists."""
        module = module or Module(id="")
        areas = {area.id for area in module.keep_out}
        return Selection(
            zones=tuple(each for each in self.zones if each in project.zone_by_id),
            landmarks=tuple(each for each in self.landmarks if each in project.landmark_by_id),
            modules=tuple(each for each in self.modules if each in project.module_by_id),
            links=tuple(row for row in self.links if row < len(project.links)),
            items=tuple(each for each in self.items if each in module.item_by_id),
            pipes=tuple(row for row in self.pipes if row < len(module.pipes)),
            keep_out=tuple(each for each in self.keep_out if each in areas),
        )
