"""SVG elements. Colours are attributes, which WeasyPrint needs; a page restyles the classes."""

from functools import lru_cache
from html import escape

WIDTH = 340
FONT_SIZE = 12
TONES = {
    "ink": "#1c2430",
    "muted": "#556070",
    "rule": "#c9cfd8",
    "track": "#eef1f5",
    "accent": "#1f5fa8",
    "soft": "#a9c4e6",
}


def _attributes(**attributes: str | float) -> str:
    return " ".join(
        f'{name.strip("_").replace("_", "-")}="'
        f'{escape(value) if isinstance(value, str) else f"{value:.2f}"}"'
        for name, value in attributes.items()
    )


def document(description: str, height: float, elements: list[str], width: float = WIDTH) -> str:
    attributes = _attributes(
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        class_="chart",
        role="img",
        aria_label=description,
        font_family="Inter, sans-serif",
        font_size=FONT_SIZE,
    )
    return f"<svg {attributes}>{''.join(elements)}</svg>"


def _filled(tone: str) -> str:
    return f'class="fill-{tone}" fill="{TONES[tone]}"'


def _stroked(tone: str, width: float, dashed: bool) -> str:
    dashes = ' stroke-dasharray="4 3"' if dashed else ""
    return f'class="stroke-{tone}" stroke="{TONES[tone]}" stroke-width="{width}"{dashes}'


def text(x: float, y: float, content: str, tone: str = "ink", anchor: str = "start") -> str:
    position = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    return f"<text {position} {_filled(tone)}>{escape(content)}</text>"


def rectangle(x: float, y: float, width: float, height: float, tone: str) -> str:
    size = f'width="{width:.1f}" height="{height:.1f}"'
    return f'<rect x="{x:.1f}" y="{y:.1f}" {size} {_filled(tone)}/>'


def dot(x: float, y: float, radius: float, tone: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" {_filled(tone)}/>'


def _points(points: list[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def line(
    points: list[tuple[float, float]], tone: str, width: float = 1, dashed: bool = False
) -> str:
    return f'<polyline points="{_points(points)}" fill="none" {_stroked(tone, width, dashed)}/>'


def area(points: list[tuple[float, float]], tone: str) -> str:
    return f'<polygon points="{_points(points)}" {_filled(tone)}/>'


def _advance(character: str) -> float:
    """A character's width in ems: close for Inter, and on the wide side for other scripts."""
    if character in " .,:;!|'’()ijlftrI-":
        return 0.32
    if character in "mwMW%@—…" or ord(character) > 0x2E7F:
        return 1.0
    return 0.7 if character.isupper() else 0.6


@lru_cache(maxsize=4096)
def text_width(content: str) -> float:
    return FONT_SIZE * sum(map(_advance, content))


@lru_cache(maxsize=1024)
def fitted(content: str, width: float) -> str:
    """The text, cut with an ellipsis if it is wider than this."""
    if text_width(content) <= width:
        return content
    used = FONT_SIZE * 1.0
    for index, character in enumerate(content):
        used += FONT_SIZE * _advance(character)
        if used > width:
            return content[:index].rstrip() + "…"
    return content
