"""FLINT, through python-flint."""

import os
from typing import Any

import flint
from peer import load, measure


def matrix(variable: str) -> Any:
    rows = load(variable)
    if modulus := os.environ.get("MODULUS"):
        entries = [int(word) for row in rows for word in row]
        if int(modulus) >= 2**64:
            return flint.fmpz_mod_mat(len(rows), len(rows[0]), entries, flint.fmpz_mod_ctx(int(modulus)))
        return flint.nmod_mat(len(rows), len(rows[0]), entries, int(modulus))
    if any("/" in word for row in rows for word in row):
        return flint.fmpq_mat([[flint.fmpq(word) for word in row] for row in rows])
    return flint.fmpz_mat([[flint.fmpz(word) for word in row] for row in rows])


def main() -> None:
    flint.ctx.threads = int(os.environ["THREADS"])
    a = matrix("MATRIX")
    match os.environ["JOB"]:
        case "det":
            numbers = [measure(a.det)]
        case "rank":
            numbers = [measure(a.rank)]
        case "inverse":
            numbers = measure(a.inv).entries()
        case "charpoly":
            numbers = measure(a.charpoly).coeffs()
        case "solve":
            b = matrix("RHS")
            numbers = measure(lambda: a.solve(b)).entries()
        case job:
            raise SystemExit(f"FLINT has no {job}")
    print(*numbers)


if __name__ == "__main__":
    main()
