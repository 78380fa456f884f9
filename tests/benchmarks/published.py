"""Published values of public instances, by the name of the project file that `convert` writes.

Each pair counts once, so the values of QAPLIB and of Palubeckis are halved. A source with a slash
is a repository on GitHub that holds both the instance and its value.
"""

from typing import NamedTuple


class Published(NamedTuple):
    value: float
    status: str
    source: str


_QAPLIB = "QAPLIB (Burkard, Karisch and Rendl)"
_QAP = "didoudiaz/QAP-instances"
_SINGLE_ROW = "DarthPellegrini/SRFLP"
_CLASSIC_ROW = "the single-row literature; the instance is in xgillard/ddo"
_FREE_SHAPES = "linkaibabba/HPSO4UAFLP"

PUBLISHED = {
    # convert zones
    "nug12": Published(289, "proven", _QAPLIB),
    "nug20": Published(1_285, "proven", _QAPLIB),
    "scr20": Published(55_015, "proven", _QAPLIB),
    "nug22": Published(1_798, "proven", _QAPLIB),
    "nug30": Published(3_062, "proven", _QAPLIB),
    "tho30": Published(74_968, "proven", _QAPLIB),
    "ste36a": Published(4_763, "proven", _QAPLIB),
    "sko42": Published(7_906, "proven", _QAPLIB),
    "wil50": Published(24_408, "best known", _QAPLIB),
    "sko64": Published(24_249, "best known", _QAPLIB),
    "sko100a": Published(76_001, "best known", _QAPLIB),
    "zones-palubeckis100": Published(7_504_497, "proven", f"{_QAP}, as Palubeckis/Inst100"),
    # convert decks
    "decks2-kra30a": Published(44_450, "proven", _QAPLIB),
    # convert rows
    "row-S9": Published(2_469.5, "proven", _CLASSIC_ROW),
    "row-S11": Published(6_933.5, "proven", _CLASSIC_ROW),
    "row-P15": Published(6_305, "proven", _CLASSIC_ROW),
    "row-P18": Published(10_650.5, "proven", _CLASSIC_ROW),
    "row-H20": Published(15_549, "proven", _CLASSIC_ROW),
    "row-sko42_2": Published(216_120.5, "best known", _SINGLE_ROW),
    "row-AKV60_1": Published(1_477_834, "best known", _SINGLE_ROW),
    # convert rows --rows 2, and --rows 5
    "rows2-AKV70_5": Published(2_109_652.5, "best known", "GRAFO-URJC/DRFLP, as A70_05"),
    "rows5-sko56_5": Published(118_211.5, "best known with no gaps", "rmartinsanta/ac-SFMRFLP"),
    # Not made by `convert`: each shape is fixed as in a posted layout, on a floor a quarter longer
    # each way. The value is that layout's cost.
    "frozen-SC30": Published(3_431.078, "upper bound", _FREE_SHAPES),
    "frozen-Du62": Published(3_605_513.672, "upper bound", _FREE_SHAPES),
}
