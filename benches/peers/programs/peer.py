"""What the Python peers share. peers.py describes the protocol."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

Value = TypeVar("Value")


def load(variable: str) -> list[list[str]]:
    """The rows of the file that an environment variable names."""
    return [line.split() for line in Path(os.environ[variable]).read_text().splitlines()[1:]]


def measure(call: Callable[[], Value]) -> Value:
    """Times `call` until the budget is spent."""
    print("ready", flush=True)
    budget = float(os.environ["BUDGET"])
    for _ in range(int(os.environ["MAX_RUNS"])):
        start = time.perf_counter()
        result = call()
        seconds = time.perf_counter() - start
        # Rebinding frees the previous result, which is no part of the call.
        value = result
        print(seconds, flush=True)
        budget -= seconds
        if budget <= 0:
            break
    print("value")
    return value
