"""The units that a header or a cell may name, as multiples of metres and tonnes."""

import re
import unicodedata
from decimal import Decimal

METRES, TONNES, PER_METRE = "m", "t", "cost/m"

_LENGTHS = {
    "1": "m metre metres meter meters 미터",
    "0.001": "mm millimetre millimetres millimeter millimeters",
    "0.01": "cm centimetre centimetres centimeter centimeters",
    "1000": "km",
    "0.3048": "ft feet foot ' ’",
    "0.0254": 'in inch inches "',
    "0.9144": "yd yard yards",
}
_WEIGHTS = {
    "1": "t te mt tonne tonnes ton tons metricton metrictons metrictonnes 톤",
    "0.001": "kg kgs kgf kilogram kilograms",
    "0.101971621297793": "kn",  # at standard gravity
    "0.000001": "g gram grams",
    "0.00045359237": "lb lbs pound pounds",
    "0.45359237": "kip kips",
    "0.90718474": "st shortton shorttons",
    "1.0160469088": "lt longton longtons",
}
_FACTORS = {
    unit: {name: Decimal(factor) for factor, names in table.items() for name in names.split()}
    for unit, table in ((METRES, _LENGTHS), (TONNES, _WEIGHTS))
}
_NOT_PART_OF_A_NAME = re.compile(r"^\W*in\s+(?=\w)|[\s.()\[\]]")
_PER = re.compile(r".*(?:/|per)(.+)")


def factor_of(name: str, unit: str) -> Decimal | None:
    """How many of our `unit` make one `name`, or None if that is no such unit."""
    name = _NOT_PART_OF_A_NAME.sub("", unicodedata.normalize("NFKC", name).casefold())
    if unit != PER_METRE:
        return _FACTORS.get(unit, {}).get(name)
    length = _FACTORS[METRES].get(per[1]) if (per := _PER.fullmatch(name)) else None
    return length and 1 / length


def is_unit(name: str) -> bool:
    return any(factor_of(name, unit) for unit in (METRES, TONNES, PER_METRE))


def converted(value: float, factor: Decimal) -> float:
    """In decimal arithmetic, so that 3300 mm is 3.3 m and not 3.3000000000000003."""
    return value if factor == 1 else float(Decimal(repr(value)) * factor)
