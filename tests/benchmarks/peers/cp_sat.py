"""OR-Tools CP-SAT with one `no_overlap_2d` for each deck, and the rules of format version 1.

On a case with later rules, the verifier rejects the layouts that break them.
"""

from itertools import combinations, product

import numpy as np
from ortools.sat.python import cp_model

from topsides_gui import Layout
from topsides_gui._model.queries import equipped_modules
from topsides_gui._solve.equipment.arrangements import placements_from
from topsides_gui._solve.equipment.constraints import Arrangement
from topsides_gui._solve.equipment.problem import problem_of
from topsides_gui._solve.search import core_count


def search(heat, watch):
    model = cp_model.CpModel()
    parts = [_ModuleModel(model, module) for module in equipped_modules(heat.trial.project)]
    model.minimize(sum(part.cost for part in parts))

    class Reporter(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            watch.note(Layout(equipment={part.module.id: part.placements(self) for part in parts}))
            if watch.on_target:
                self.stop_search()

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = max(8, core_count())  # with fewer, it drops strategies
    solver.parameters.random_seed = heat.seed
    solver.parameters.max_time_in_seconds = max(0.0, watch.seconds_left())
    solver.solve(model, Reporter())


class _ModuleModel:
    def __init__(self, model, module):
        self.module, self._model, self._problem = module, model, problem_of(module)
        domains, boxes, count = self._problem.domains, self._problem.boxes, len(module.equipment)
        self._gaps = boxes.gap[:count, :, :count].swapaxes(1, 2)
        lengths = (boxes.half, domains.low, domains.high, boxes.gap)
        self._scale = _coarsest_scale(np.concatenate([each.ravel() for each in lengths]))
        self._extent = self._whole([module.decks.length, module.decks.width])
        self._spacing = self._gaps.min(axis=(0, 1))
        self._boxes = [[] for _ in range(self._problem.deck_count)]
        self._centres, self._decks, self._turns, self._halves, self._takes = zip(
            *map(self._add_item, range(len(module.equipment))), strict=True
        )
        for boxes in self._boxes:
            model.add_no_overlap_2d([x for x, _ in boxes], [y for _, y in boxes])
        self._add_other_gaps()
        highest = model.new_int_var(0, self._problem.deck_count - 1, "")
        model.add_max_equality(highest, self._decks)
        edges = self._problem.edges
        pipes = edges.start.tolist(), edges.end.tolist(), edges.flat_rate, edges.deck_cost
        piping = sum(self._pipe_cost(*pipe) for pipe in zip(*pipes, strict=True))
        self.cost = piping + self._problem.deck_cost * highest

    def placements(self, solution):
        def values(expressions):
            return np.array([solution.value(each) for each in expressions])

        centres = np.array([values(centre) for centre in self._centres]) / self._scale
        arrangement = Arrangement(values(self._decks), values(self._turns), centres)
        return placements_from(self.module, arrangement)

    def _whole(self, metres):
        return np.rint(np.multiply(metres, self._scale)).astype(int).tolist()

    def _decks_in(self, bits):
        return [deck for deck in range(self._problem.deck_count) if bits >> deck & 1]

    def _add_item(self, item):
        """One optional box for each way to stand, grown by the spacing."""
        model, domains, boxes = self._model, self._problem.domains, self._problem.boxes
        spacing = self._whole(self._spacing)
        half, low, high = (
            self._whole(each[item]) for each in (boxes.half, domains.low, domains.high)
        )
        centre = [model.new_int_var(0, extent, "") for extent in self._extent]
        ways = product(
            *(np.flatnonzero(o[item]).tolist() for o in (domains.decks, domains.facings))
        )
        chosen = {way: model.new_bool_var("") for way in ways}
        model.add_exactly_one(chosen.values())
        takes = [[] for _ in self._boxes]
        for (deck, turn), present in chosen.items():
            box = []
            for axis, along in enumerate(centre):
                within = model.add_linear_constraint(along, low[turn][axis], high[turn][axis])
                within.only_enforce_if(present)
                start, size = along - half[turn][axis], 2 * half[turn][axis] + spacing[axis]
                box.append(model.new_optional_fixed_size_interval_var(start, size, present, ""))
            for taken in self._decks_in(boxes.occupies[item, deck]):
                self._boxes[taken].append(box)
                takes[taken].append(present)
        deck, turn = (sum(way[part] * on for way, on in chosen.items()) for part in (0, 1))
        halves = [sum(half[way[1]][axis] * on for way, on in chosen.items()) for axis in (0, 1)]
        return centre, deck, turn, halves, takes

    def _add_other_gaps(self):
        """Separations and keep-out areas, which the spaced boxes cannot express."""
        gaps, rows = self._gaps, range(len(self._centres))
        for one, other in combinations(rows, 2):
            if (gaps[one, other] > self._spacing).any():
                gap = self._whole(gaps[one, other])
                reach = [half + more for half, more in zip(self._halves[other], gap, strict=True)]
                sides = self._sides(one, self._centres[other], reach)
                for these, those in zip(self._takes[one], self._takes[other], strict=True):
                    self._model.add(sum(sides) >= sum(these) + sum(those) - 1)
        boxes, centres = self._problem.boxes, self._problem.domains.low[:, 0]
        areas = [body for body in range(len(rows), len(centres)) if boxes.occupies[body, 0]]
        for item, area in product(rows, areas):
            sides = self._sides(item, self._whole(centres[area]), self._whole(boxes.half[area, 0]))
            for deck in self._decks_in(boxes.occupies[area, 0]):
                self._model.add(sum(sides) >= sum(self._takes[item][deck]))

    def _sides(self, item, centre, reach):
        sides = []
        for axis, way in product((0, 1), (1, -1)):
            sides.append(self._model.new_bool_var(""))
            offset = way * (self._centres[item][axis] - centre[axis])
            apart = self._model.add(offset >= self._halves[item][axis] + reach[axis])
            apart.only_enforce_if(sides[-1])
        return sides

    def _pipe_cost(self, source, target, flat_rate, deck_cost):
        model, count = self._model, self._problem.deck_count
        flat = [model.new_int_var(0, extent, "") for extent in self._extent]
        for axis, length in enumerate(flat):
            model.add_abs_equality(
                length, self._centres[source][axis] - self._centres[target][axis]
            )
        pairs = {decks: model.new_bool_var("") for decks in product(range(count), repeat=2)}
        model.add_exactly_one(pairs.values())
        for end, item in enumerate((source, target)):
            model.add(sum(decks[end] * on for decks, on in pairs.items()) == self._decks[item])

        # Redundant, but it tells the linear relaxation that neighbours cannot coincide.
        if source != target:
            halves = self._problem.boxes.half[[source, target]]
            least = halves.min(axis=(1, 2)).sum() + self._spacing.min()
            level = sum(pairs[deck, deck] for deck in range(count))
            model.add(sum(flat) >= self._whole(least) * level)
        climbing = sum(deck_cost[decks] * on for decks, on in pairs.items())
        return flat_rate / self._scale * sum(flat) + climbing


def _coarsest_scale(lengths):
    """The fewest steps to a metre that make every length whole: small domains search faster."""
    for scale in (1, 2, 4, 10, 20, 40, 100, 200, 1000, 2000):
        if np.allclose(lengths * scale, np.rint(lengths * scale), rtol=0, atol=1e-6):
            return scale
    return 10**7  # so fine that rounding stays within the tolerance
