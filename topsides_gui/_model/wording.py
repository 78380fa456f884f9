"""How numbers, ids and hints read in messages, labels and reports."""

import difflib
from collections.abc import Iterable

UNKNOWN = "–"


def number(value: float | None, decimals: int = 2) -> str:
    """Grouped in thousands, with no trailing zeros: 28,173 or 0.25."""
    if value is None:
        return UNKNOWN
    text = f"{value:z,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def metres(value: float) -> str:
    """To the millimetre, or finer where that would read as zero."""
    return f"{number(value, 3 if abs(value) >= 1e-3 else 6)} m"


def tonnes(value: float) -> str:
    return f"{number(value, 3)} t"


def money(value: float | None, currency: str, decimals: int = 0) -> str:
    """A cost in the project's currency, if it names one: 28,173 USD."""
    return UNKNOWN if value is None else f"{number(value, decimals)} {currency}".strip()


def off_centre(y: float | None) -> str:
    """A transverse position with its side: 1.5 m to starboard."""
    if y is None:
        return UNKNOWN
    return f"{number(abs(y), 3)} m {side_of(y)}".strip()


def side_of(y: float | None) -> str:
    """Nothing on the centre line, to the millimetre."""
    if y is None or round(y, 3) == 0:
        return ""
    return "to port" if y > 0 else "to starboard"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[object], most: int = 8) -> str:
    """A, B and C; a long list ends with how many more there are."""
    words = [str(name) for name in names]
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1:,} more"]
    if len(words) < 2:
        return "".join(words) or "none"
    return f"{', '.join(words[:-1])} and {words[-1]}"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A hint that names the nearest known word, ready to append, or nothing."""
    by_folded = {each.casefold(): each for each in known}
    nearest = difflib.get_close_matches(word.casefold()[:100], by_folded, n=1)
    return f"; did you mean '{by_folded[nearest[0]]}'?" if nearest else ""
