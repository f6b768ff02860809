"""FLINT's null space, Smith form and Hermite form, through python-flint."""

import os

import flint
from flint_peer import matrix
from peer import measure


def main() -> None:
    flint.ctx.threads = int(os.environ["THREADS"])
    a = matrix("MATRIX")
    match os.environ["JOB"]:
        case "nullspace":
            # Its vectors are multiples of ours. Scaling them to end in 1 is left out of its time.
            basis, nullity = measure(a.nullspace)
            numbers = []
            for vector in basis.transpose().tolist()[:nullity]:
                last = next(x for x in reversed(vector) if x != 0)
                numbers += [flint.fmpq(x, last) for x in vector]
        case "smith":
            form = measure(a.snf)
            numbers = [form[line, line] for line in range(min(a.nrows(), a.ncols()))]
        case "hermite":
            numbers = measure(a.hnf).entries()
        case job:
            raise SystemExit(f"FLINT has no {job}")
    print(*numbers)


if __name__ == "__main__":
    main()
