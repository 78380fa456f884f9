"""Stage 1's compiled code: scoring a chromosome, and tabu search over swaps.

The breach of an assignment counts the rules that it breaks, the cap on TCG apart. A separation
counts up to double, by how far it is missed, which gives the search a slope to follow. The price of
an assignment is its closeness cost plus a fine for its breach.
"""

import math
from typing import NamedTuple

from topsides_gui._solve.compiled import inlined, lean_kernel
from topsides_gui._solve.modules.problem import Floats, Genes, Tables

_RESOLUTION = 1e-12  # as a share of the fine: smaller gains are the drift of running sums


class Walk(NamedTuple):
    """A tabu search, which can be paused and taken up again."""

    genes: Genes
    best: Genes
    rent: Floats  # [gene, zone]: what a module would add to the price there, if no other moved
    change: Floats  # [gene, earlier gene]: what swapping their zones adds to the price
    barred_until: Genes  # [gene, zone]: the step before which a module may not go back there
    pull: Floats  # [gene]; these three are scratch space for one swap
    stretch: Floats  # [zone]
    gene_stretch: Floats  # [gene]


class Aim(NamedTuple):
    """A walk seeks the lowest price within a cap on TCG. It may stray beyond, at a toll."""

    cap: float
    toll: float  # per metre


class Records(NamedTuple):
    """The lowest price yet seen within each of several caps on TCG, the widest first."""

    caps: Floats
    prices: Floats
    holders: Genes  # [cap, gene]


@lean_kernel
def score(tables: Tables, genes: Genes) -> tuple[float, float, float]:
    """The closeness cost, the breach, and the y of the centre of gravity."""
    cost, breach, y = tables.base_cost, 0.0, tables.base_y
    for gene in range(tables.modules):
        zone = genes[gene]
        cost += tables.locked_cost[gene, zone]
        breach += tables.unsuited[gene, zone]
        y += tables.share[gene] * tables.y[zone]
        for other in range(gene):
            cost += tables.closeness[gene, other] * tables.distance[zone, genes[other]]
            breach += _crowding(tables.separation[gene, other], tables.gap[zone, genes[other]])
    return cost, breach, y


@inlined
def _crowding(separation: float, gap: float) -> float:
    return 2 - gap / separation if gap < separation else 0.0


@lean_kernel
def overrun(tcg: float, cap: float) -> float:
    """The breach of a cap on TCG: between 1 and 2 if it is exceeded."""
    return 2 - (cap + 1) / (tcg + 1) if tcg > cap else 0.0


@lean_kernel
def tabulate(tables: Tables, walk: Walk) -> None:
    """Fill the tables of a new walk. From here on, each swap only updates them."""
    zones = len(walk.genes)
    for gene in range(tables.modules):
        rent = walk.rent[gene]
        for zone in range(zones):
            rent[zone] = tables.locked_cost[gene, zone] + tables.fine * tables.unsuited[gene, zone]
        for other in range(tables.modules):
            closeness, distance = tables.closeness[gene, other], tables.distance[walk.genes[other]]
            if closeness:
                for zone in range(zones):
                    rent[zone] += closeness * distance[zone]
            if tables.separation[gene, other]:
                _charge_crowding(tables, walk, gene, other, tables.fine)
    for gene in range(tables.modules):
        _price_swaps(tables, walk, gene)


@inlined
def _charge_crowding(tables: Tables, walk: Walk, gene: int, other: int, fine: float) -> None:
    """Raise a module's rent in the zones that are too near the other's."""
    separation, gaps = tables.separation[gene, other], tables.gap[walk.genes[other]]
    for zone in range(len(gaps)):
        walk.rent[gene, zone] += fine * _crowding(separation, gaps[zone])


@inlined
def _price_swaps(tables: Tables, walk: Walk, gene: int) -> None:
    genes, rent = walk.genes, walk.rent
    here = genes[gene]
    for other in range(len(genes)):
        there = genes[other]
        # The two stay as far apart as they are, which their rents in each other's zone leave out.
        mutual = tables.closeness[gene, other] * tables.distance[here, there]
        mutual += tables.fine * _crowding(tables.separation[gene, other], tables.gap[here, there])
        change = rent[gene, there] - rent[gene, here] + rent[other, here] - rent[other, there]
        walk.change[max(gene, other), min(gene, other)] = change + 2 * mutual


