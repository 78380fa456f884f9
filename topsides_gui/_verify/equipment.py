"""The rules of a module's decks."""

from collections.abc import Iterator

from topsides_gui._model.geometry import decks_taken, extent
from topsides_gui._model.project import Item, Module, Placement, Placements
from topsides_gui._model.quantities import TOLERANCE
from topsides_gui._model.queries import covers_deck, decks_of, matches
from topsides_gui._model.wording import counted, listed, metres
from topsides_gui._verify.footprints import boxes, outlines, sticking_out, too_close
from topsides_gui._verify.violation import Violation


def verify_equipment(module: Module, placements: Placements) -> list[Violation]:
    """A module with nothing placed is not at fault; one that is partly placed is."""
    if not placements or not module.equipment:
        return []
    found = verify_placed_items(module, placements)
    if unplaced := tuple(item.id for item in module.equipment if item.id not in placements):
        message = f"No place is given for {listed(unplaced)}."
        found.append(_broken(module, "unplaced", unplaced, len(unplaced), message))
    return found


def verify_placed_items(module: Module, placements: Placements) -> list[Violation]:
    scene = _Scene(module, placements)
    found = [
        violation
        for item in scene.items
        for violation in _item_rules(module, item, placements[item.id])
    ]
    return [*found, *scene.edge_margins(), *scene.gaps(), *scene.keep_outs()]


class _Scene:
    """The placed items, with their footprints and the decks that they take up."""

    def __init__(self, module: Module, placements: Placements) -> None:
        self.module, self.decks = module, decks_of(module)
        self.items = [item for item in module.equipment if item.id in placements]
        placed = [(item, placements[item.id]) for item in self.items]
        self.shapes = boxes((at.x, at.y, *extent(item, at.rotated)) for item, at in placed)
        self.taken = [decks_taken(item, at.deck, self.decks) for item, at in placed]

    def edge_margins(self) -> Iterator[Violation]:
        margin, decks = self.module.edge_margin, self.decks
        inner = (margin.x, margin.y, decks.length - margin.x, decks.width - margin.y)
        line = "edge margin" if margin.x or margin.y else "edge"
        for row, beyond in sticking_out(self.shapes, *inner):
            item = self.items[row].id
            message = f"{item} reaches {metres(beyond)} past the deck's {line}."
            yield _broken(self.module, "edge_margin", (item,), beyond, message)

    def gaps(self) -> Iterator[Violation]:
        """One violation a pair, for the rule that it misses by most."""
        spacing = self.module.spacing
        everything = list(range(len(self.items)))
        rules = [("spacing", everything, everything, spacing.x, spacing.y)]
        for separation in self.module.separations:
            these, those = (
                [row for row, item in enumerate(self.items) if matches(item, name)]
                for name in separation.between
            )
            gap = separation.distance
            rules.append(("separation", these, those, max(spacing.x, gap), max(spacing.y, gap)))

        worst: dict[tuple[int, int], tuple[float, str, float, float]] = {}
        for rule, these, those, gap_x, gap_y in rules:
            for this, that, short in too_close(
                self.shapes[these], self.shapes[those], gap_x, gap_y
            ):
                first, second = these[this], those[that]
                if first != second and self._share_a_deck(first, second):
                    pair = min(first, second), max(first, second)
                    if pair not in worst or short > worst[pair][0]:
                        worst[pair] = short, rule, gap_x, gap_y

        for (first, second), (short, rule, gap_x, gap_y) in sorted(worst.items()):
            ids = self.items[first].id, self.items[second].id
            deck = max(self.taken[first].start, self.taken[second].start)
            message = f"{ids[0]} and {ids[1]} {_too_close(short, rule, gap_x, gap_y, deck)}."
            yield _broken(self.module, rule, ids, short, message)

    def keep_outs(self) -> Iterator[Violation]:
        areas = self.module.keep_out
        for row, column, depth in sorted(too_close(self.shapes, outlines(areas))):
            item, area = self.items[row], areas[column]
            if decks := [deck for deck in self.taken[row] if covers_deck(area, deck)]:
                yield Violation(
                    rule="keep_out",
                    module=self.module.id,
                    items=(item.id,),
                    keep_out=(area.id,),
                    amount=depth,
                    message=f"{item.id} reaches {metres(depth)} into '{area.id}' "
                    f"on deck {decks[0]}.",
                )

    def _share_a_deck(self, first: int, second: int) -> bool:
        one, other = self.taken[first], self.taken[second]
        return one.start < other.stop and other.start < one.stop


def _too_close(shortfall: float, rule: str, gap_x: float, gap_y: float, deck: int) -> str:
    if gap_x == gap_y == 0:
        return f"overlap by {metres(shortfall)} on deck {deck}"
    gap = metres(gap_x) if gap_x == gap_y else f"{metres(gap_x)} along x or {metres(gap_y)} along y"
    name = "the spacing" if rule == "spacing" else "their safety distance"
    return f"are {metres(shortfall)} too close on deck {deck}: {name} is {gap}"


def _item_rules(module: Module, item: Item, at: Placement) -> Iterator[Violation]:
    def broken(rule: str, amount: float, fault: str) -> Violation:
        return _broken(module, rule, (item.id,), amount, f"{item.id} {fault}.")

    count = decks_of(module).count
    if not 1 <= at.deck <= count:
        fault = f"is on deck {at.deck}, but the module has {counted(count, 'deck')}"
        yield broken("decks", max(at.deck - count, 1 - at.deck), fault)
    if item.allowed_decks is not None and at.deck not in item.allowed_decks:
        nearest = min((abs(at.deck - deck) for deck in item.allowed_decks), default=1)
        fault = f"may not stand on deck {at.deck} (allowed: {listed(item.allowed_decks)})"
        yield broken("allowed_decks", nearest, fault)
    if at.rotated and not item.rotatable:
        yield broken("rotatable", 1, "is rotated, but may not be")
    if lock := item.locked_at:
        moved = max(abs(at.x - lock.x), abs(at.y - lock.y))
        if at.deck != lock.deck:
            fault = f"is on deck {at.deck} but locked to deck {lock.deck}"
            yield broken("locked_at", abs(at.deck - lock.deck), fault)
        elif moved > TOLERANCE:
            yield broken("locked_at", moved, f"is {metres(moved)} from where it is locked")
        elif at.rotated != lock.rotated:
            yield broken("locked_at", 1, "is turned from how it is locked")


def _broken(
    module: Module, rule: str, items: tuple[str, ...], amount: float, message: str
) -> Violation:
    return Violation(rule=rule, module=module.id, items=items, amount=amount, message=message)
