"""Links that must fall, as limits on the decks of the items at their ends.

Whether a line falls far enough depends only on the decks of its two items. So a module's links
become its items' `allowed_decks`, which every engine honours, and no engine needs to know them.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from topsides_gui._model.geometry import floor_level, nozzle_height
from topsides_gui._model.project import Line, LinkEnd, Module, Placements, Project
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import decks_of, open_decks

_OpenDecks = dict[LinkEnd, list[int]]  # lowest first


class _Drop(NamedTuple):
    """The floor under `upper` is at least `least` metres above the floor under `lower`."""

    upper: LinkEnd
    lower: LinkEnd
    least: float


class LinkDrops:
    def __init__(self, project: Project) -> None:
        self._modules = project.module_by_id
        self._links = {
            row: self._drop(link, link.source, link.target)
            for row, link in enumerate(project.links)
            if link.min_drop is not None
        }
        self._neighbours: dict[str, set[str]] = {}
        for drop in self._links.values():
            for one, other in permutations((drop.upper.module, drop.lower.module)):
                self._neighbours.setdefault(one, set()).add(other)
        # A chain of drops can pass through a module, by its pipes and its banks.
        self._inner = {name: [*self._within(self._modules[name])] for name in self._neighbours}

    def neighbours(self, module_id: str) -> Collection[str]:
        """The modules to which it has a link that must fall."""
        return self._neighbours.get(module_id, ())

    def necessary(
        self, module: Module, placed: Mapping[str, Placements], but_for: int | None = None
    ) -> Module:
        """The module without the decks that cannot be valid while the `placed` modules stay.

        The link in row `but_for` is ignored.
        """
        if not self.neighbours(module.id):
            return module
        decks, _ = self._open_decks(module.id, placed, but_for)
        return _limited(module, decks)

    def sufficient(self, module: Module, placed: Mapping[str, Placements]) -> Module:
        """As `necessary`, and any decks that it then takes leave a deck for each unplaced item."""
        if not self.neighbours(module.id):
            return module
        decks, drops = self._open_decks(module.id, placed, None)
        # Each far end takes the deck that leaves this module most choice. After narrowing, an
        # item's lowest and highest decks both belong to a complete solution, so this is safe.
        for upper, lower, _ in self._links.values():
            if upper.module == module.id != lower.module:
                del decks[lower][1:]
            elif lower.module == module.id != upper.module:
                del decks[upper][:-1]
            else:
                continue
            self._narrow(decks, drops)
        return _limited(module, decks)

    def _open_decks(
        self, module_id: str, placed: Mapping[str, Placements], but_for: int | None
    ) -> tuple[_OpenDecks, list[_Drop]]:
        drops = [drop for row, drop in self._links.items() if row != but_for]
        drops += [drop for within in self._inner.values() for drop in within]
        decks, fixed = {}, set()
        for end in (end for drop in drops for end in (drop.upper, drop.lower)):
            owner = self._modules[end.module]
            if end.module != module_id and (at := placed.get(end.module, {}).get(end.item)):
                decks[end] = [at.deck]
                fixed.add(end)
            else:
                decks[end] = open_decks(owner.item_by_id[end.item], decks_of(owner))
        drops = [drop for drop in drops if not fixed >= {drop.upper, drop.lower}]
        self._narrow(decks, drops)
        return decks, drops

    def _narrow(self, decks: _OpenDecks, drops: list[_Drop]) -> None:
        """Remove each deck that no deck of the other end suits, until there is none to remove.

        An item keeps its last deck even if a drop cannot hold. The verifier then names that drop.
        """
        changed = True
        while changed:
            changed = False
            for drop in drops:
                upper, lower = decks[drop.upper], decks[drop.lower]
                while len(upper) > 1 and lower and not self._holds(drop, upper[0], lower[0]):
                    del upper[0]
                    changed = True
                while len(lower) > 1 and upper and not self._holds(drop, upper[-1], lower[-1]):
                    del lower[-1]
                    changed = True

    def _holds(self, drop: _Drop, upper_deck: int, lower_deck: int) -> bool:
        upper = floor_level(decks_of(self._modules[drop.upper.module]), upper_deck)
        lower = floor_level(decks_of(self._modules[drop.lower.module]), lower_deck)
        return drop.least - (upper - lower) <= TOLERANCE

    def _within(self, module: Module) -> Iterator[_Drop]:
        for pipe in module.pipes:
            if pipe.min_drop is not None:
                ends = LinkEnd(module.id, pipe.source), LinkEnd(module.id, pipe.target)
                yield self._drop(pipe, *ends)
        for bank in module.banks:
            for one, other in permutations(bank, 2):
                yield _Drop(LinkEnd(module.id, one), LinkEnd(module.id, other), 0.0)

    def _drop(self, line: Line, source: LinkEnd, target: LinkEnd) -> _Drop:
        start, end = (
            nozzle_height(self._modules[at.module].item_by_id[at.item], height)
            for at, height in ((source, line.from_height), (target, line.to_height))
        )
        return _Drop(source, target, (line.min_drop or 0.0) - (start - end))


def _limited(module: Module, decks: _OpenDecks) -> Module:
    equipment = tuple(
        replace(item, allowed_decks=tuple(left))
        if (left := decks.get(LinkEnd(module.id, item.id)))
        else item
        for item in module.equipment
    )
    return replace(module, equipment=equipment)
