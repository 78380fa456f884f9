"""What to search for, and for how long."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from topsides_gui._model.wording import listed

Stage = Literal["all", "modules", "equipment", "plant"]
Objective = Literal["both", "cost"]
Engine = Literal["hybrid", "paper", "exact"]

MAX_THREADS = 256
MAX_POPULATION = 10_000


class SettingsError(ValueError):
    """A setting is out of range or does not suit the project."""


def require_between(name: str, value: float, low: float, high: float, whole: bool = False) -> None:
    if not low <= value <= high or (whole and value % 1 != 0):
        span = f"from {low:g} up" if high == math.inf else f"from {low:g} to {high:,.0f}"
        kind = "a whole number" if whole else "a number"
        raise SettingsError(f"the {name} must be {kind} {span}, not {value}")


@dataclass(frozen=True, kw_only=True)
class PaperSettings:
    """The parameters of the `paper` engine."""

    population: int = 200
    crossover_rate: float = 0.9  # the share of children bred from two parents
    mutation_rate: float = 0.5  # the share of children that mutate
    penalty: float = 1.0  # what a broken rule costs, as a multiple of a scale set by the case

    def __post_init__(self) -> None:
        require_between("population", self.population, 4, MAX_POPULATION, whole=True)
        require_between("crossover rate", self.crossover_rate, 0, 1)
        require_between("mutation rate", self.mutation_rate, 0, 1)
        require_between("penalty", self.penalty, 0, 1e12)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """With neither `time_limit` nor `generations`, a search ends once it stops improving."""

    stage: Stage = "all"
    module: str | None = None  # lay out only this module's equipment
    objective: Objective = "both"
    engine: Engine = "hybrid"
    seed: int = 0
    time_limit: float | None = None  # seconds, for the whole search
    generations: int | None = None  # for each stage and module
    threads: int | None = None  # None: one for each core
    paper: PaperSettings = PaperSettings()

    def __post_init__(self) -> None:
        for name, kind in (("stage", Stage), ("objective", Objective), ("engine", Engine)):
            if getattr(self, name) not in get_args(kind):
                raise SettingsError(f"the {name} must be one of {listed(get_args(kind))}")
        require_between("seed", self.seed, 0, math.inf, whole=True)
        if self.time_limit is not None:
            require_between("time limit", self.time_limit, 0.001, 1e9)
        if self.generations is not None:
            require_between("number of generations", self.generations, 1, math.inf, whole=True)
        if self.threads is not None:
            require_between("number of threads", self.threads, 1, MAX_THREADS, whole=True)
