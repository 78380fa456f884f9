"""Compiles a module into the kinds of constraint in `constraints.py`.

This is the only file of the equipment engines that knows the rules by name.
"""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any, NamedTuple

import numpy as np

from topsides_gui._model.geometry import (
    Nozzle,
    Point,
    decks_taken,
    extent,
    facing_of,
    floor_level,
    nozzle_height,
    nozzles_of,
    service_depths,
    turned,
)
from topsides_gui._model.project import Module, Pipe, Placement
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import (
    blocks_service,
    covers_deck,
    decks_of,
    matches,
    open_decks,
    open_facings,
)
from topsides_gui._solve.equipment.constraints import (
    FACINGS,
    UNBOUNDED,
    Boxes,
    Domains,
    Edges,
    Floats,
    Indices,
    Problem,
    Sums,
    joined_edges,
)
from topsides_gui._solve.equipment.presolve import presolved

# The fields of a module and its parts that are compiled here, and those that are no rule or cost.
_COMPILED = """
    decks count height heights length width cost max_load edge_margin spacing max_offset max_vcg
    equipment type weight rotatable reversible service open_above allowed_decks locked_at banks
    pipes source target connection horizontal vertical min_drop
    from_height from_along from_across to_height to_along to_across
    keep_out kind x y separations between distance
"""
_IGNORED = "id name notes system locked_to allowed_zones active reactive size flow density within"
KNOWN_FIELDS = frozenset(f"{_COMPILED} {_IGNORED}".split())

_METRES_PER_DECK = 3.0  # a change of deck counts as this much movement, when a sum is scaled
_TURNS = np.array([[turned(*unit, f) for f in range(FACINGS)] for unit in ((1, 0), (0, 1))], float)


class FixedEndLink(NamedTuple):
    """A link whose far end, in the module's own coordinates, is held still."""

    item: str
    nozzle: Nozzle
    far_end: Point
    outgoing: bool
    connection: float
    horizontal: float
    vertical: float
    min_drop: float | None = None


class Anchor(NamedTuple):
    """A cost for moving an item away from a placement."""

    item: str
    at: Placement
    per_metre: float  # along x and along y
    per_deck: float = 0.0
    per_turn: float = 0.0  # for any other facing


def problem_of(
    module: Module, links: Sequence[FixedEndLink] = (), anchors: Sequence[Anchor] = ()
) -> Problem:
    """The bodies are the items, the keep-out areas, and then a point at the origin."""
    compiler, decks = _Compiler(module), decks_of(module)
    boxes = compiler.boxes()
    return presolved(
        Problem(
            item_count=len(module.equipment),
            deck_count=decks.count,
            deck_cost=float(decks.cost),
            domains=compiler.domains(boxes, anchors),
            boxes=boxes,
            edges=joined_edges(compiler.lines(links), compiler.anchors(anchors)),
            sums=compiler.sums(),
            tied_to=compiler.tied_to(),
        )
    )


def unknown_fields(module: Module) -> list[str]:
    """The fields that the module uses and this file does not know. Any of them may be a rule."""
    parts: list[Any] = [module, decks_of(module), *module.equipment, *module.pipes]
    parts += [*module.keep_out, *module.separations]
    return sorted(
        {
            field.name
            for part in parts
            for field in fields(part)
            if field.name not in KNOWN_FIELDS and getattr(part, field.name) != field.default
        }
    )


class _Limit(NamedTuple):
    """One bounded sum. Its terms are by item, and are broadcast."""

    low: float = -UNBOUNDED
    high: float = UNBOUNDED
    by_centre: Floats | float = 0.0  # [item, axis]
    by_deck: Floats | float = 0.0  # [item, deck]


class _End(NamedTuple):
    body: int
    along: float
    across: float
    height: float  # above its item's deck, or above deck 1 if it is fixed


