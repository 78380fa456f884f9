"""What a column's header says: the fields that it may name, and the unit of its cells."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from topsides_gui._files.tables.mapping.vocabulary import FILLERS, SPELLINGS, fields_of, names_of
from topsides_gui._files.tables.measures import sides_named_in
from topsides_gui._files.tables.table import Column, Kind
from topsides_gui._files.tables.units import PER_METRE, Unit, is_unit, unit_called

WHOLE, WITHOUT_FILLERS, IN_PART = range(3)
"""How much of a header a name accounts for."""

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_NOTE_MARK = re.compile(
    r"[(\[]?\b(?:see )?notes? ?\d[\d ,&]*[)\]]?|[(\[]\d[)\]]|\*+$|(?<![mt])[⁰¹²³⁴-⁹]+", re.I
)
_ABBREVIATIONS = {
    re.compile(r"(?<=\S) \(?rev(?:ision)?[. ]+\w{1,2}\b\)?"): "",
    re.compile(r"\b(?:(tl?) ?[/-] ?\1|s/s|(tan|tangent)[ /-]+(?:to[ -])?\2)\b"): "tt",
    re.compile(r"\b([ios])[./]([dg])\b\.?"): r"\1\2",
    re.compile(r"#|\bn[°º]"): " no ",
}
_NAMES_AND_UNITS = ("dn", "nps", "sg")
_HARMLESS = re.compile(r"[lwbhxy]|dry|wet|operating|total|min|centre|in|hold|tbc|[io]d|tt")


class Match(NamedTuple):
    """The lower, the likelier."""

    looseness: int
    rank: int


@dataclass(frozen=True)
class Label:
    text: str = ""
    readings: tuple[tuple[int, tuple[str, ...]], ...] = ()  # a looseness, and the words then left
    asides: tuple[str, ...] = ()  # what is in brackets, or a unit at the end
    group_asides: tuple[str, ...] = ()  # those of a header that spans several columns

    def unit_for(self, field: Column) -> Unit | None:
        """The unit that it states, if that suits the field."""
        asides = (name for aside in self.asides for name in (aside, *_parts(aside)))
        groups = (name for aside in self.group_asides for name in (aside, *_parts(aside)))
        words = (word for word in _words(self.text) if word in _NAMES_AND_UNITS)
        names = (*asides, *groups, *words, self.text)
        return next(filter(None, (unit_called(name, field.unit) for name in names)), None)

    def puzzle_for(self, kind: Kind, field: Column) -> str | None:
        """An aside that may be a unit, but is none that suits the field."""
        own = {word for name in names_of(kind, field) for word in _words(name)} | FILLERS
        for aside in self.asides if field.unit else ():
            is_currency = field.unit == PER_METRE and "/" not in aside
            if is_currency or unit_called(aside, field.unit) or sides_named_in(aside):
                continue
            others = (part for part in _parts(aside) if not unit_called(part, field.unit))
            words = _words(" ".join(others))
            if any(word not in own and not _HARMLESS.fullmatch(word) for word in words):
                return aside
        return None


@lru_cache(maxsize=4096)
def read_label(*rows: str) -> Label:
    """From a column's cell in each header row, such as Weight over Dry over kg."""
    texts = list(dict.fromkeys(" ".join(text[:200].split()) for text in rows if text.strip()))
    parts = [_split(text, is_below=index > 0) for index, text in enumerate(texts)]
    own = max((index for index, (bare, _) in enumerate(parts) if bare), default=0)
    bare = [word for words, _ in parts for word in words]
    asides = [aside for _, each in parts[own:] for aside in each]
    group_asides = [aside for _, each in parts[:own] for aside in each]
    explained = (part for aside in asides if not is_unit(aside) for part in _parts(aside))
    whole = bare + _words(" ".join(part for part in explained if not is_unit(part)))
    if any(map(sides_named_in, texts[own:])):
        readings = [(WHOLE, ["dimensions"]), (WITHOUT_FILLERS, whole)]
    else:
        readings = [(WHOLE, whole), *((WITHOUT_FILLERS, each) for each in _trimmed(whole))]
        for words in (bare, parts[own][0] if parts else []):
            readings += [(IN_PART, each) for each in (words, *_trimmed(words))]
    frozen = tuple((looseness, tuple(words)) for looseness, words in readings if words)
    return Label(" ".join(texts), frozen, tuple(asides), tuple(group_asides))


