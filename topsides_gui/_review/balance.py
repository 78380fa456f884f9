"""How weight and equipment are spread over a module, and over the plan.

A limit that the user has set is their judgement, so the same point is not raised against it.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from topsides_gui._model.figures import ModuleFigures, centre_of_gravity, measure_module
from topsides_gui._model.geometry import Point, floor_level
from topsides_gui._model.project import Bounds, Module, OffsetLimit, Project
from topsides_gui._model.queries import decks_of, placements_of
from topsides_gui._model.wording import listed, metres, number, off_centre
from topsides_gui._review.finding import Finding, Severity, Suggestion, module_rule
from topsides_gui._review.practice import USUAL, Practice
from topsides_gui._review.reachable_balance import Arm, reachable_offset
from topsides_gui._verify.impossible_equipment import why_no_placement

_NEARLY_EMPTY = 0.1  # of a deck's area
_OFFSET_SHARE = 0.15  # of a deck's side, on decks too small for the usual limit to mean much
_TCG_SHARE = 0.02  # of the width that the zones span
_LCG_SHARE = 0.1  # of the length that they span


def findings(project: Project, module: Module) -> Iterator[Finding]:
    places = placements_of(project, module.id)
    if len(places) < len(module.equipment):
        return
    figures = measure_module(module, places)
    top = min(max(at.deck for at in places.values()), decks_of(module).count)
    if centre := figures.centre_of_gravity:
        for finding in (*_lopsided(module, centre), *_top_heavy(module, figures, centre.z, top)):
            yield _unless_impossible(project, module, finding)
    # With a cost for each deck, those above the highest in use are not built.
    built = figures.loads[:top] if decks_of(module).cost else figures.loads
    if empty := [deck for deck, load in enumerate(built, 1) if load.fill < _NEARLY_EMPTY]:
        decks = f"deck {empty[0]}" if len(empty) == 1 else f"each of decks {listed(empty)}"
        yield Finding(
            kind="empty_deck",
            module=module.id,
            deck=empty[0],
            message=f"Equipment covers less than {_NEARLY_EMPTY:.0%} of {decks}. "
            "Fewer or smaller decks may do.",
        )


def suggestions(project: Project, module: Module, practice: Practice) -> Iterator[Suggestion]:
    if module.max_offset == OffsetLimit() and any(item.weight for item in module.equipment):
        yield _offset_rule(module, practice)


def plan_findings(project: Project) -> Iterator[Finding]:
    centre = centre_of_gravity(project, project.layout.modules)
    if centre is None or not any(module.weight for module in project.modules):
        return
    zones = project.zones
    beam = max(z.y + z.width / 2 for z in zones) - min(z.y - z.width / 2 for z in zones)
    cap = max(0.1, round(_TCG_SHARE * beam, 1))
    if project.max_tcg is None and abs(centre.y) > cap:
        yield _lopsided_plan(project, centre.y, cap)
    aft, forward = min(z.x - z.length / 2 for z in zones), max(z.x + z.length / 2 for z in zones)
    middle, play = (aft + forward) / 2, _LCG_SHARE * (forward - aft)
    if project.lcg == Bounds() and abs(centre.x - middle) > play:
        yield _end_heavy_plan(project, centre.x - middle, middle, play)


def _lopsided_plan(project: Project, tcg: float, usual_cap: float) -> Finding:
    finding = Finding(
        kind="plan_lopsided",
        severity=Severity.SERIOUS,
        message=f"The plan is lopsided: its TCG is {off_centre(round(tcg, 1))}.",
    )
    cap = _reachable_limit(project, lambda zone: zone.y, usual_cap)
    fix = Suggestion(f"Cap the TCG at {metres(cap)}", lambda now: replace(now, max_tcg=cap))
    return replace(finding, fix=fix) if cap < abs(tcg) else _beyond_swaps(finding)


def _end_heavy_plan(project: Project, offset: float, middle: float, usual_play: float) -> Finding:
    finding = Finding(
        kind="plan_end_heavy",
        message=f"The plan's centre of gravity is {metres(round(abs(offset), 1))} "
        f"{'aft' if offset < 0 else 'forward'} of the middle of the zones.",
    )
    middle = round(middle, 1)
    play = _reachable_limit(project, lambda zone: zone.x - middle, round(usual_play, 1))
    window = Bounds(min=round(middle - play, 1), max=round(middle + play, 1))
    fix = Suggestion(
        f"Keep the LCG between {number(window.min)} m and {number(window.max)} m",
        lambda now: replace(now, lcg=window),
    )
    return replace(finding, fix=fix) if play < abs(offset) else _beyond_swaps(finding)


def _reachable_limit(project: Project, arm: Arm, usual: float) -> float:
    return max(usual, math.ceil(10 * reachable_offset(project, arm, usual) - 1e-9) / 10)


def _beyond_swaps(finding: Finding) -> Finding:
    advice = "No swap that helps was found: check the locks and the weights."
    return replace(finding, message=f"{finding.message} {advice}")


def _unless_impossible(project: Project, module: Module, finding: Finding) -> Finding:
    """Without its rule, if no layout could keep that."""
    if finding.fix and why_no_placement(finding.fix.apply(project).module_by_id[module.id]):
        return replace(finding, fix=None)
    return finding


def _offset_limits(module: Module, practice: Practice) -> tuple[float, float]:
    decks, own = decks_of(module), module.max_offset
    x, y = (
        min(practice.max_offset, round(_OFFSET_SHARE * side, 1))
        for side in (decks.length, decks.width)
    )
    return x if own.x is None else own.x, y if own.y is None else own.y


def _offset_rule(module: Module, practice: Practice) -> Suggestion:
    x, y = _offset_limits(module, practice)
    limit = metres(x) if x == y else f"{metres(x)} along x and {metres(y)} along y"
    text = f"Weight within {limit} of the deck's centre"
    return module_rule(text, module.id, lambda now: replace(now, max_offset=OffsetLimit(x=x, y=y)))


def _lopsided(module: Module, centre: Point) -> Iterator[Finding]:
    decks, own, (most_x, most_y) = (
        decks_of(module),
        module.max_offset,
        _offset_limits(module, USUAL),
    )
    x, y = centre.x - decks.length / 2, centre.y - decks.width / 2
    offsets = []
    if own.x is None and abs(x) > most_x:
        offsets.append(f"{metres(round(abs(x), 1))} {'forward' if x > 0 else 'aft'}")
    if own.y is None and abs(y) > most_y:
        offsets.append(off_centre(round(y, 1)))
    if offsets:
        yield Finding(
            kind="lopsided",
            severity=Severity.SERIOUS,
            module=module.id,
            message=f"The equipment's weight is off the deck's centre: {listed(offsets)}.",
            fix=_offset_rule(module, USUAL),
        )


def _top_heavy(module: Module, figures: ModuleFigures, vcg: float, top: int) -> Iterator[Finding]:
    weights = [load.weight for load in figures.loads[:top]]
    if module.max_vcg is not None or top < 2:
        return
    half_height = floor_level(decks_of(module), top + 1) / 2
    if weights[-1] > max(weights[:-1]):
        cause = f"deck {top}, the highest in use, is the heaviest"
    elif vcg > half_height:
        cause = "its centre of gravity is in its upper half"
    else:
        return
    limit = round(min(half_height, 0.9 * vcg), 1)
    yield Finding(
        kind="top_heavy",
        module=module.id,
        message=f"The module is top-heavy: {cause}.",
        fix=module_rule(
            f"Centre of gravity at most {metres(limit)} above deck 1",
            module.id,
            lambda now: replace(now, max_vcg=limit),
        ),
    )
