"""The two forms of `progress=`."""

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias

Callback: TypeAlias = Callable[[str, int, int], object]


class Bar(Protocol):
    """What is used of a tqdm bar."""

    def reset(self, total: Any) -> object: ...
    def set_description(self, desc: Any, /) -> object: ...
    def update(self, n: Any, /) -> object: ...


Progress: TypeAlias = Callback | Bar | None


def callback(progress: Any) -> Callback:
    """A function of the phase, the work done and the work in all."""
    if callable(progress):
        function: Callback = progress
        return function
    if not hasattr(progress, "set_description"):
        raise TypeError("progress must be a function of (phase, done, total), or a tqdm bar")
    stage, shown = ("", 0), 0

    def show(phase: str, done: int, total: int) -> None:
        nonlocal stage, shown
        if stage != (phase, total) or done < shown:
            stage, shown = (phase, total), 0
            progress.reset(total=total)
            progress.set_description(phase)
        progress.update(done - shown)
        shown = done

    return show
