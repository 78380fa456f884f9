"""What a run reports: along the way, and at its end."""

from dataclasses import dataclass
from typing import Literal

from topsides_gui._model.project import Assignment, Layout, Project
from topsides_gui._verify.violation import Violation


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The state of a run. Each report is whole, so a slow reader may skip any of them."""

    stage: Literal["modules", "equipment", "plant"]
    module: str | None = None  # whose equipment is being laid out
    generation: int
    cost: float | None  # the best valid value of what this stage minimises, if there is one yet
    fraction: float  # of the whole run, as far as can be told
    layout: Layout  # the best so far; a part with nothing valid yet shows its least broken
    front: tuple[Assignment, ...] = ()
    early_population: tuple[tuple[float, float], ...] = ()  # closeness cost and TCG
    population: tuple[tuple[float, float], ...] = ()
    seconds: float = 0.0  # of searching so far; compiling does not count
    population_costs: tuple[float, ...] = ()  # of this stage's latest candidates, like `cost`


@dataclass(frozen=True, kw_only=True)
class Result:
    """`project` holds each part that was solved validly; the rest of it is as it was."""

    project: Project
    solved: bool  # whether any stage or module has a valid layout from this run
    failures: tuple[Violation, ...] = ()  # why the other parts have none
    least_broken: Layout | None = None  # the nearest miss of the searches that failed
    notices: tuple[str, ...] = ()
    interrupted: bool = False
    lower_bound: float | None = None  # from `exact`, summed over the modules solved
    gap: float | None = None  # from `exact`: the share of their cost that lies above the bound
    proven: bool | None = None  # from `exact`
    sequential_cost: float | None = None  # from `plant`: the total after the two stages in turn
