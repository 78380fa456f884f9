"""What to tell the user when a search finds nothing valid."""

from topsides_gui._verify.violation import Violation

_MORE_ROOM = "enlarge the decks, add a deck, or move an item to another module"
_ON_DECKS = {
    "spacing": f"reduce the spacing, {_MORE_ROOM}",
    "edge_margin": f"reduce the edge margin, {_MORE_ROOM}",
    "separation": "shorten a safety distance",
    "keep_out": "shrink or move a keep-out area",
    "service": f"reduce a service depth, {_MORE_ROOM}",
    "min_drop": "ask for less fall, add a deck, or move the item at the line's other end",
    "bank": "take an item out of its bank",
    "max_load": "raise the deck load or add a deck",
    "max_offset": "let the centre of gravity be further from the deck's centre",
    "max_vcg": "let the centre of gravity be higher",
}
_ON_THE_PLAN = {
    "max_tcg": "raise the cap on TCG",
    "separation": "shorten a separation between modules",
    "within": "let two modules be further apart",
    "lcg": "widen the limits on LCG",
    "allowed_zones": "allow more zones",
    "max_weight": "raise a zone's weight limit",
    "decks_fit": "enlarge a zone or shrink the module's decks",
}


def nothing_valid(module: str | None, broken: list[Violation], proven: bool) -> list[Violation]:
    """A summary with what to relax, then the rules that the least broken layout breaks."""
    remedies = _ON_THE_PLAN if module is None else _ON_DECKS
    advice = dict.fromkeys(remedies[each.rule] for each in broken if each.rule in remedies)
    subject = "the modules" if module is None else "the equipment"
    if proven:
        verdict, options = f"It is proven that {subject} can have no valid layout.", [*advice]
    else:
        verdict = f"The search found no valid layout of {subject}, though one may exist."
        options = ["search for longer", *advice]
    message = f"{verdict} You could {'; '.join(options)}{'; or ' if options else ''}lift a lock."
    return [Violation(rule="no_valid_layout", module=module, message=message), *broken]
