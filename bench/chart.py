"""Draws speed ratios as an SVG bar chart."""

import math
from html import escape

WIDTH, LEFT, RIGHT, TOP, ROW = 720, 130, 60, 44, 24


def draw(title: str, ratios: dict[str, float]) -> str:
    step = math.ceil(max(1.0, *ratios.values()) / 10)
    ticks = range(0, math.ceil(max(1.0, *ratios.values())) + step, step)
    scale = (WIDTH - LEFT - RIGHT) / ticks[-1]
    bottom = TOP + ROW * len(ratios)

    def text(x: float, y: float, anchor: str, words: str) -> str:
        return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    def rule(ratio: float, style: str) -> str:
        return f'<path d="M{LEFT + ratio * scale:.1f} {TOP - 4}V{bottom}" {style}/>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 28}" '
        'font-family="sans-serif" font-size="13" fill="#222">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(WIDTH / 2, 22, "middle", title),
    ]
    for tick in ticks:
        parts.append(rule(tick, 'stroke="#ddd"'))
        parts.append(text(LEFT + tick * scale, bottom + 18, "middle", f"{tick}x"))
    for row, (name, ratio) in enumerate(ratios.items()):
        y, length = TOP + row * ROW, ratio * scale
        parts.append(f'<rect x="{LEFT}" y="{y}" width="{length:.1f}" height="17" fill="#4b4ba8"/>')
        parts.append(text(LEFT - 8, y + 13, "end", name))
        parts.append(text(LEFT + length + 6, y + 13, "start", f"{ratio:.1f}x"))
    parts.append(rule(1, 'stroke="#e07030" stroke-width="2" stroke-dasharray="4 3"'))
    return "\n".join([*parts, "</svg>", ""])
