"""Drawing a small graph in columns, as SVG or as DOT."""

from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import escape

_WIDTH, _HEIGHT, _GAP_X, _GAP_Y, _MARGIN, _TOP = 236, 42, 56, 10, 16, 64
_LETTERS = 36
_COLOURS = {
    "focus": ("#fdf0d0", "#8a6100"),
    "plain": ("#f4f5f7", "#697080"),
    "bad": ("#fde3e1", "#b3261e"),
    "good": ("#e1f3e4", "#256b36"),
}
_DASHES = {"narrower": "", "draws": "6 3", "parallel": "6 3", "applies": "2 3", "barred": "2 3", "witness": ""}


class Box(NamedTuple):
    column: int
    label: str
    detail: str = ""
    tone: str = "plain"


@dataclass
class Drawing:
    """Boxes in headed columns. An arrow runs between the boxes at two positions, and has a kind."""

    title: str
    headings: list[str]
    boxes: list[Box] = field(default_factory=list)
    arrows: list[tuple[int, int, str]] = field(default_factory=list)

    def add(self, box: Box, after: int | None = None, kind: str = "narrower") -> int:
        """Add a box, and give its position."""
        self.boxes.append(box._replace(label=printable(box.label), detail=printable(box.detail)))
        if after is not None:
            self.arrows.append((after, len(self.boxes) - 1, kind))
        return len(self.boxes) - 1

    def dot(self) -> str:
        lines = [
            f"digraph {_quoted(printable(self.title))} {{",
            "  rankdir=LR;",
            '  node [shape=box, style="rounded,filled"];',
        ]
        for position, box in enumerate(self.boxes):
            fill, ink = _COLOURS[box.tone]
            label = _quoted("\n".join(filter(None, (box.label, box.detail))))
            lines.append(f'  n{position} [label={label}, fillcolor="{fill}", color="{ink}"];')
        for tail, head, kind in self.arrows:
            lines.append(f"  n{tail} -> n{head}" + (f' [label="{kind}", style=dashed];' if _DASHES[kind] else ";"))
        return "\n".join([*lines, "}\n"])

    def svg(self) -> str:
        columns = sorted({box.column for box in self.boxes})
        corners = self._corners(columns)
        width = max((x for x, _ in corners), default=_WIDTH) + _WIDTH + _MARGIN
        height = max((y for _, y in corners), default=0) + _HEIGHT + _MARGIN
        title = escape(printable(self.title))
        lines = [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#1c1f26">',
            f'<title>{title}</title><rect width="{width}" height="{height}" fill="#fff"/>',
            f'<text x="{_MARGIN}" y="26" font-size="15" font-weight="bold">{title}</text>',
        ]
        for order, column in enumerate(columns):
            x = _MARGIN + order * (_WIDTH + _GAP_X)
            lines.append(f'<text x="{x}" y="{_TOP - 10}" fill="#565c69">{escape(self.headings[column])}</text>')
        lines += [_arrow(corners[tail], corners[head], kind) for tail, head, kind in self.arrows]
        lines += [_box(box, *corner) for box, corner in zip(self.boxes, corners, strict=True)]
        return "\n".join([*lines, "</svg>\n"])

    def _corners(self, columns: list[int]) -> list[tuple[int, int]]:
        """Each box takes the next free row of its column, but none above a box that leads to it.

        The columns between the ends of an arrow keep that row free, so that no arrow runs behind a box.
        """
        free = dict.fromkeys(columns, 0)
        rows: list[int] = []
        for position, box in enumerate(self.boxes):
            tails = [tail for tail, head, _ in self.arrows if head == position and tail < position]
            start = min((self.boxes[tail].column for tail in tails), default=box.column)
            crossed = [box.column, *(column for column in columns if start < column < box.column)]
            # A focus in the first column starts a tree, below all that is drawn so far.
            taken = [free[column] for column in (columns if (box.column, box.tone) == (0, "focus") else crossed)]
            rows.append(max(taken + [rows[tail] for tail in tails[:1]]))
            free |= dict.fromkeys(crossed, rows[-1] + 1)
        return [
            (_MARGIN + columns.index(box.column) * (_WIDTH + _GAP_X), _TOP + row * (_HEIGHT + _GAP_Y))
            for box, row in zip(self.boxes, rows, strict=True)
        ]


def _box(box: Box, x: int, y: int) -> str:
    fill, ink = _COLOURS[box.tone]
    return (
        f"<g><title>{escape(f'{box.label} {box.detail}'.strip())}</title>"
        f'<rect x="{x}" y="{y}" width="{_WIDTH}" height="{_HEIGHT}" rx="5" fill="{fill}" stroke="{ink}"/>'
        f'<text x="{x + 8}" y="{y + 17}" font-weight="bold">{_fitted(box.label, _LETTERS - 6)}</text>'
        f'<text x="{x + 8}" y="{y + 33}">{_fitted(box.detail, _LETTERS)}</text></g>'
    )


def _arrow(tail: tuple[int, int], head: tuple[int, int], kind: str) -> str:
    if tail[0] == head[0]:
        x, y = head[0] + _WIDTH // 2, head[1]
        path, tip = f"M{x} {tail[1] + _HEIGHT}V{y}", f"M{x} {y}l-4 -6h8z"
    else:
        x, y, start, level = head[0], head[1] + _HEIGHT // 2, tail[0] + _WIDTH, tail[1] + _HEIGHT // 2
        path, tip = f"M{start} {level}h{_GAP_X // 2}V{y}H{x}", f"M{x} {y}l-7 -4v8z"
    dashes = f' stroke-dasharray="{_DASHES[kind]}"' if _DASHES[kind] else ""
    return f'<path d="{path}" fill="none" stroke="#697080"{dashes}/><path d="{tip}" fill="#697080"/>'


def printable(text: str) -> str:
    """XML has no way to write a control character."""
    return "".join(character if character.isprintable() else " " for character in text)


def _fitted(text: str, most: int) -> str:
    return escape(text if len(text) <= most else text[: most - 1] + "…")


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
