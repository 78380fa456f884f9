"""The figures by which a layout is judged, named and worded once for every table of them."""

from collections.abc import Iterator
from typing import NamedTuple

from topsides_gui._model.figures import Figures
from topsides_gui._model.wording import UNKNOWN, money, number, side_of, tonnes

BASELINE_NOTE = "The baseline is measured with today's data."

_CLOSENESS = "Closeness times distance, summed over the pairs of modules"
_TCG = (
    "Transverse centre of gravity: how far the modules' weight is from the centre line. "
    "The smaller it is, the less the ship leans to one side."
)
_LCG = "Longitudinal centre of gravity: how far the modules' weight is from the aft end"


class Headline(NamedTuple):
    label: str
    value: float | None
    amount: str  # the value with its unit or currency
    unit: str = ""  # none for costs
    minimised: bool = True
    direction: str = ""  # such as "to port"
    meaning: str = ""
    currency: str = ""
    is_part: bool = False  # the parts add up to the row above them

    @property
    def caption(self) -> str:
        """The label, indented if it is a part."""
        return f"    {self.label}" if self.is_part else self.label

    @property
    def text(self) -> str:
        return f"{self.amount} {self.direction}".strip()

    @property
    def symbol(self) -> str:
        return self.unit or self.currency

    def is_opposite(self, other: "Headline") -> bool:
        """Whether one is to port and the other to starboard."""
        return bool(self.direction and other.direction) and self.direction != other.direction

    def trend_from(self, before: "Headline | None") -> int:
        """1 if the value has grown, -1 if it has fallen, else 0."""
        if before is None or before.value is None or self.value is None:
            return 0
        change = round(self.value - before.value, 3 if self.unit else 1)
        return (change > 0) - (change < 0)

    def change_from(self, before: "Headline | None") -> str:
        """Signed: a share for costs, and an amount for the rest. Empty if it cannot be told."""
        if before is None or before.value is None or self.value is None:
            return ""
        if self.is_opposite(before):
            return f"{number(before.value + self.value, 3)} {self.unit} across"
        if not (trend := self.trend_from(before)):
            return "same"
        sign, change = "+" if trend > 0 else "−", abs(self.value - before.value)
        if self.unit or not before.value or change < before.value / 1000:
            return f"{sign}{number(change, 3 if change < 10 else 1)} {self.unit}".strip()
        return f"{sign}{change / before.value:.1%}"


def headlines(figures: Figures) -> list[Headline]:
    """Those of the stages that the case has: first the total, and the parts that add up to it."""
    rows = list(_total_and_parts(figures))
    if figures.has_zone_stage:
        rows += _of_the_plan(figures)
    if figures.modules:
        rows += _of_the_pipes(figures)
    return rows


def module_headlines(figures: Figures) -> list[Headline]:
    meaning = "This module's own pipes and decks. They are counted in the total above."
    return [
        _cost(figures, f"Equipment of {name}", module.cost, meaning)
        for name, module in figures.modules.items()
    ]


def all_headlines(figures: Figures) -> list[Headline]:
    return headlines(figures) + module_headlines(figures)


def cautions(figures: Figures) -> list[str]:
    """What makes the figures doubtful, though it breaks no rule."""
    effect = " Weight, TCG and LCG use the module's figure." if figures.has_zone_stage else ""
    return [
        f"The equipment of {name} weighs {tonnes(equipment)}, more than the module's "
        f"{tonnes(module)}.{effect}"
        for name, (equipment, module) in figures.outweighed.items()
    ]


def _total_and_parts(figures: Figures) -> Iterator[Headline]:
    yield _cost(figures, "Total cost", figures.total_cost, "The sum of the parts listed under it")
    parts, rate = figures.parts, number(figures.closeness_rate, 6)
    if figures.has_zone_stage:
        label = "Closeness cost" if figures.closeness_rate == 1 else f"Closeness × {rate}"
        meaning = f"{_CLOSENESS}, times the closeness rate of {rate}"
        yield _part(figures, label, parts.closeness, meaning)
    if figures.modules:
        yield _part(figures, "Pipes", parts.pipes, "The cost of the pipes inside the modules")
    if figures.links:
        yield _part(figures, "Links", parts.links, "The cost of the pipes between modules")
    if figures.has_deck_costs:
        meaning = "Each module's cost of a deck, times the highest deck in use"
        yield _part(figures, "Decks", parts.decks, meaning)


def _of_the_plan(figures: Figures) -> Iterator[Headline]:
    if figures.closeness_rate != 1:
        cost = figures.closeness_cost
        meaning = f"{_CLOSENESS}, before the closeness rate turns it into money"
        yield Headline("Closeness cost", cost, number(cost, 1), meaning=meaning)
    if figures.weight:
        centre = figures.centre_of_gravity
        x, y = (None, None) if centre is None else centre[:2]
        yield _measure("TCG", figures.tcg, "m", _TCG, 3)._replace(direction=side_of(y))
        lcg = _measure("LCG", x, "m", _LCG)
        yield lcg._replace(minimised=False, direction="" if x is None else "from aft")
        weight = _measure("Weight", figures.weight, "t", "All the modules together")
        yield weight._replace(minimised=False)


def _of_the_pipes(figures: Figures) -> Iterator[Headline]:
    piping = figures.piping
    length, connection, horizontal, vertical = piping or (None, None, None, None)
    yield _measure("Pipe length", length, "m", "Every pipe and link, risers included")
    meaning = "The pipes and links of the total above, split by the kind of cost"
    yield _cost(figures, "Piping cost", piping.cost if piping else None, meaning)
    yield _part(figures, "Connection cost", connection, "The cost of the pipe itself, by length")
    yield _part(figures, "Horizontal pumping", horizontal, "Pumping against friction, on the level")
    yield _part(figures, "Upward pumping", vertical, "Pumping to lift the flow")


def _cost(figures: Figures, label: str, value: float | None, meaning: str) -> Headline:
    amount = money(value, figures.currency, 1 if (value or 0) < 1e5 else 0)
    return Headline(label, value, amount, meaning=meaning, currency=figures.currency)


def _part(figures: Figures, label: str, value: float | None, meaning: str) -> Headline:
    return _cost(figures, label, value, meaning)._replace(is_part=True)


def _measure(
    label: str, value: float | None, unit: str, meaning: str, decimals: int = 1
) -> Headline:
    amount = UNKNOWN if value is None else f"{number(value, decimals)} {unit}"
    return Headline(label, value, amount, unit, meaning=meaning)
