"""Draws the ratios that `race.py --save` wrote, as an SVG chart on standard output."""

import argparse
import math
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

import results
from results import Result

WIDTH, LEFT, RIGHT, TOP, BOTTOM, ROW = 820, 220, 130, 58, 30, 22
INK, FAINT, AHEAD, BEHIND = "#24292f", "#d0d7de", "#2f6fb3", "#c4432b"


def text(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}" font-weight="{weight}">{escape(words)}</text>'


def box(left: float, right: float, top: float, height: float, colour: str) -> str:
    return f'<rect x="{left:.1f}" y="{top}" width="{right - left:.1f}" height="{height}" fill="{colour}"/>'


def draw(rows: Sequence[tuple[Result, float]]) -> Iterator[str]:
    """A bar from 1× to each ratio, on a logarithmic axis."""
    ratios = [ratio for _, ratio in rows]
    low, high = math.log10(min(1, *ratios)), math.log10(max(10, *ratios))
    height = TOP + ROW * len(rows) + BOTTOM

    def x(ratio: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (math.log10(ratio) - low) / (high - low)

    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" '
        f'font-family="sans-serif" font-size="13" fill="{INK}">'
    )
    yield box(0, WIDTH, 0, height, "white")
    yield text(LEFT, 24, "How many times faster exact-det is than the fastest peer", weight="bold")
    yield text(LEFT, 42, "The call alone, in one run, on a logarithmic scale")
    for power in range(math.ceil(low), math.floor(high) + 1):
        tick = x(10**power)
        yield box(tick - 0.5, tick + 0.5, TOP - 4, ROW * len(rows) + 8, FAINT)
        yield text(tick, height - 10, results.times(10**power), "middle")
    for index, (result, ratio) in enumerate(rows):
        top = TOP + ROW * index
        left, right = sorted((x(1), x(ratio)))
        peer = result.fastest[0] if result.fastest else ""
        yield text(LEFT - 8, top + 15, result.name, "end")
        yield box(left, right, top + 3, ROW - 6, AHEAD if ratio >= 1 else BEHIND)
        yield text(right + 6, top + 15, f"{result.shown_ratio} {peer}")
    yield "</svg>"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help="det, algebra or modular")
    options = parser.parse_args()
    chosen = [row for row in results.load(options.file) if not options.groups or row.group in options.groups]
    rows = [(result, result.ratio) for result in chosen if result.ratio]
    if not rows:
        raise SystemExit(f"{options.file} holds no such ratios")
    print(*draw(rows), sep="\n")


if __name__ == "__main__":
    main()
