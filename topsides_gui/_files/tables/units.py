"""The units that a header or a cell may name, as multiples of the project's own."""

import re
import unicodedata
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

METRES, TONNES, PER_METRE = "m", "t", "cost/m"
INCHES, TONNES_PER_HOUR, KG_PER_CUBIC_METRE = "in", "t/h", "kg/m³"


class Basis(Enum):
    """What else is needed to convert a value, once its factor is applied."""

    PLAIN = auto()
    VOLUME = auto()  # a flow in m³/h, which needs the density
    STANDARD_VOLUME = auto()  # a flow of gas, which needs a molar mass that no list field holds
    DN = auto()  # a nominal size in mm, which is looked up


class Unit(NamedTuple):
    name: str
    factor: Decimal = Decimal(1)
    basis: Basis = Basis.PLAIN


def _table(names_by_factor: dict[str, str]) -> dict[str, Decimal]:
    return {
        name: Decimal(factor) for factor, names in names_by_factor.items() for name in names.split()
    }


_INCH = "in inch inches pol pulg zoll \" ” '' \u2032\u2032"
_MILLIMETRE = "mm millimetre millimetres millimeter millimeters"
_LENGTHS = _table(
    {
        "1": "m metre metres meter meters mtr 미터",
        "0.001": _MILLIMETRE,
        "0.01": "cm centimetre centimetres centimeter centimeters",
        "1000": "km",
        "0.3048": "ft feet foot ' ’ \u2032 ft-in",
        "0.0254": _INCH,
        "0.9144": "yd yard yards",
    }
)
_WEIGHTS = _table(
    {
        "1": "t te mt tonne tonnes ton tons metricton metrictons metrictonnes 톤",
        "1000": "kt",
        "0.001": "kg kgs kgf kilogram kilograms kilogrammes",
        "0.101971621297793": "kn",  # at standard gravity
        "0.000001": "g gram grams",
        "0.00045359237": "lb lbs lbm pound pounds",
        "0.45359237": "kip kips klb",
        "0.90718474": "st shortton shorttons",
        "1.0160469088": "lt longton longtons",
    }
)
_CUBIC_METRES = _table(
    {
        "1": "m3 am3 cum",
        "0.001": "l litre litres liter liters dm3",
        "0.000001": "cm3 cc ml",
        "0.028316846592": "ft3 cf acf cuft",
        "0.003785411784": "gal usgal",
        "0.158987294928": "bbl bbls b stb",
        "158.987294928": "kbbl kb",
    }
)
_STANDARD_VOLUME = re.compile(r"[km]{0,2}(?:[sn]m3|scf)(?:/?[a-z]+)?")
_PER_HOUR = _table({"3600": "s sec", "60": "min", "1": "h hr hour"})
_DAY = ("d", "day")
_ABBREVIATIONS = {
    **dict.fromkeys(("bpd", "bopd", "bwpd", "blpd"), "bbl/d"),
    **dict.fromkeys(("gpm", "usgpm"), "gal/min"),
    **dict.fromkeys(("cfm", "acfm"), "ft3/min"),
    "kbpd": "kbbl/d",
    "tph": "t/h",
    "tpd": "t/d",
    "pph": "lb/h",
    "lpm": "l/min",
}
_NOT_PART_OF_A_NAME = re.compile(r"^\W*in\s+(?=\w)|[\s.^()\[\]]")
_RATIO = re.compile(r"(.*)(?:/|per)(.+)")
_THOUSANDS = re.compile(r"[x×]1000(\D.*)")

COMMON_UNITS = {
    METRES: ("m", "mm", "cm", "ft", "in"),
    TONNES: ("t", "kg", "lb", "kN", "kip", "short ton"),
    PER_METRE: ("cost/m", "cost/ft"),
    INCHES: ("in", "DN"),
    TONNES_PER_HOUR: ("t/h", "kg/h", "kg/s", "t/d", "lb/h", "m³/h", "m³/d", "bbl/d", "gpm"),
    KG_PER_CUBIC_METRE: ("kg/m³", "lb/ft³", "SG"),
}
"""What a user is offered for each of the project's units."""


@lru_cache(maxsize=4096)
def unit_called(name: str, own_unit: str) -> Unit | None:
    """The unit `name`, if it measures the same thing as `own_unit`."""
    plain = _NOT_PART_OF_A_NAME.sub("", unicodedata.normalize("NFKC", name).casefold())
    if (found := _THOUSANDS.fullmatch(plain)) and (unit := unit_called(found[1], own_unit)):
        return Unit(name.strip(), 1000 * unit.factor, unit.basis)
    ratio = _RATIO.fullmatch(_ABBREVIATIONS.get(plain, plain))
    above, below = ratio.groups() if ratio else ("", "")
    factor, basis = None, Basis.PLAIN
    if own_unit in (METRES, TONNES):
        factor = (_LENGTHS if own_unit == METRES else _WEIGHTS).get(plain)
    elif own_unit == PER_METRE and below in _LENGTHS and above not in _WEIGHTS:
        factor = 1 / _LENGTHS[below]
    elif own_unit == INCHES and plain in (*_INCH.split(), "nps"):
        factor = Decimal(1)
    elif own_unit == INCHES and plain in (*_MILLIMETRE.split(), "dn"):
        factor, basis = Decimal(1), Basis.DN
    elif own_unit == TONNES_PER_HOUR and _STANDARD_VOLUME.fullmatch(plain):
        factor, basis = Decimal(1), Basis.STANDARD_VOLUME
    elif own_unit == TONNES_PER_HOUR and (below in _PER_HOUR or below in _DAY):
        amount = _WEIGHTS.get(above) or _CUBIC_METRES.get(above)
        factor = amount and (amount / 24 if below in _DAY else amount * _PER_HOUR[below])
        basis = Basis.PLAIN if above in _WEIGHTS else Basis.VOLUME
    elif own_unit == KG_PER_CUBIC_METRE and plain in ("sg", "specificgravity"):
        factor = Decimal(1000)
    elif own_unit == KG_PER_CUBIC_METRE and above in _WEIGHTS and below in _CUBIC_METRES:
        factor = 1000 * _WEIGHTS[above] / _CUBIC_METRES[below]
    return Unit(name.strip(), factor, basis) if factor else None


def factor_of(name: str, own_unit: str) -> Decimal | None:
    """How many of `own_unit` make one `name`, or None if no factor alone converts it."""
    unit = unit_called(name, own_unit)
    return unit.factor if unit and unit.basis is Basis.PLAIN else None


def is_unit(name: str) -> bool:
    return any(unit_called(name, own_unit) for own_unit in COMMON_UNITS)


def converted(value: float, factor: Decimal) -> float:
    """In decimal arithmetic, so that 3300 mm is 3.3 m and not 3.3000000000000003."""
    return value if factor == 1 else float(Decimal(repr(value)) * factor)