class _Compiler:
    def __init__(self, module: Module) -> None:
        self._module, self._decks = module, decks_of(module)
        self._rows = {item.id: row for row, item in enumerate(module.equipment)}
        self._origin = len(module.equipment) + len(module.keep_out)
        self._bodies = self._origin + 1
        self._items = slice(len(module.equipment))
        self._numbers = range(1, self._decks.count + 1)
        self._floors = np.array([floor_level(self._decks, deck) for deck in self._numbers], float)

    # Two boxes apart

    def boxes(self) -> Boxes:
        module, decks, bodies = self._module, self._decks, self._bodies
        half, clearance = np.zeros((bodies, FACINGS, 2)), np.zeros((bodies, FACINGS, 2, 2))
        occupies, solid = np.zeros((bodies, decks.count), dtype=np.int64), np.ones(bodies)
        sizes = [[extent(item, False), extent(item, True)] * 2 for item in module.equipment]
        half[self._items] = np.array(sizes) / 2
        for row, item in enumerate(module.equipment):
            occupies[row] = [_bits(decks_taken(item, deck, decks)) for deck in self._numbers]
            if any(service_depths(item, 0)):
                depths = [service_depths(item, facing) for facing in range(FACINGS)]
                clearance[row] = np.reshape(depths, (FACINGS, 2, 2)).swapaxes(1, 2)
        for row, area in enumerate(module.keep_out, len(module.equipment)):
            half[row], solid[row] = (area.length / 2, area.width / 2), blocks_service(area)
            occupies[row] = _bits([deck for deck in self._numbers if covers_deck(area, deck)])
        return Boxes(half, occupies, self._gaps(), clearance, solid, bool(clearance.any()))

    def _gaps(self) -> Floats:
        module, gap = self._module, np.zeros((self._bodies, self._bodies, 2))
        gap[self._items, self._items] = module.spacing.x, module.spacing.y
        for separation in module.separations:
            these, those = (
                np.flatnonzero([matches(item, name) for item in module.equipment])
                for name in separation.between
            )
            for pairs in (np.ix_(these, those), np.ix_(those, these)):
                gap[pairs] = np.maximum(gap[pairs], separation.distance)
        return gap.swapaxes(1, 2).copy()

    # Where one thing may stand

    def domains(self, boxes: Boxes, anchors: Sequence[Anchor]) -> Domains:
        """Some may be empty, until `presolved` has widened them."""
        module, decks, margin = self._module, self._decks, self._module.edge_margin
        inset = boxes.half[..., None] + np.maximum(boxes.clearance, [[margin.x], [margin.y]])
        low, high = inset[..., 0].copy(), np.array([decks.length, decks.width]) - inset[..., 1]
        may_stand = np.zeros((self._bodies, decks.count), dtype=np.bool_)
        may_face = np.zeros((self._bodies, FACINGS), dtype=np.bool_)
        misfit = 0.0
        for row, item in enumerate(module.equipment):
            may_stand[row, [deck - 1 for deck in open_decks(item, decks)]] = True
            may_face[row, open_facings(item)] = True
            if lock := item.locked_at:
                at, facing = np.array([lock.x, lock.y]), facing_of(lock)
                outside = float(np.max([low[row, facing] - at, at - high[row, facing]]))
                misfit += outside if outside > TOLERANCE else 0.0
                misfit += (lock.rotated and not item.rotatable) or (
                    lock.reversed and not item.reversible
                )
                low[row] = high[row] = at
        centres = [*((area.x, area.y) for area in module.keep_out), (0.0, 0.0)]
        fixed = slice(len(module.equipment), None)
        low[fixed] = high[fixed] = np.array(centres)[:, None]
        may_stand[fixed, 0] = may_face[fixed, 0] = True
        facing_cost = np.zeros((self._bodies, FACINGS))
        for anchor in anchors:
            turns = np.arange(FACINGS) != facing_of(anchor.at)
            facing_cost[self._rows[anchor.item]] += anchor.per_turn * turns
        return Domains(may_stand, may_face, low, high, facing_cost, misfit)

    # A cost or a ban for each pair of decks

    def lines(self, links: Sequence[FixedEndLink]) -> Edges:
        lines: list[Pipe | FixedEndLink] = [*self._module.pipes, *links]
        ends = np.array([self._ends(line) for line in lines], dtype=np.float64).reshape(-1, 2, 4)
        bodies = ends[:, :, 0].astype(np.uint32)
        z = ends[:, :, 3:] + self._floors * (bodies != self._origin)[:, :, None]
        rise = z[:, 1, None, :] - z[:, 0, :, None]
        rates = [(line.connection, line.horizontal, line.vertical) for line in lines]
        connection, horizontal, vertical = np.array(rates, float).reshape(-1, 3).T[..., None, None]
        min_drop = [-UNBOUNDED if line.min_drop is None else line.min_drop for line in lines]
        return Edges(
            start=bodies[:, 0],
            end=bodies[:, 1],
            offset=np.tensordot(ends[:, :, 1:3], _TURNS, axes=1),
            flat_rate=(connection + horizontal).ravel(),
            deck_cost=connection * np.abs(rise) + vertical * rise.clip(min=0),
            banned=np.array(min_drop)[:, None, None] + rise > TOLERANCE,
        )

    def _ends(self, line: Pipe | FixedEndLink) -> tuple[_End, _End]:
        if isinstance(line, Pipe):
            start, end = nozzles_of(line)
            return self._end(line.source, start), self._end(line.target, end)
        near, far = self._end(line.item, line.nozzle), _End(self._origin, *line.far_end)
        return (near, far) if line.outgoing else (far, near)

    def _end(self, item: str, nozzle: Nozzle) -> _End:
        height = nozzle_height(self._module.item_by_id[item], nozzle.height)
        return _End(self._rows[item], nozzle.along or 0.0, nozzle.across or 0.0, height)

    def anchors(self, anchors: Sequence[Anchor]) -> Edges:
        count, decks = len(anchors), self._decks.count
        offset, deck_cost = np.zeros((count, 2, FACINGS, 2)), np.zeros((count, decks, decks))
        for row, anchor in enumerate(anchors):
            offset[row, 1] = anchor.at.x, anchor.at.y
            away = np.abs(np.array(self._numbers) - anchor.at.deck)
            deck_cost[row] = anchor.per_deck * away[:, None]
        return Edges(
            start=np.array([self._rows[anchor.item] for anchor in anchors], dtype=np.uint32),
            end=np.full(count, self._origin, dtype=np.uint32),
            offset=offset,
            flat_rate=np.array([anchor.per_metre for anchor in anchors], dtype=np.float64),
            deck_cost=deck_cost,
            banned=np.zeros(deck_cost.shape, dtype=np.bool_),
        )

    # A bounded weighted sum

    def sums(self) -> Sums:
        limits = list(self._limits())
        by_centre = np.zeros((self._bodies, 2, len(limits)))
        by_deck = np.zeros((self._bodies, self._decks.count, len(limits)))
        for row, limit in enumerate(limits):
            by_centre[self._items, :, row] = limit.by_centre
            by_deck[self._items, :, row] = limit.by_deck
        change = np.abs(by_centre).sum(axis=1) + np.ptp(by_deck, axis=1) / _METRES_PER_DECK
        per_metre = change[self._items].mean(axis=0)
        return Sums(
            by_centre=by_centre,
            by_deck=by_deck,
            low=np.array([limit.low for limit in limits], dtype=np.float64),
            high=np.array([limit.high for limit in limits], dtype=np.float64),
            per_metre=np.where(per_metre > 0, per_metre, 1.0),
        )

    def _limits(self) -> Iterator[_Limit]:
        module, decks = self._module, self._decks
        weight = np.array([[item.weight] for item in module.equipment], dtype=np.float64)
        if not weight.any():
            return
        share = weight / weight.sum()
        if decks.max_load is not None and weight.sum() > decks.max_load:
            for on_deck in np.eye(decks.count):
                yield _Limit(high=decks.max_load, by_deck=weight * on_deck)
        offsets = (module.max_offset.x, decks.length / 2), (module.max_offset.y, decks.width / 2)
        for axis, (offset, middle) in zip(np.eye(2), offsets, strict=True):
            if offset is not None:
                yield _Limit(middle - offset, middle + offset, by_centre=share * axis)
        if module.max_vcg is not None:
            heights = np.array([[item.height or 0.0] for item in module.equipment])
            yield _Limit(high=module.max_vcg, by_deck=share * (self._floors + heights / 2))

    # Two things tied

    def tied_to(self) -> Indices:
        tied_to = np.arange(self._bodies, dtype=np.uint32)
        for bank in self._module.banks:
            rows = [self._rows[item] for item in bank]
            tied_to[rows] = min(rows, default=0)
        return tied_to


def _bits(decks: Sequence[int]) -> int:
    return sum(1 << (deck - 1) for deck in decks)
