"""Compares the command with FLINT on seeded matrices. The exit status is 1 if they ever disagree."""

import argparse
import subprocess
import sys
from itertools import count
from pathlib import Path

from batch import Batch, Bench

TARGET = Path(__file__).resolve().parents[2] / "target"


def instruction_sets(binary: Path) -> list[str]:
    def runs(simd: str) -> bool:
        return subprocess.run([binary, "det", "--simd", simd, "-e", "1"], capture_output=True).returncode == 0

    return ["portable", *filter(runs, ["avx2", "avx512"])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=TARGET / "release/exact-det")
    parser.add_argument("--matrices", type=int, default=100_000, help="stop after this many")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the batch to start at")
    args = parser.parse_args()

    bench = Bench(args.binary, TARGET / "differential", instruction_sets(args.binary))
    bench.folder.mkdir(parents=True, exist_ok=True)
    print("instruction sets:", *bench.instruction_sets)
    for index in count(args.first):
        Batch(bench, f"{args.seed}.{index}").run()
        if index % 25 == 24:
            print(
                f"{bench.counts['matrices']} matrices, {bench.counts['comparisons']} comparisons", flush=True
            )
        if bench.counts["matrices"] >= args.matrices:
            break
    for name, number in sorted({"disagreements": 0, **bench.counts}.items()):
        print(f"{number:>10} {name}")
    return int(bench.counts["disagreements"] > 0)


if __name__ == "__main__":
    sys.exit(main())
