"""What kind of equipment an item is, told from its type, its name or its tag.

Review, colours and 3D shapes use this. No rule and no cost depends on it.
"""

import re
from enum import StrEnum
from functools import lru_cache

from topsides_gui._model.project import Item


class EquipmentClass(StrEnum):
    VESSEL = "vessel"
    COLUMN = "column"
    TANK = "tank"
    FILTER = "filter"
    EXCHANGER = "exchanger"
    AIR_COOLER = "air cooler"
    PUMP = "pump"
    COMPRESSOR = "compressor"
    TURBINE = "turbine"
    OTHER = "other"


# Regular expressions for whole words. The plural is added.
_WORDS = {
    EquipmentClass.AIR_COOLER: r"air[ -]?(?:fin[ -]?)?cool(?:er|ed(?: \w+){0,2})|fin[ -]?fan",
    EquipmentClass.VESSEL: "vessel|separator|drum|scrubber|coalescer|degasser|treater|desalter"
    "|receiver|accumulator|pot|reactor|hydrocyclone|flotation unit",
    EquipmentClass.COLUMN: "column|tower|contactor|absorber|stripper|deaerator|regenerator",
    EquipmentClass.TANK: "tank|sump",
    EquipmentClass.FILTER: "filter|strainer",
    EquipmentClass.EXCHANGER: "exchanger|(?:after|inter|pre|re)?(?:cooler|heater)|condenser"
    "|reboiler|chiller|hx",
    EquipmentClass.PUMP: "pump",
    EquipmentClass.COMPRESSOR: "compressor|blower",
    EquipmentClass.TURBINE: "turbine|generator|gtg",
}
_PATTERNS = {kind: re.compile(rf"\b(?:{words})s?\b") for kind, words in _WORDS.items()}
_TAG_LETTERS = {
    EquipmentClass.VESSEL: "V D VA VD VG VS VZ",
    EquipmentClass.TANK: "TK TA TB",
    EquipmentClass.FILTER: "F FL",
    EquipmentClass.EXCHANGER: "E HX HE HA HB",
    EquipmentClass.AIR_COOLER: "AC EA",
    EquipmentClass.PUMP: "P PA PU",
    EquipmentClass.COMPRESSOR: "K KA",
    EquipmentClass.TURBINE: "G GT GTG",
}
_BY_TAG = {each: kind for kind, letters in _TAG_LETTERS.items() for each in letters.split()}
_TAG = re.compile(r"(?<![A-Z])([A-Z]{1,3})[-_ ]?\d{2,}(?![-_ ]?[A-Z]{1,3}[-_ ]?\d)")


def classify(item: Item) -> EquipmentClass:
    return _by_words(item.type) or _by_words(item.name) or _by_tag(item.id) or EquipmentClass.OTHER


def stands_upright(item: Item) -> bool:
    """Whether a round item, such as a vessel, has its axis vertical."""
    longer, shorter = max(item.length, item.width), min(item.length, item.width)
    return longer < 1.25 * shorter or (item.height or 0.0) > longer


@lru_cache(maxsize=4096)
def _by_words(text: str) -> EquipmentClass | None:
    """The last noun decides, as in "compressor suction scrubber", and then the longest phrase."""
    subject = re.split(r"\(|\b(?:for|to|from|of|with)\b", text.casefold().replace("_", " "))[0]
    found = [
        (match.end(), -match.start(), kind)
        for kind, pattern in _PATTERNS.items()
        for match in pattern.finditer(subject)
    ]
    return max(found)[2] if found else None


def _by_tag(tag: str) -> EquipmentClass | None:
    """Letters that mean different things to different companies, such as C and T, tell nothing."""
    match = _TAG.search(tag.upper())
    return _BY_TAG.get(match[1]) if match else None