@lru_cache(maxsize=16384)
def matches(label: Label, kind: Kind) -> Mapping[Column, Match]:
    """The fields that the label may name."""
    found: dict[Column, Match] = {}
    states_unit = any(map(is_unit, label.asides + label.group_asides))
    for looseness, words in label.readings:
        for key in _keys(words):
            for field, (rank, needs_unit) in _index(kind).get(key, {}).items():
                # A cost is never guessed, and ID (mm) is an inside diameter.
                is_guess = needs_unit or (field.unit == PER_METRE and looseness == IN_PART)
                if (is_guess and not label.unit_for(field)) or (field.key == "id" and states_unit):
                    continue
                match = Match(looseness, rank)
                found[field] = min(match, found.get(field, match))
    # The unit decides between fields that share a name: W (t) is no width.
    suited = {field: match for field, match in found.items() if label.unit_for(field)}
    return suited if suited and all(field.unit for field in found) else found


def field_called(name: str, kind: Kind) -> Column | None:
    found = matches(read_label(name), kind)
    exact = (field for field in fields_of(kind) if field.key == name)
    return next(exact, None) or min(found, key=found.__getitem__, default=None)


@lru_cache(maxsize=4096)
def is_known_header(text: str) -> bool:
    return any(matches(read_label(text), kind) for kind in Kind)


def squashed(text: str) -> str:
    """Without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


def _split(text: str, *, is_below: bool) -> tuple[list[str], list[str]]:
    """The words of one cell, and its asides."""
    folded = unicodedata.normalize("NFKC", _NOTE_MARK.sub(" ", text))
    folded = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", folded).casefold()
    for pattern, short in _ABBREVIATIONS.items():
        folded = pattern.sub(short, folded)
    asides = [aside.strip() for aside in _BRACKETS.findall(folded) if aside.strip()]
    bare = _BRACKETS.sub(" ", folded).strip()
    if is_below and is_unit(bare) and bare not in _NAMES_AND_UNITS:
        return [], [*asides, bare]
    for gap in re.finditer(r"[ _,/-]+", bare):
        rest = bare[gap.end() :]
        if gap.start() and is_unit(rest) and rest not in _NAMES_AND_UNITS:
            return _words(bare[: gap.start()]), [*asides, rest]
    return _words(bare), asides


def _words(text: str) -> list[str]:
    return [SPELLINGS.get(word, word) for word in re.findall(r"[^\W_]+", text.casefold())]


def _parts(aside: str) -> list[str]:
    return re.findall(r"[^\s,;]+", aside)


def _trimmed(words: Sequence[str]) -> Iterator[list[str]]:
    """Without its fillers, or with just one of them, as Size is in Nominal line size."""
    fillers = [word for word in words if word in FILLERS]
    for kept in (*fillers, "") if fillers else ():
        yield [word for word in words if word == kept or word not in FILLERS]


def _keys(words: Iterable[str]) -> set[str]:
    """In any order, or run together as in TAGNO."""
    words = list(words)
    return {" ".join(sorted(set(words))), "".join(words)}


@cache
def _index(kind: Kind) -> Mapping[str, Mapping[Column, tuple[int, bool]]]:
    index: dict[str, dict[Column, tuple[int, bool]]] = {}
    for field in fields_of(kind):
        for rank, name in enumerate(names_of(kind, field)):
            for key in _keys(_words(name)) | {squashed(name)}:
                index.setdefault(key, {}).setdefault(field, (rank, name.endswith("?")))
    return index
