"""The letters of a relationship (REL) chart, as closeness values."""

import re

SCALE = {"A": 8.0, "E": 6.0, "I": 4.0, "O": 2.0, "U": 0.0, "X": 0.0}
KEEP_APART = "X"
SEPARATIONS_ADVICE = "To keep two modules apart, give them a distance under Separations."

_RATING = re.compile(r"([AEIOU]|XX?)(?:[\s/(:-]*\d[\d\s,/]*\)?)?")  # reason codes may follow


def rating_in(text: str) -> str | None:
    found = _RATING.fullmatch(text.strip()[:40].upper())
    return found[1][0] if found else None


def ratings_remark(letters: set[str]) -> str:
    scale = ", ".join(f"{letter} {value:g}" for letter, value in SCALE.items())
    return (
        f"Read the REL letters as {scale}. {SEPARATIONS_ADVICE * (KEEP_APART in letters)}".strip()
    )
