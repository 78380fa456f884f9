"""Builds a linear or mixed-integer programme for HiGHS, many rows at a time."""

from dataclasses import dataclass
from typing import Any, Self

import highspy
import numpy as np
from numpy.typing import ArrayLike

from topsides_gui._solve.equipment.constraints import Flags, Floats, Ints

_NEGLIGIBLE = 1e-9  # HiGHS drops smaller factors too, with a warning


@dataclass(frozen=True, slots=True)
class Linear:
    """A list of expressions, each a constant plus multiples of some columns."""

    columns: Ints  # [expression, term]
    factors: Floats  # [expression, term]
    constant: Floats  # [expression]

    __array_ufunc__ = None  # so that `array * linear` comes here

    @classmethod
    def of(cls, columns: Ints, factors: ArrayLike = 1.0) -> Self:
        """With one dimension, each column is an expression. With two, each row is summed."""
        terms = np.full(columns.shape, factors, dtype=np.float64)
        if columns.ndim == 1:
            columns, terms = columns[:, None], terms[:, None]
        return cls(columns, terms, np.zeros(len(columns)))

    def __getitem__(self, rows: Ints | Flags) -> "Linear":
        return Linear(self.columns[rows], self.factors[rows], self.constant[rows])

    def __add__(self, other: "Values") -> "Linear":
        if not isinstance(other, Linear):
            return Linear(self.columns, self.factors, self.constant + other)
        return Linear(
            np.concatenate([self.columns, other.columns], axis=1),
            np.concatenate([self.factors, other.factors], axis=1),
            self.constant + other.constant,
        )

    __radd__ = __add__

    def __neg__(self) -> "Linear":
        return Linear(self.columns, -self.factors, -self.constant)

    def __sub__(self, other: "Values") -> "Linear":
        return self + -other

    def __rsub__(self, other: "Values") -> "Linear":
        return -self + other

    def __mul__(self, factor: Floats | float) -> "Linear":
        factors = self.factors * np.asarray(factor)[..., None]
        return Linear(self.columns, factors, self.constant * factor)

    __rmul__ = __mul__

    def totals(self, count: int) -> "Linear":
        """The sums of `count` equal runs of expressions."""
        return Linear(
            self.columns.reshape(count, -1),
            self.factors.reshape(count, -1),
            self.constant.reshape(count, -1).sum(axis=1),
        )


Values = Linear | Floats | float
"""Expressions, or numbers where nothing varies."""


class Programme:
    """A cost to minimise, subject to rows."""

    def __init__(self) -> None:
        self.low, self.high, self.cost = np.zeros(0), np.zeros(0), np.zeros(0)  # by column
        self.fixed_cost = 0.0
        self._rows: list[tuple[Linear, Floats, Floats]] = []

    def add_columns(self, low: ArrayLike, high: ArrayLike, cost: ArrayLike = 0.0) -> Ints:
        """Their numbers, in the shape of the three arguments broadcast together."""
        shape, first = np.broadcast(low, high, cost).shape, len(self.low)
        self.low = np.append(self.low, np.full(shape, low))
        self.high = np.append(self.high, np.full(shape, high))
        self.cost = np.append(self.cost, np.full(shape, cost))
        return np.arange(first, len(self.low)).reshape(shape)

    def add_cost(self, costs: Linear) -> None:
        np.add.at(self.cost, costs.columns, costs.factors)
        self.fixed_cost += float(costs.constant.sum())

    def require(
        self, rows: Linear, low: Floats | float = 0.0, high: Floats | float = np.inf
    ) -> None:
        """By default, that no expression is negative."""
        self._rows.append((rows, low - rows.constant, high - rows.constant))

    def least(self, values: Values) -> Floats:
        """What no expression can go below, given the bounds of its columns."""
        if not isinstance(values, Linear):
            return np.asarray(values)
        bounds = np.where(values.factors < 0, self.high[values.columns], self.low[values.columns])
        least: Floats = values.constant + (values.factors * bounds).sum(axis=1)
        return least

    def largest(self, first: Floats, *others: Values) -> Values:
        """For use where less is better: it is only required to be no less than each."""
        varying = [each for each in others if isinstance(each, Linear)]
        for each in others:
            first = np.maximum(first, each) if not isinstance(each, Linear) else first
        if not varying:
            return first
        largest = Linear.of(self.add_columns(first, np.inf))
        for each in varying:
            self.require(largest - each)
        return largest

    def solver(self, options: dict[str, Any]) -> highspy.Highs:
        """HiGHS, given the programme with every column continuous."""
        highs = highspy.Highs()
        for name, value in {"output_flag": False, "threads": 1, **options}.items():
            highs.setOptionValue(name, value)
        rows, lows, highs_of_rows = zip(*self._rows, strict=True)
        low, high = np.concatenate(lows), np.concatenate(highs_of_rows)
        starts, columns, factors = self._matrix(rows, len(low))
        none = np.zeros(0, dtype=np.int32)
        highs.addCols(len(self.low), self.cost, self.low, self.high, 0, none, none, np.zeros(0))
        status = highs.addRows(len(low), low, high, len(columns), starts, columns, factors)
        if status == highspy.HighsStatus.kError:
            raise RuntimeError("HiGHS refused the rows of a programme")
        highs.changeObjectiveOffset(self.fixed_cost)
        return highs

    def _matrix(self, rows: tuple[Linear, ...], count: int) -> tuple[Any, Any, Floats]:
        """In compressed rows, with the terms of one column added up, as HiGHS requires."""
        widths = np.repeat([each.columns.shape[1] for each in rows], [len(r.columns) for r in rows])
        width = len(self.low)
        cells = np.repeat(np.arange(count) * width, widths)
        cells += np.concatenate([each.columns for each in rows], axis=None)
        cells, cell_of_term = np.unique(cells, return_inverse=True)
        factors = np.bincount(cell_of_term, np.concatenate([r.factors for r in rows], axis=None))
        matters = (np.abs(factors) > _NEGLIGIBLE) & ((self.low != 0) | (self.high != 0))[
            cells % width
        ]
        row, column = np.divmod(cells[matters], width)
        starts = np.searchsorted(row, np.arange(count))
        return starts.astype(np.int32), column.astype(np.int32), factors[matters].astype(np.float64)


def run(highs: highspy.Highs) -> highspy.HighsModelStatus:
    """HiGHS keeps one pool of threads for each calling thread, and refuses any other size."""
    if highs.run() == highspy.HighsStatus.kError and highs.getOptionValue("threads")[1]:
        highs.setOptionValue("threads", 0)  # use the pool that the calling program has made
        highs.run()
    return highs.getModelStatus()


def release_threads(highs: highspy.Highs) -> None:
    """Leave the calling program free to make a pool of its own. Never call this within a run."""
    if highs.getOptionValue("threads")[1]:
        highs.resetGlobalScheduler(False)
