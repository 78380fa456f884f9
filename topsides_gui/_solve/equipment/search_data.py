"""A problem with the tables and scales that the hybrid engine's moves need."""

from typing import NamedTuple

import numpy as np

from topsides_gui._solve.equipment.broad_phase import reach_of
from topsides_gui._solve.equipment.constraints import (
    Boxes,
    Domains,
    Edges,
    Flags,
    Floats,
    Indices,
    Ints,
    Problem,
    Sums,
    chosen_edges,
    joined_edges,
    movable,
    reversed_edges,
)
from topsides_gui._solve.equipment.poses import Poses, poses_by_facing
from topsides_gui._solve.equipment.symmetry import MIRRORS, SAME, image_facings

NO_FACING = -1
_BAN_STRIDES = 100  # a ban costs at least as much as moving a typical item by this many strides


class SearchData(NamedTuple):
    item_count: int
    deck_count: int  # how many decks may be used
    stride: float  # a typical distance between the centres of two neighbours
    force: float  # a typical cost of moving one item by a metre
    light_force: float  # the same for the more lightly piped items
    pipes_per_item: float  # for a typical item, where a light pipe counts as less than one
    domains: Domains
    boxes: Boxes
    by_facing: Poses
    reach: Floats  # for `Bounds`
    sums: Sums
    edges: Edges  # each is listed from both ends, in order of its start; its bans are priced
    first_edge: Indices  # [body]: its edges run from here up to the next body's first
    twin: Indices  # [edge]: the same edge, listed from its other end
    pull: Floats  # [body]: the sum of its edges' flat rates
    free: Flags  # [body]: whether it may move
    # [row of MIRRORS, body, facing]: the open facing most like the mirror image. With no mirror,
    # it is the open facing that is just the same, or else NO_FACING.
    image_facing: Ints
    next_tied: Indices  # [body]: tied bodies form a ring, and any other points to itself
    any_tied: bool
    any_banned: bool


def search_data_of(problem: Problem) -> SearchData:
    boxes, items, bodies = problem.boxes, slice(problem.item_count), len(problem.tied_to)
    gap = np.median(boxes.gap[items, :, items])
    stride = float(2 * boxes.half[items].mean() + gap + boxes.clearance[items].mean())
    edges, twin = _from_both_ends(problem.edges)
    forces = _forces(problem, edges, stride)
    force = float(forces.mean())
    pull = np.bincount(edges.start, edges.flat_rate, bodies).astype(np.float64)
    image_facing, mismatch = image_facings(problem, MIRRORS)
    image_facing[0, mismatch[0] >= SAME] = NO_FACING
    return SearchData(
        item_count=problem.item_count,
        deck_count=problem.deck_count,
        stride=stride,
        force=force,
        light_force=float(np.quantile(forces, 0.25)),
        pipes_per_item=max(1.0, float(pull[items].mean()) / force) ** 2,
        domains=problem.domains,
        boxes=boxes,
        by_facing=poses_by_facing(problem),
        reach=reach_of(problem),
        sums=problem.sums,
        edges=_with_bans_priced(edges, force * stride),
        first_edge=np.searchsorted(edges.start, np.arange(bodies + 1)).astype(np.uint32),
        twin=twin,
        pull=pull,
        free=movable(problem.domains),
        image_facing=np.ascontiguousarray(image_facing, dtype=np.int64),
        next_tied=_rings(problem.tied_to),
        any_banned=bool(edges.banned.any()),
        any_tied=bool((problem.tied_to != np.arange(bodies)).any()),
    )


def _from_both_ends(edges: Edges) -> tuple[Edges, Indices]:
    """An edge from a body to itself is left out, since no move changes its cost."""
    edges = chosen_edges(edges, edges.start != edges.end)
    both = joined_edges(edges, reversed_edges(edges))
    order = np.lexsort((both.end, both.start))
    twin = np.roll(np.argsort(order), len(edges.start))[order]
    return chosen_edges(both, order), twin.astype(np.uint32)


def _forces(problem: Problem, edges: Edges, stride: float) -> Floats:
    """How hard each piped item is held. Many pipes partly cancel, so they add as squares."""
    climbing = np.ptp(edges.deck_cost, axis=(1, 2)) / problem.deck_count
    # Climbing sets the scale only for an edge that costs next to nothing on the level.
    rates = np.maximum(edges.flat_rate, 0.02 * climbing / stride)
    forces = np.sqrt(np.bincount(edges.start, rates**2)[: problem.item_count].astype(np.float64))
    return forces[forces > 0] if forces.any() else np.ones(1)


def _with_bans_priced(edges: Edges, stride_cost: float) -> Edges:
    """A ban costs more than any item can save by changing deck."""
    savings = np.bincount(edges.start, np.ptp(edges.deck_cost, axis=(1, 2)))
    price = 2 * savings.max(initial=0) + _BAN_STRIDES * stride_cost
    return edges._replace(deck_cost=edges.deck_cost + price * edges.banned)


def _rings(tied_to: Indices) -> Indices:
    following = np.arange(len(tied_to), dtype=np.uint32)
    for body in np.flatnonzero(tied_to != following):
        following[body], following[tied_to[body]] = following[tied_to[body]], body
    return following
