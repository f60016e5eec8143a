"""Timing things side by side."""

import time
from collections.abc import Callable


def fastest(
    *works: Callable[[], object], rounds: int = 30, clock: Callable[[], float] = time.process_time
) -> list[float]:
    """Each one's least seconds, by default of this process. They take turns, so share any noise."""

    def seconds(work: Callable[[], object]) -> float:
        start = clock()
        work()
        return clock() - start

    runs = [[seconds(work) for work in works] for _ in range(rounds)]
    return [min(times) for times in zip(*runs, strict=True)]


def verdict(name: str, ratio: float, *, least: float = 0, most: float = float("inf")) -> bool:
    holds = least <= ratio <= most
    target = f"at least {least:g}" if least else f"at most {most:g}"
    print(f"{name}: {ratio:.2f} ({target}) {'holds' if holds else 'MISSED'}")
    return holds
