"""Simplifies a compiled problem. Its best layouts stay, or layouts that are just as good."""

import numpy as np

from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._solve.equipment.constraints import (
    FACINGS,
    Domains,
    Edges,
    Flags,
    Floats,
    Indices,
    Problem,
    chosen_edges,
    joined_edges,
    reversed_edges,
)
from topsides_gui._solve.equipment.symmetry import MIRRORS, SAME, facing_mismatch


def presolved(problem: Problem) -> Problem:
    """Afterwards no domain is empty, and each edge's start is no later a body than its end."""
    edges, domains = _merged(problem.edges), _widened(problem.domains)
    groups = [np.flatnonzero(problem.tied_to == first) for first in _firsts(problem.tied_to)]
    for group in groups:
        domains = _shared(domains, group.tolist())
    domains = domains._replace(decks=_supported_decks(domains.decks, edges, problem.tied_to))
    problem = problem._replace(edges=edges, domains=domains)
    return problem._replace(domains=domains._replace(facings=_distinct_facings(problem)))


def _merged(edges: Edges) -> Edges:
    """One edge for all that join the same two points. Those that do nothing are dropped."""
    matters = (edges.flat_rate > 0) | (edges.deck_cost + edges.banned).any(axis=(1, 2))
    forward = edges.start <= edges.end
    edges = joined_edges(
        chosen_edges(edges, matters & forward),
        reversed_edges(chosen_edges(edges, matters & ~forward)),
    )
    offset = edges.offset * (edges.flat_rate > 0)[:, None, None, None] + 0.0  # clears -0.0
    keys = np.column_stack([edges.start, edges.end, offset.reshape(-1, 4 * FACINGS)])
    order = np.lexsort(keys.T[::-1])
    firsts = np.flatnonzero(np.diff(keys[order], axis=0, prepend=-1.0).any(axis=1))
    return chosen_edges(edges._replace(offset=offset), order[firsts])._replace(
        flat_rate=np.add.reduceat(edges.flat_rate[order], firsts),
        deck_cost=np.add.reduceat(edges.deck_cost[order], firsts),
        banned=np.logical_or.reduceat(edges.banned[order], firsts),
    )


def _widened(domains: Domains) -> Domains:
    """Close the facings that do not fit. A body that fits nowhere gets its nearest miss."""
    decks, facings, low, high, _, misfit = domains
    miss = np.where(facings, _misses(low, high), np.inf)
    nearest, has_no_deck = miss.min(axis=1, keepdims=True), decks.sum(axis=1, keepdims=True) == 0
    middle = (low + high) / 2
    return domains._replace(
        decks=decks | (has_no_deck & (np.arange(decks.shape[1]) == 0)),
        facings=miss == nearest,
        low=np.minimum(low, middle),
        high=np.maximum(high, middle),
        misfit=float(misfit + nearest.sum() + has_no_deck.sum()),
    )


def _misses(low: Floats, high: Floats) -> Floats:
    """By how much the middle of each range is outside it, or 0 within the tolerance."""
    outside = ((low - high) / 2).max(axis=-1)
    return np.where(outside > TOLERANCE, outside, 0.0)


def _firsts(tied_to: Indices) -> list[int]:
    return sorted(set(tied_to[tied_to != np.arange(len(tied_to))].tolist()))


def _shared(domains: Domains, group: list[int]) -> Domains:
    """Tied bodies keep the decks, facings and range along their facing that all of them have."""
    decks, facings = domains.decks.copy(), domains.facings.copy()
    low, high = domains.low.copy(), domains.high.copy()
    each = np.arange(FACINGS)
    start, end = low[group][:, each, each % 2].max(0), high[group][:, each, each % 2].min(0)
    decks[group] = decks[group].all(axis=0)
    facings[group] = facings[group].all(axis=0) & (_misses(start[:, None], end[:, None]) == 0)
    if not (decks[group].any() and facings[group].any()):
        return domains._replace(misfit=domains.misfit + 1)
    for body in group:
        low[body, each, each % 2] = np.minimum(start, (start + end) / 2)
        high[body, each, each % 2] = np.maximum(end, (start + end) / 2)
    return domains._replace(decks=decks, facings=facings, low=low, high=high)


def _supported_decks(decks: Flags, edges: Edges, tied_to: Indices) -> Flags:
    """Close each deck on which a body breaks a ban wherever the other end stands.

    This is arc consistency. If it leaves a body no deck, nothing is closed, and the bans show as
    violations.
    """
    if not edges.banned.any():
        return decks
    edges = chosen_edges(edges, np.flatnonzero(edges.banned.any(axis=(1, 2))))
    edges, left = joined_edges(edges, reversed_edges(edges)), decks
    while left.any(axis=1).all():
        supported = np.ones_like(left)
        has_support = (~edges.banned & left[edges.end][:, None, :]).any(axis=2)
        np.logical_and.at(supported, tied_to[edges.start], has_support)
        before, left = left, left & supported[tied_to]
        if (left == before).all():
            return left
    return decks


def _distinct_facings(problem: Problem) -> Flags:
    """Of the open facings that no constraint or cost tells apart, only the first stays open."""
    is_open = problem.domains.facings
    alike = facing_mismatch(problem, MIRRORS[:1])[0] < SAME
    repeats = (alike & np.tri(FACINGS, k=-1, dtype=np.bool_) & is_open[:, None]).any(axis=2)
    distinct: Flags = is_open & ~repeats
    return distinct
