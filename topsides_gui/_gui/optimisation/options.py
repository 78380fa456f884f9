"""The settings of a search that are seldom changed."""

import secrets
from dataclasses import dataclass, field, replace

from PySide6.QtWidgets import QComboBox, QWidget

from topsides_gui._gui.form_dialog import FormDialog
from topsides_gui._gui.number_edit import NumberEdit
from topsides_gui._solve.search import core_count
from topsides_gui._solve.settings import MAX_POPULATION, MAX_THREADS, PaperSettings, Settings


@dataclass(frozen=True)
class Options:
    base: Settings = field(default_factory=Settings)
    seed: int | None = None  # None: a new one for each run, so that trying again can find more

    def settings(self) -> Settings:
        return replace(self.base, seed=secrets.randbelow(10**6) if self.seed is None else self.seed)


class OptionsDialog(FormDialog):
    def __init__(self, parent: QWidget, options: Options) -> None:
        super().__init__(parent, "Search Options")
        self.options = options
        base, paper = options.base, options.base.paper
        self.objective = QComboBox()
        self.objective.addItem("Closeness cost and balance (TCG)", "both")
        self.objective.addItem("Closeness cost alone", "cost")
        self.objective.setCurrentIndex(self.objective.findData(base.objective))
        self.seed = NumberEdit(options.seed, whole=True, blank="new each run")
        self.generations = NumberEdit(base.generations, minimum=1, whole=True, blank="no limit")
        self.threads = NumberEdit(
            base.threads,
            minimum=1,
            maximum=MAX_THREADS,
            whole=True,
            blank=f"{core_count()}, one a core",
        )
        self.population = NumberEdit(
            paper.population, minimum=4, maximum=MAX_POPULATION, whole=True
        )
        self.crossover = NumberEdit(paper.crossover_rate, maximum=1)
        self.mutation = NumberEdit(paper.mutation_rate, maximum=1)
        self.penalty = NumberEdit(paper.penalty, maximum=1e12)

        add = self.add_field
        self.add_heading("Every engine")
        add(
            "&Objective",
            self.objective,
            "What placing the modules minimises. TCG is how far their weight lies from the "
            "centre line. With both, the search gives a Pareto front.",
        )
        add("&Seed", self.seed, "The same seed, generations and threads give the same layout")
        add("&Generations", self.generations, "For each stage and module")
        add("&Threads", self.threads, "How many searches run side by side")
        self.add_heading("Paper GA")
        add("&Population", self.population, "The individuals in a generation")
        add("&Crossover rate", self.crossover, "The share of children with two parents, 0 to 1")
        add("&Mutation rate", self.mutation, "The share of children that mutate, 0 to 1")
        add("Pe&nalty coefficient", self.penalty, "What a broken rule costs; 1 suits most cases")

    def apply(self) -> bool:
        base = replace(
            self.options.base,
            objective=self.objective.currentData(),
            generations=_whole(self.generations),
            threads=_whole(self.threads),
            paper=PaperSettings(
                population=_whole(self.population) or 0,
                crossover_rate=self.crossover.value() or 0.0,
                mutation_rate=self.mutation.value() or 0.0,
                penalty=self.penalty.value() or 0.0,
            ),
        )
        self.options = Options(base, _whole(self.seed))
        return True


def _whole(field: NumberEdit) -> int | None:
    value = field.value()
    return None if value is None else int(value)
