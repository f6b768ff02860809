"""The outcome of a race: its record, its JSON file and its Markdown table."""

import json
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path


@dataclass
class Result:
    """One workload's times, in seconds."""

    name: str
    group: str
    target: float
    ours: float | None = None
    lapack: float | None = None
    # The peers that gave our value.
    peers: dict[str, float] = field(default_factory=dict)
    # The peers that were stopped, each known to take at least this long.
    cut_off: dict[str, float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # Ours gave no value, or one that a proved peer contradicts.
    failed: bool = False

    @property
    def fastest(self) -> tuple[str, float] | None:
        return min((self.peers | self.cut_off).items(), key=lambda peer: peer[1], default=None)

    @property
    def ratio(self) -> float | None:
        """How many times faster we are. It is only a lower bound if the fastest peer was cut off."""
        return self.fastest[1] / self.ours if self.fastest and self.ours and not self.failed else None

    @property
    def shown_ratio(self) -> str:
        at_least = "≥ " if self.fastest and self.fastest[0] in self.cut_off else ""
        return at_least + times(self.ratio) if self.ratio else ""


def save(results: Sequence[Result], file: Path) -> None:
    file.write_text(json.dumps([asdict(result) for result in results], indent=1) + "\n")


def load(file: Path) -> list[Result]:
    return [Result(**fields) for fields in json.loads(file.read_text())]


def figure(x: float) -> str:
    """Three significant digits, or all those before the point."""
    return f"{x:.0f}" if x >= 100 else f"{x:.3g}"


def ms(seconds: float | None) -> str:
    return "" if seconds is None else figure(1000 * seconds)


def times(ratio: float) -> str:
    return f"{figure(ratio)}×"


def verdict(met: bool) -> str:
    return "met" if met else "**short**"


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    table = [header, *rows]
    widths = [max(3, *map(len, column)) for column in zip(*table, strict=True)]
    table.insert(1, ["-" * width for width in widths])
    return "\n".join("| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in table)


def row(result: Result) -> list[str]:
    peer, seconds = result.fastest or ("", None)
    status = "**failed**" if result.failed else verdict(result.ratio >= result.target) if result.ratio else ""
    ratios = [result.shown_ratio, times(result.target), status]
    return [result.name, ms(result.ours), peer, ms(seconds), *ratios, ms(result.lapack)]


def report(results: Sequence[Result]) -> str:
    header = ["workload", "ours, ms", "fastest peer", "its ms", "ratio", "target", "", "LAPACK (inexact), ms"]
    lines = [markdown(header, map(row, results)), ""]
    for group in dict.fromkeys(result.group for result in results):
        ratios = [result.ratio for result in results if result.group == group and result.ratio]
        if len(ratios) > 1:
            mean = times(statistics.geometric_mean(ratios))
            lines.append(f"- Geometric mean over {len(ratios)} `{group}` workloads: {mean}")
    lines += [f"- {result.name}: {note}" for result in results for note in result.notes]
    return "\n".join(lines)
