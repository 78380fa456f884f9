"""Sizing: one module laid out on each of several sets of decks, ranked by total cost."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from topsides_gui._model.edits.basic import EditError, with_module, with_placements
from topsides_gui._model.edits.decks import with_decks
from topsides_gui._model.figures import measure_module
from topsides_gui._model.geometry import extent
from topsides_gui._model.project import Module, Placements, Project
from topsides_gui._model.quantities import MAX_DECKS, TOLERANCE
from topsides_gui._model.queries import decks_fit, decks_of, open_zones, placements_of, zone_of
from topsides_gui._model.wording import counted, metres, number
from topsides_gui._solve.jit_warmup import warm_up
from topsides_gui._solve.run import run
from topsides_gui._solve.run_plan import equipment_engines, equipped_module
from topsides_gui._solve.search import Search
from topsides_gui._solve.settings import Settings, SettingsError, require_between
from topsides_gui._verify.equipment import verify_equipment
from topsides_gui._verify.impossible_equipment import why_no_placement
from topsides_gui._verify.links import verify_links, why_links_cannot_hold
from topsides_gui._verify.violation import Violation

MAX_OPTIONS = 1_000

_FIRST_ROUND_SHARE = 0.3  # of the time, at most, for a first layout of every option
_SURVEY_SHARE = 0.7  # of what is left, for all the options; the leaders get the rest
_LEADERS = 3
_MOST_WASTED_OFFERS = (
    30  # of one layout to other options: those refused, or made after the deadline
)
_UNSEARCHED = "The search ended before this option's turn."
_NOTHING_FOUND = "No valid layout was found, though one may exist."


@dataclass(frozen=True)
class Sizing:
    """Every combination of a deck count, a length and a width is one option."""

    module: str
    decks: Sequence[float]  # as typed: each must be whole
    lengths: Sequence[float]
    widths: Sequence[float]
    area_cost: float = 0.0  # for each square metre of each deck
    land_cost: float = 0.0  # for each square metre of the footprint

    def __post_init__(self) -> None:
        for count in self.decks:
            require_between("number of decks", count, 1, MAX_DECKS, whole=True)
        for name, sizes in (("length", self.lengths), ("width", self.widths)):
            for size in sizes:
                require_between(f"decks' {name}", size, 1e-3, 1e6)
        require_between("area cost", self.area_cost, 0, 1e15)
        require_between("land cost", self.land_cost, 0, 1e15)
        options = math.prod(len(set(each)) for each in (self.decks, self.lengths, self.widths))
        if not options:
            raise SettingsError("give at least one number of decks, one length and one width")
        if options > MAX_OPTIONS:
            raise SettingsError(f"{options:,} options are more than the limit of {MAX_OPTIONS:,}")


@dataclass(frozen=True, kw_only=True)
class SizeOption:
    decks: int
    length: float
    width: float
    fits_zone: bool  # its own or, if it has none yet, one that is open to it
    total_cost: float | None = None  # None if it has no valid layout
    placements: Placements = field(default_factory=dict)
    reason: str = ""  # why it has none

    @property
    def footprint(self) -> float:
        return self.length * self.width

    def __str__(self) -> str:
        return f"{counted(self.decks, 'deck')} of {number(self.length, 3)} × {metres(self.width)}"


@dataclass(frozen=True, kw_only=True)
class SizeProgress:
    """Each report is whole, so a slow reader may skip any of them."""

    options: tuple[SizeOption, ...]  # ranked so far
    current: SizeOption
    fraction: float


def size_module(
    project: Project,
    sizing: Sizing,
    settings: Settings,
    *,
    should_stop: Callable[[], bool] = lambda: False,
    on_progress: Callable[[SizeProgress], object] = lambda progress: None,
    on_compile: Callable[[], object] = lambda: None,
) -> tuple[SizeOption, ...]:
    """Every option, cheapest first; those with no valid layout come last.

    The time limit covers them all. The stage and the module of `settings` play no part.
    """
    study = _Study(project, sizing, on_progress)
    warm_up(equipment_engines(settings.engine), should_stop, on_compile)
    study.carry_out(settings, Search.starting_now(settings, should_stop))
    return study.ranked()


def apply_size(project: Project, module_id: str, option: SizeOption) -> Project:
    """Give the module the option's decks and its layout."""
    if option.total_cost is None:
        raise EditError(f"There is no layout for {option}. {option.reason}")
    module = _resized(project.module_by_id[module_id], option)
    return with_placements(with_module(project, module), module_id, option.placements)


def _resized(module: Module, option: SizeOption) -> Module:
    decks = replace(decks_of(module), count=option.decks, length=option.length, width=option.width)
    return with_decks(module, decks)


