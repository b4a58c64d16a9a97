"""From a classifier's scores to labels that are consistent together: a drop-in for `scores.argmax(1)`."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from maxqcn import _core
from maxqcn._solve import Status
from maxqcn._values import Path, as_list, limits, path_text, warn_of, whole

# NumPy is imported where it is used, so that the command `maxqcn` starts without it.
if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

_WORST_FIRST = (Status.infeasible, Status.unknown, Status.feasible, Status.optimal)


@dataclass(frozen=True, eq=False)
class Decoding:
    """All that `decode_in_full` found. For several documents, it has the worst status and the sums."""

    status: Status
    labels: NDArray[np.intp]
    """For each pair, a position among the labels; -1 in a document that has no answer."""
    score: float
    """NaN if some document has no answer."""
    upper_bound: float
    """No consistent choice scores more."""
    scheme: str
    unproved: dict[Hashable, Status]
    """The documents whose status is not optimal. Without `documents`, the only one is None."""


def _rows_by_document(documents: Any, count: int) -> dict[Hashable, list[int]]:
    if documents is None:
        return {None: list(range(count))}
    names = as_list(documents)
    if len(names) != count:
        raise ValueError(f"documents must have one value for each of the {count} pairs, not {len(names)}")
    rows: dict[Hashable, list[int]] = {}
    for row, name in enumerate(names):
        if name is None or name != name:  # NaN is the one value that differs from itself.
            raise ValueError(f"row {row}: its document is missing")
        rows.setdefault(name, []).append(row)
    return rows


def _names_in_order(labels: Any) -> list[str]:
    names = labels
    if isinstance(labels, Mapping):  # A model's label2id or id2label.
        by_name = all(isinstance(key, str) for key in labels)
        by_position = {value: key for key, value in labels.items()} if by_name else labels
        names = [by_position.get(position) for position in range(len(labels))]
    names = [] if isinstance(names, str | set | frozenset) else list(names)
    if not names or not all(isinstance(name, str) for name in names):
        raise ValueError(f"labels must be the names of the scores' columns, in their order, not {labels!r}")
    return [str(name) for name in names]


def _decode(
    pairs: Any,
    scores: Any,
    labels: Any,
    scheme: Path | None,
    documents: Any,
    seconds: float | None,
    threads: int,
) -> tuple[Decoding, list[str]]:
    import numpy as np

    names = _names_in_order(labels)
    titles = list(getattr(scores, "columns", ()))
    if any(title in names for title in titles):  # A data frame says for itself which column is which.
        if sorted(map(str, titles)) != sorted(names):
            raise ValueError(f"the scores' columns are {titles}, but the labels are {names}")
        scores = scores[names]
    ends = np.asarray(pairs if hasattr(pairs, "shape") else list(pairs), dtype=object)
    if ends.size > 0 and ends.shape[1:] != (2,):
        raise ValueError(f"pairs must have two variables in each row, and its shape is {ends.shape}")
    table = np.asarray(scores, dtype=np.float64)
    if table.shape != (len(ends), len(names)) and (table.size > 0 or len(ends) > 0):
        raise ValueError(
            f"scores must have a row for each pair and a column for each label: shape "
            f"{(len(ends), len(names))}, not {table.shape}"
        )
    ends, table = ends.reshape(-1, 2), table.reshape(-1, len(names))
    for row, column in np.argwhere(np.isnan(table) | (table == np.inf))[:1]:
        raise ValueError(f"row {row}: the score for {names[column]!r} is {table[row, column]}")
    variables = _core.numbered(ends[:, 0].tolist(), ends[:, 1].tolist())
    groups = _rows_by_document(documents, len(ends))
    limit = limits(seconds, None, 1)

    def one(rows: list[int]) -> _core.Decoding:
        return _core.decode([variables[row] for row in rows], table[rows], names, path_text(scheme), limit)

    if whole("threads", threads, 1) == 1:
        answers = [one(rows) for rows in groups.values()]
    else:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(threads) as pool:
            answers = list(pool.map(one, groups.values()))

    chosen = np.full(len(ends), -1, dtype=np.intp)
    unproved: dict[Hashable, Status] = {}
    score, upper_bound, scheme_used = 0.0, 0.0, ""
    warnings: dict[str, None] = {}  # Each document has the same labels, and so the same warnings.
    for (document, rows), answer in zip(groups.items(), answers, strict=True):
        status, found, total, bound, scheme_used, said = answer
        if found:
            chosen[rows] = found
        if status != Status.optimal:
            unproved[document] = Status(status)
        has_answer = status in (Status.optimal, Status.feasible)
        score += total if has_answer else math.nan
        upper_bound += -math.inf if status == Status.infeasible else bound
        for row in [row for row in rows if not has_answer and variables[row][0] == variables[row][1]][:1]:
            warnings[f"row {row} pairs {ends[row, 0]!r} with itself"] = None
        warnings.update(dict.fromkeys(said))
    worst = min(unproved.values(), key=_WORST_FIRST.index, default=Status.optimal)
    return Decoding(worst, chosen, score, upper_bound, scheme_used, unproved), list(warnings)


def decode(
    pairs: ArrayLike | Iterable[Sequence[Any]],
    scores: ArrayLike,
    labels: Iterable[str] | Mapping[int, str],
    *,
    scheme: Path | None = None,
    documents: ArrayLike | Iterable[Hashable] | None = None,
    seconds: float | None = 60,
    threads: int = 1,
) -> NDArray[np.intp]:
    """One label for each pair, jointly consistent, with the greatest total score. Returns their positions.

    `pairs` has two names or whole numbers in each row. `scores` has a row for each pair and a column for each
    of `labels`: probabilities, log-probabilities or logits. Minus infinity rules a label out. `scheme` says
    what the labels mean, as `--labels` does. With `documents`, a value for each pair, each document is
    decoded apart, on `threads` threads, and has `seconds` to itself. An answer that is not proved best comes
    with a warning.
    """
    decoding, warnings = _decode(pairs, scores, labels, scheme, documents, seconds, threads)
    for document, status in decoding.unproved.items():
        place = "" if document is None else f"document {document!r}: "
        if status == Status.infeasible:
            raise ValueError("; ".join([f"{place}no consistent choice of labels exists", *warnings]))
        if status == Status.unknown:
            raise TimeoutError(f"{place}the limit came before any consistent choice was found")
        warnings.append(f"{place}the labels are consistent, but were not proved best within the limit")
    warn_of(warnings)
    return decoding.labels


def decode_in_full(
    pairs: ArrayLike | Iterable[Sequence[Any]],
    scores: ArrayLike,
    labels: Iterable[str] | Mapping[int, str],
    *,
    scheme: Path | None = None,
    documents: ArrayLike | Iterable[Hashable] | None = None,
    seconds: float | None = 60,
    threads: int = 1,
) -> Decoding:
    """As `decode`, with the status, the total score and its bound. To find no answer is no error."""
    decoding, warnings = _decode(pairs, scores, labels, scheme, documents, seconds, threads)
    warn_of(warnings)
    return decoding
