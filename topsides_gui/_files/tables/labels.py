"""What one header says: the column that it names, and the unit of the cells below it."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache

from topsides_gui._files.tables.table import Column
from topsides_gui._files.tables.units import PER_METRE, factor_of, is_unit

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_QUALIFIERS = re.compile(
    r"[lwbhxy]|dry|wet|oper\w*|op|total|gross|max\w*|min\w*|overall|oa|approx|est\w*|cent\w\w|in"
)


@dataclass(frozen=True)
class Label:
    text: str
    names: tuple[str, ...] = ()  # what it may be called in a list of synonyms, the fullest first
    asides: tuple[str, ...] = ()  # in brackets, or a unit at the end
    group_asides: tuple[str, ...] = ()  # those of a header that spans several columns

    def unit_for(self, column: Column) -> tuple[str, Decimal] | None:
        """The unit that it states, with its factor, if that suits the column."""
        for aside in self.asides + self.group_asides:
            for name in (aside, *_words(aside)):
                if factor := factor_of(name, column.unit):
                    return name, factor
        return None

    def puzzle_for(self, column: Column) -> str | None:
        """An aside that may be a unit, but is none that suits the column."""
        if not column.unit:
            return None
        for aside in self.asides:
            if factor_of(aside, column.unit) or (column.unit == PER_METRE and "/" not in aside):
                continue
            for word in _words(aside):
                harmless = _QUALIFIERS.fullmatch(word) or squashed(word) in ranks_of(column)
                if not harmless and not factor_of(word, column.unit):
                    return aside
        return None


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    text = " ".join(text[:200].split())
    folded = unicodedata.normalize("NFKC", text).casefold()
    asides = [aside.strip() for aside in _BRACKETS.findall(folded) if aside.strip()]
    bare = _BRACKETS.sub(" ", folded).strip()
    for gap in re.finditer(r"[ _,/]+", bare):
        if gap.start() and is_unit(bare[gap.end() :]):
            asides.append(bare[gap.end() :])
            bare = bare[: gap.start()]
            break
    words = " ".join(word for aside in asides for word in _words(aside) if not is_unit(word))
    names = map(squashed, (folded, words + bare, bare + words, bare))
    return Label(text, tuple(dict.fromkeys(filter(None, names))), tuple(asides))


def stacked_label(upper: str, lower: str) -> Label:
    """A header in two rows, such as Dimensions (mm) over Length, or Weight over kg."""
    if not upper.strip() or not lower.strip() or upper == lower:
        return read_label(lower if lower.strip() else upper)
    if is_unit(lower):
        return read_label(f"{upper} [{lower.strip().strip('()[]')}]")
    group, own = read_label(upper), read_label(lower)
    joined = [
        name
        for first in group.names[-1:]
        for second in own.names[-1:]
        for name in (first + second, second + first)
    ]
    return Label(own.text, (*joined, *own.names), own.asides, group.asides)


def matches(label: Label, columns: tuple[Column, ...]) -> Iterator[tuple[tuple[int, int], Column]]:
    """The columns that the label may name, each with a rank; the lowest is the likeliest."""
    index = _index(columns)
    for looseness, name in enumerate(label.names):
        for column in index.get(name, ()):
            # A header that matches only once a word is dropped yields to one that matches whole.
            dropped = looseness > 0 and any(not is_unit(aside) for aside in label.asides)
            yield (int(dropped and name == label.names[-1]), ranks_of(column)[name]), column


@cache
def ranks_of(column: Column) -> Mapping[str, int]:
    ranks = dict.fromkeys((squashed(column.key), squashed(column.header)), 0)
    for rank, synonym in enumerate(column.synonyms, 1):
        ranks.setdefault(squashed(synonym), rank)
    return ranks


def squashed(text: str) -> str:
    """Without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


@cache
def _index(columns: tuple[Column, ...]) -> Mapping[str, list[Column]]:
    index: dict[str, list[Column]] = {}
    for column in columns:
        for name in ranks_of(column):
            index.setdefault(name, []).append(column)
    return index


def _words(aside: str) -> list[str]:
    return re.findall(r"[^\s,;.]+", aside)