class _Study:
    def __init__(
        self, project: Project, sizing: Sizing, on_progress: Callable[[SizeProgress], object]
    ) -> None:
        module = equipped_module(project, sizing.module)
        self._project, self._sizing, self._on_progress = project, sizing, on_progress
        self._start = placements_of(project, module.id)
        # An option pays for all of its decks, so the search must see no saving in an empty one.
        self._deck_cost = decks_of(module).cost
        self._module = replace(module, decks=replace(decks_of(module), cost=0.0))

        values = (sorted(set(each)) for each in (sizing.decks, sizing.lengths, sizing.widths))
        self._options = [
            SizeOption(
                decks=int(count),
                length=float(length),
                width=float(width),
                fits_zone=_fits(project, module, length, width),
                reason=_UNSEARCHED,
            )
            for count, length, width in product(*values)
        ]
        self._possible: list[int] = []  # rows of `_options`
        self._searches_done = self._searches = 0
        self._time_limit: float | None = None

    def ranked(self) -> tuple[SizeOption, ...]:
        return tuple(sorted(self._options, key=_rank))

    def carry_out(self, settings: Settings, search: Search) -> None:
        self._rule_out(search)
        self._offer(self._start, search)
        self._time_limit, self._searches = settings.time_limit, 2 * len(self._possible)

        # A quick first round fills the table, so that an early Stop still has a ranking.
        if settings.engine == "paper":
            self._searches = len(self._possible)
        else:
            brief = replace(settings, engine="hybrid", generations=1)
            self._round(self._possible, brief, search, _FIRST_ROUND_SHARE)
        has_final = settings.time_limit is not None and settings.generations is None
        has_final = has_final and len(self._possible) > _LEADERS
        self._round(self._cheapest_first(), settings, search, _SURVEY_SHARE if has_final else 1.0)
        if has_final:
            fresh = replace(settings, seed=settings.seed + 1)
            self._round(self._cheapest_first()[:_LEADERS], fresh, search, 1.0)

    def _rule_out(self, search: Search) -> None:
        for row, option in enumerate(self._options):
            if search.halted():
                return
            project = self._project_with(option, {})
            reasons = why_no_placement(project.module_by_id[self._module.id])
            if reasons := reasons or self._own(why_links_cannot_hold(project)):
                self._options[row] = replace(option, reason=reasons[0].message)
            else:
                self._possible.append(row)

    def _cheapest_first(self) -> list[int]:
        return sorted(self._possible, key=lambda row: _rank(self._options[row]))

    def _round(self, rows: Sequence[int], settings: Settings, search: Search, share: float) -> None:
        this_round = search.part(0, share)
        for turn, row in enumerate(rows):
            if this_round.halted():
                return
            seconds = this_round.part(0, 1 / (len(rows) - turn)).seconds_left()
            limit = None if seconds is None else max(seconds, 0.001)
            self._lay_out(row, replace(settings, time_limit=limit), search)
            self._searches_done += 1

    def _lay_out(self, row: int, settings: Settings, search: Search) -> None:
        option, module_id = self._options[row], self._module.id
        result = run(
            self._project_with(option, option.placements),
            replace(settings, stage="equipment", module=module_id),
            search.cancelled,
            lambda progress: self._report(row, progress.fraction, search),
        )
        if result.solved:
            self._offer(placements_of(result.project, module_id), search, row)
        elif not result.interrupted:
            on_links = [each.message for each in result.failures if each.links]
            self._options[row] = replace(option, reason=" ".join([_NOTHING_FOUND, *on_links[:1]]))
        self._report(row, 1.0, search)

    def _offer(self, placements: Placements, search: Search, first_row: int = 0) -> None:
        """Give a layout to each option that it improves, so that more room seldom pipes worse.

        Each is verified: keep-out areas and the deck's centre move as the decks grow.
        """
        piping = measure_module(self._module, placements).cost
        if piping is None:
            return
        top, length, width = _room_needed(self._module, placements)
        refusals = late = 0
        for row in sorted(self._possible, key=lambda row: abs(row - first_row)):
            option = self._options[row]
            cost = piping + self._structure_cost(option)
            has_room = top <= option.decks and length <= option.length and width <= option.width
            if not has_room or cost >= _rank(option):
                continue
            if self._is_valid(option, placements):
                found = replace(option, total_cost=cost, placements=placements, reason="")
                self._options[row] = found
            else:
                refusals += 1
            late += search.halted()
            if refusals + late >= _MOST_WASTED_OFFERS:
                return

    def _is_valid(self, option: SizeOption, placements: Placements) -> bool:
        project = self._project_with(option, placements)
        faults = verify_equipment(project.module_by_id[self._module.id], placements)
        return not faults and not self._own(verify_links(project))

    def _project_with(self, option: SizeOption, placements: Placements) -> Project:
        resized = with_module(self._project, _resized(self._module, option))
        return with_placements(resized, self._module.id, placements)

    def _own(self, on_links: list[Violation]) -> list[Violation]:
        return [violation for violation in on_links if self._module.id in violation.modules]

    def _structure_cost(self, option: SizeOption) -> float:
        each_deck = self._deck_cost + self._sizing.area_cost * option.footprint
        return option.decks * each_deck + self._sizing.land_cost * option.footprint

    def _report(self, row: int, within: float, search: Search) -> None:
        if self._time_limit is None:
            fraction = (self._searches_done + within) / self._searches
        else:
            fraction = 1 - (search.seconds_left() or 0.0) / self._time_limit
        current = self._options[row]
        self._on_progress(SizeProgress(options=self.ranked(), current=current, fraction=fraction))


def _fits(project: Project, module: Module, length: float, width: float) -> bool:
    decks = replace(decks_of(module), length=length, width=width)
    if zone := zone_of(project, module.id):
        return decks_fit(decks, zone)
    return not project.zones or bool(open_zones(project, replace(module, decks=decks)))


def _rank(option: SizeOption) -> float:
    return math.inf if option.total_cost is None else option.total_cost


def _room_needed(module: Module, placements: Placements) -> tuple[int, float, float]:
    """The fewest decks, and the least length and width, that hold a complete layout."""
    top, forward, port = 0, 0.0, 0.0
    for item in module.equipment:
        at = placements[item.id]
        length, width = extent(item, at.rotated)
        top, forward, port = (
            max(top, at.deck),
            max(forward, at.x + length / 2),
            max(port, at.y + width / 2),
        )
    margin = module.edge_margin
    return top, forward + margin.x - TOLERANCE, port + margin.y - TOLERANCE
