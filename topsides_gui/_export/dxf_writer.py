"""Lines, text, blocks and dimensions in a DXF file, in metres."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence

import ezdxf.filemanagement
import ezdxf.units
import ezdxf.zoom
from ezdxf.enums import TextEntityAlignment

from topsides_gui._drawing.geometry import Box, Spot, union
from topsides_gui._drawing.shapes import Outline, Shape, pattern_lines
from topsides_gui._model.geometry import turned

_LAYER_COLOURS = {  # AutoCAD's colour numbers; any other layer is black or white
    "ZONES": 8,
    "GRID": 8,
    "MODULES": 5,
    "EQUIPMENT": 3,
    "EQUIPMENT-FROM-BELOW": 9,
    "PIPES": 4,
    "PIPES-UNROUTED": 144,
    "LINKS": 6,
    "BALANCE": 40,
    "PROBLEMS": 1,
}
_STYLE_COLOURS = {"ink": 7, "muted": 8, "pipe": 4, "caution": 30, "allowed": 94, "service": 163}
_RED = 1
_HIDDEN = 1  # an attribute's flag
_LINE_TYPES = {"DASHED": [0.45, 0.3, -0.15], "CENTER": [1.5, 1.0, -0.2, 0.1, -0.2]}
_LETTER_WIDTH = 0.8  # as a share of the text's height
_DIMENSION_STYLE = "TOPSIDES"
_DIMENSION_LOOK = {
    "dimtxt": 1, "dimtsz": 0.4, "dimasz": 0.4, "dimgap": 0.3, "dimexe": 0.5, "dimexo": 0.5,
    "dimtad": 1, "dimdec": 2, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1,
}  # fmt: skip
_MOST_PATTERN_LINES = 200
_MIDDLE = TextEntityAlignment.MIDDLE_CENTER


class DxfWriter:
    """Draws from `origin`. `text_height` sizes the symbols, patterns and dimensions too."""

    def __init__(self) -> None:
        self._document = ezdxf.filemanagement.new("R2010", units=ezdxf.units.M)
        self._document.styles.get("Standard").dxf.font = "arial.ttf"
        for name, pattern in _LINE_TYPES.items():
            self._document.linetypes.add(name, pattern)
        self._document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=dict(_DIMENSION_LOOK))
        self._dimension_scales: list[float] = []
        self._space = self._document.modelspace()
        self._block_names: dict[tuple[str, ...], str] = {}
        self._extents = [Box(0, 0, 0, 0)]
        self.origin: Spot = (0.0, 0.0)
        self.text_height = 1.0

    def box(self, layer: str, box: Box, **look: object) -> None:
        self._extents.append(box.moved(*self.origin))
        self.line(layer, _corners(box), closed=True, **look)

    def line(
        self, layer: str, spots: Iterable[Spot], *, closed: bool = False, **look: object
    ) -> None:
        points = [self._placed(spot) for spot in spots]
        if len(set(points)) > 1:
            self._space.add_lwpolyline(points, close=closed, dxfattribs=self._on(layer) | look)

    def circle(self, layer: str, centre: Spot, radius: float) -> None:
        self._space.add_circle(self._placed(centre), radius, dxfattribs=self._on(layer))

    def shape(self, shape: Shape) -> None:
        """What a rule adds to the drawing, on the layer of its style."""
        style, unit = shape.style, self.text_height / 8  # for one device unit
        layer = style.layer
        if layer not in self._document.layers:
            self._document.layers.add(
                layer, color=_LAYER_COLOURS.get(layer, _STYLE_COLOURS[style.colour])
            )
        look: dict[str, object] = {"color": _RED} if shape.broken else {}
        dashed = look | {"linetype": "DASHED"} if style.dashes else look
        x, y = shape.box.centre
        if style.symbol:
            for outline in (*style.symbol.hollow, *style.symbol.solid):
                offsets = (turned(a * unit, b * unit, shape.facing) for a, b in outline)
                self.line(layer, [(x + a, y + b) for a, b in offsets], closed=True, **look)
        elif style.is_line:
            self.line(layer, shape.points, closed=False, **dashed)
        else:
            box = shape.box
            self.box(layer, box, **dashed)
            pitch = max(10 * unit, (box.length + box.width) / _MOST_PATTERN_LINES)
            for line in pattern_lines(style.pattern, box, pitch, box):
                self.line(layer, line, closed=False, **look)
        if style.symbol or style.is_line:
            self.note(layer, shape.label, (x + 9 * unit, y + 3 * unit), 0.7 * self.text_height)
        elif style.on_top:
            below = shape.box.left, shape.box.bottom - 1.4 * self.text_height
            self.note(layer, shape.label, below, self.text_height)
        else:
            self.tag(layer, shape.label, _label_room(shape.box))

    def block(
        self,
        key: tuple[str, ...],
        size: Box,
        outlines: Iterable[Outline],
        attributes: Sequence[str],
    ) -> str:
        """Define the block for `key`, once, and return its name. Its attributes are hidden."""
        if key not in self._block_names:
            name = stem = re.sub(r"[^\w-]+", "_", "_".join(key))[:200]
            copies = 1
            while name in self._document.blocks:  # names ignore case, and lose their punctuation
                name = f"{stem}_{(copies := copies + 1)}"
            self._block_names[key], block = name, self._document.blocks.new(name)
            block.add_lwpolyline(_corners(size), close=True)
            for outline in outlines:
                block.add_lwpolyline(outline)
            for tag in attributes:
                block.add_attdef(tag, height=self.text_height, dxfattribs={"flags": _HIDDEN})
        return self._block_names[key]

    def insert(
        self,
        layer: str,
        name: str,
        box: Box,
        facing: int,
        attributes: Mapping[str, str],
        broken: bool,
    ) -> None:
        """`box` is where the turned block lies."""
        look = self._on(layer) | {"rotation": 90 * facing} | ({"color": _RED} if broken else {})
        reference = self._space.add_blockref(name, self._placed(box.centre), dxfattribs=look)
        hidden = self._on("TAGS") | {"height": self.text_height, "flags": _HIDDEN}
        for tag, text in attributes.items():
            reference.add_attrib(tag, _literal(text), self._placed(box.centre), dxfattribs=hidden)

    def dimension(self, start: Spot, end: Spot, axis: int, at: float) -> None:
        """The distance along x (0) or y (1), with its line at the other coordinate `at`."""
        self._dimension_scales.append(self.text_height)
        self._space.add_linear_dim(
            base=self._placed((at, start[1]) if axis else (start[0], at)),
            p1=self._placed(start),
            p2=self._placed(end),
            angle=90 * axis,
            dimstyle=_DIMENSION_STYLE,
            override={"dimscale": self.text_height},
            dxfattribs=self._on("DIMENSIONS"),
        ).render()

    def tag(self, layer: str, text: str, box: Box, largest: float | None = None) -> None:
        """In the middle of a box, along its longer side."""
        self._write(layer, text, box.centre, *self._fitted(text, box, largest), _MIDDLE)

    def note(self, layer: str, text: str, start: Spot, height: float) -> None:
        x, y = self._placed(start)
        self._extents.append(Box(x, y, x + len(text) * height * _LETTER_WIDTH, y + height))
        self._write(layer, text, start, height, 0, TextEntityAlignment.LEFT)

    def to_bytes(self) -> bytes:
        seen = union(self._extents)  # ezdxf's own measure takes longer than all the drawing
        seen = seen.grown(1 + seen.length / 20, 1 + seen.width / 20)
        ezdxf.zoom.window(self._space, seen[:2], seen[2:])
        # LibreCAD draws every dimension anew, with the header's style and no other.
        look = _DIMENSION_LOOK | {"dimscale": min(self._dimension_scales, default=1.0)}
        for name, value in look.items():
            self._document.header[f"${name.upper()}"] = value
        stream = io.StringIO()
        self._document.write(stream)
        return self._document.encode(stream.getvalue())

    def _fitted(self, text: str, box: Box, largest: float | None = None) -> tuple[float, float]:
        short, long = sorted((box.length, box.width))
        height = min(
            short * 0.4, long / (_LETTER_WIDTH * (len(text) + 1)), largest or self.text_height
        )
        return height, 90 if box.width > 1.2 * box.length else 0

    def _write(
        self,
        layer: str,
        text: str,
        at: Spot,
        height: float,
        turn: float,
        align: TextEntityAlignment,
    ) -> None:
        if text:
            entity = self._space.add_text(
                _literal(text), height=height, rotation=turn, dxfattribs=self._on(layer)
            )
            entity.set_placement(self._placed(at), align=align)

    def _on(self, layer: str) -> dict[str, object]:
        if layer not in self._document.layers:
            self._document.layers.add(layer, color=_LAYER_COLOURS.get(layer, 7))
        return {"layer": layer}

    def _placed(self, spot: Spot) -> Spot:
        return self.origin[0] + spot[0], self.origin[1] + spot[1]


def _label_room(box: Box) -> Box:
    """Half of a long strip, since the middle of a walkway is often the middle of the deck."""
    x, y = box.centre
    if box.length > 8 * box.width:
        return box._replace(right=x)
    return box._replace(top=y) if box.width > 8 * box.length else box


def _corners(box: Box) -> list[Spot]:
    return [box[:2], (box.right, box.bottom), box[2:], (box.left, box.top)]


def _literal(text: str) -> str:
    """CAD reads %%c, ^J, \\U+0041 and %<field>% as codes, so escape whatever would start one."""
    text = re.sub(r"[\x00-\x1f]+", " ", text[:250]).replace("^", "^ ")
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)
    return text.replace("%", "%%%") if re.search("%[%<]", text) else text
