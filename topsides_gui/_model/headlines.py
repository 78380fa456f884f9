"""The figures by which a layout is judged, named and worded once for every table of them."""

from collections.abc import Iterator
from typing import NamedTuple

from topsides_gui._model.figures import Figures
from topsides_gui._model.wording import UNKNOWN, number, side_of


class Headline(NamedTuple):
    label: str
    value: float | None
    amount: str  # the value with its unit
    unit: str = ""  # none for costs, which are in whatever money the rates are
    minimised: bool = True
    direction: str = ""  # such as "to port"

    @property
    def text(self) -> str:
        return f"{self.amount} {self.direction}".strip()

    def change_from(self, before: "Headline | None") -> str:
        """Signed: a share for costs, and an amount for the rest. Empty if it cannot be told."""
        if before is None or before.value is None or self.value is None:
            return ""
        change = self.value - before.value
        amount = number(abs(change), 3 if self.unit else 1)
        if amount == "0":
            return "same"
        sign = "+" if change > 0 else "−"
        if self.unit or not before.value or abs(change) < before.value / 1000:
            return f"{sign}{number(abs(change), 3 if abs(change) < 10 else 1)} {self.unit}".strip()
        return f"{sign}{abs(change) / before.value:.1%}"


def headlines(figures: Figures) -> list[Headline]:
    """Those of the stages that the case has, the total first."""
    rows = [_cost("Total cost", figures.total_cost)]
    if figures.has_zone_stage:
        rows += _of_the_plan(figures)
    if figures.modules:
        rows += _of_the_pipes(figures)
    return rows


def module_headlines(figures: Figures) -> list[Headline]:
    return [_cost(f"Equipment of {name}", module.cost) for name, module in figures.modules.items()]


def all_headlines(figures: Figures) -> list[Headline]:
    return headlines(figures) + module_headlines(figures)


def _of_the_plan(figures: Figures) -> Iterator[Headline]:
    yield _cost("Closeness cost", figures.closeness_cost)
    if figures.weight:
        centre = figures.centre_of_gravity
        x, y = (None, None) if centre is None else centre[:2]
        yield Headline("TCG", figures.tcg, _with_unit(figures.tcg, "m", 3), "m", True, side_of(y))
        yield Headline("LCG", x, _with_unit(x, "m"), "m", False, "" if x is None else "from aft")
        yield Headline("Weight", figures.weight, _with_unit(figures.weight, "t"), "t", False)


def _of_the_pipes(figures: Figures) -> Iterator[Headline]:
    length, connection, horizontal, vertical = figures.piping or (None, None, None, None)
    yield Headline("Pipe length", length, _with_unit(length, "m"), "m")
    yield _cost("Connection cost", connection)
    yield _cost("Horizontal pumping", horizontal)
    yield _cost("Upward pumping", vertical)


def _cost(label: str, value: float | None) -> Headline:
    return Headline(label, value, number(value, 1))


def _with_unit(value: float | None, unit: str, decimals: int = 1) -> str:
    return UNKNOWN if value is None else f"{number(value, decimals)} {unit}"