@lean_kernel
def advance(
    tables: Tables, walk: Walk, aim: Aim, records: Records, first_step: int, tenures: Genes
) -> None:
    """Take a step for each tenure: the number of steps for which it may not be undone."""
    genes = walk.genes
    cost, breach, y = score(tables, walk.best)
    best_price = cost + tables.fine * (breach + overrun(abs(y), aim.cap))
    cost, breach, y = score(tables, genes)
    price, noise = cost + tables.fine * breach, tables.fine * _RESOLUTION
    for offset in range(len(tenures)):
        step = first_step + offset
        if len(records.caps):
            _note_records(tables, walk, records, price + noise, y)
        later, earlier = _choose_swap(tables, walk, aim, step, y, best_price - price - noise)
        if later < 0:
            continue
        price += walk.change[later, earlier]
        y += _shift(tables, genes, later, earlier)
        walk.barred_until[later, genes[later]] = step + tenures[offset]
        walk.barred_until[earlier, genes[earlier]] = step + tenures[offset]
        _swap(tables, walk, later, earlier)
        fined = price + tables.fine * overrun(abs(y), aim.cap)
        if fined < best_price - noise:
            best_price = fined
            for gene in range(len(genes)):
                walk.best[gene] = genes[gene]


@inlined
def _shift(tables: Tables, genes: Genes, one: int, other: int) -> float:
    """How far a swap moves the centre of gravity to port."""
    across = tables.y[genes[other]] - tables.y[genes[one]]
    return float((tables.share[one] - tables.share[other]) * across)


@inlined
def _choose_swap(
    tables: Tables, walk: Walk, aim: Aim, step: int, y: float, to_beat: float
) -> tuple[int, int]:
    """The best swap that is not barred. One that beats the walk's best goes before all others."""
    genes, barred_until = walk.genes, walk.barred_until
    chosen, lowest = (-1, -1), math.inf
    worth_a_look = math.inf
    for later in range(1, len(genes)):
        changes = walk.change[later]
        for earlier in range(min(later, tables.modules)):
            change = changes[earlier]
            if change >= worth_a_look:
                continue
            excess = max(0.0, abs(y + _shift(tables, genes, later, earlier)) - aim.cap)
            if change < to_beat and excess == 0:
                chosen, lowest, to_beat = (later, earlier), -math.inf, change
            elif change + aim.toll * excess < lowest and (
                barred_until[earlier, genes[later]] <= step
                or (later < tables.modules and barred_until[later, genes[earlier]] <= step)
            ):
                chosen, lowest = (later, earlier), change + aim.toll * excess
            worth_a_look = max(lowest, to_beat)
    return chosen


@inlined
def _note_records(tables: Tables, walk: Walk, records: Records, price: float, y: float) -> None:
    """Try every assignment that is one swap away against the records."""
    genes, caps, prices = walk.genes, records.caps, records.prices
    for later in range(1, len(genes)):
        for earlier in range(min(later, tables.modules)):
            tcg = abs(y + _shift(tables, genes, later, earlier))
            offer = price + walk.change[later, earlier]
            for band in range(len(caps)):
                if tcg > caps[band]:
                    break
                if offer < prices[band]:
                    prices[band] = offer
                    for gene in range(len(genes)):
                        records.holders[band, gene] = genes[gene]
                    records.holders[band, later] = genes[earlier]
                    records.holders[band, earlier] = genes[later]


@inlined
def _swap(tables: Tables, walk: Walk, one: int, other: int) -> None:
    genes, pull, stretch, gene_stretch = walk.genes, walk.pull, walk.stretch, walk.gene_stretch
    count, here, there = len(genes), genes[one], genes[other]
    _charge_neighbours(tables, walk, one, other, -tables.fine)
    genes[one], genes[other] = there, here
    _charge_neighbours(tables, walk, one, other, tables.fine)

    # A third module feels the swap by how much more it is drawn to one than to the other, times
    # how much further from it that one now stands.
    for row in range(count):
        pull[row] = tables.closeness[one, row] - tables.closeness[other, row]
        stretch[row] = tables.distance[there, row] - tables.distance[here, row]
    for gene in range(count):
        gene_stretch[gene] = stretch[genes[gene]]
    for gene in range(count):
        own_pull, own_stretch = pull[gene], gene_stretch[gene]
        rent, changes = walk.rent[gene], walk.change[gene]
        if own_pull:
            for zone in range(count):
                rent[zone] += own_pull * stretch[zone]
        for earlier in range(min(gene, tables.modules)):
            changes[earlier] += (own_pull - pull[earlier]) * (gene_stretch[earlier] - own_stretch)

    for gene in range(count):
        if gene in (one, other) or tables.separation[one, gene] or tables.separation[other, gene]:
            _price_swaps(tables, walk, gene)


@inlined
def _charge_neighbours(tables: Tables, walk: Walk, one: int, other: int, fine: float) -> None:
    for mover in (one, other):
        for gene in range(tables.modules):
            if tables.separation[mover, gene]:
                _charge_crowding(tables, walk, gene, mover, fine)
