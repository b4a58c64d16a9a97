"""Checks of the values that many calls take, so that a slip is a ValueError that names its argument."""

from __future__ import annotations

import math
import operator
import os
import warnings
from collections.abc import Iterable
from typing import Any, SupportsIndex

from maxqcn import _core

Path = str | os.PathLike[str]
Name = str | SupportsIndex
"""A variable's name. A whole number stands for its digits."""

_MOST_COUNT = 2**64 - 1
_MOST_THREADS = 4096


class InputWarning(UserWarning):
    """The input was used, but may not mean what its author meant."""


def warn_of(messages: Iterable[str]) -> None:
    """For a public function to call: the warnings point at its caller."""
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)


def whole(name: str, value: SupportsIndex, least: int = 0, most: int = _MOST_COUNT) -> int:
    if not isinstance(value, bool) and hasattr(value, "__index__") and least <= operator.index(value) <= most:
        return operator.index(value)
    upper = "up" if most == _MOST_COUNT else f"to {most}"
    raise ValueError(f"{name} takes a whole number from {least} {upper}, not {value!r}")


def as_list(values: Any) -> list[Any]:
    # tolist() makes Python's own values many times faster than iterating over an array does.
    listed: list[Any] = values.tolist() if hasattr(values, "tolist") else list(values)
    return listed


def path_text(path: Path | None) -> str:
    return "" if path is None else os.fspath(path)


def limits(seconds: float | None, work: int | None, threads: int, seed: int = 1) -> _core.Limits:
    if seconds is not None and (isinstance(seconds, str) or not seconds >= 0):
        raise ValueError(f"seconds takes a number from 0 up, or None, not {seconds!r}")
    return (
        None if seconds is None or seconds == math.inf else float(seconds),
        None if work is None else whole("work", work),
        whole("threads", threads, 1, _MOST_THREADS),
        whole("seed", seed),
    )


def reading(format: str | None, calculus: Path | None, labels: Path | None, dates: bool) -> _core.Reading:
    return format or "", path_text(calculus), path_text(labels), bool(dates)
