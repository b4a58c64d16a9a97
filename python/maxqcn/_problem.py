"""Problems, and the ways to make one: in code, from tables in memory, from files and at random."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from maxqcn import _core
from maxqcn._values import Name, Path, as_list, path_text, reading, warn_of, whole

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

_SHOWN_CONSTRAINTS = 10
_FRAME = "data frame"
_HEADER_LINES = 1
_LEAST_WEIGHT = 0.5e-9
_LONGEST_SYMBOL = 2
_SAMPLE = 10


class Constraint(NamedTuple):
    """One of `relations` should hold from variable number `from_` to variable number `to`."""

    from_: int
    to: int
    relations: tuple[str, ...]
    hard: bool
    weight: float
    origin: str
    """Its id or line in a file, or else its position."""


class LabelScheme(NamedTuple):
    """What the labels of an annotation project mean: `labels` has the relations that each allows."""

    name: str
    summary: str
    calculus: str
    labels: dict[str, list[str]]


def _column(name: str, values: ArrayLike | Iterable[Any]) -> list[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        raise ValueError(f"{name} must have one value for each constraint")
    return as_list(values)


def _doubts_of_weight(weight: float | str) -> list[str]:
    vanishes = not isinstance(weight, str) and 0 < weight < _LEAST_WEIGHT
    return [f"weights are kept to 9 decimals, so {weight} becomes 0"] if vanishes else []


def _is_word_for_relation(name: object, calculus: Path | None, labels: Path | None) -> bool:
    if not isinstance(name, str) or len(name) <= _LONGEST_SYMBOL:
        return False
    try:
        Problem(calculus, labels=labels).add(0, name, 1)
    except ValueError:
        return False
    return True


class Problem:
    """A constraint network. Variables and constraints are numbered from 0, in the order that they come.

    `calculus` is "allen" (the default), "rcc8", "rcc5", "point" or a calculus file. With `labels`, the name
    or file of a label scheme, relations are given in that scheme, and the calculus is the scheme's.
    """

    __slots__ = ("_native",)

    def __init__(self, calculus: Path | None = None, *, labels: Path | None = None) -> None:
        if isinstance(calculus, list | tuple):
            raise TypeError("Problem() takes a calculus; give constraints to Problem.from_tuples()")
        self._native = _core.Problem(path_text(calculus), path_text(labels))

    @classmethod
    def _around(cls, native: _core.Problem) -> Problem:
        problem = cls.__new__(cls)
        problem._native = native
        return problem

    @classmethod
    def from_tuples(
        cls, rows: Iterable[Sequence[Any]], calculus: Path | None = None, *, labels: Path | None = None
    ) -> Problem:
        """From rows such as ("lunch", "before|meets", "talk"), each perhaps with a weight or "hard" last."""
        table = list(rows)
        for number, row in enumerate(table):
            if isinstance(row, str) or not hasattr(row, "__len__") or len(row) not in (3, 4):
                raise ValueError(
                    f"row {number}: {row!r} is not (from, relations, to) or (from, relations, to, weight)"
                )
        from_, relations, to = ([row[i] for row in table] for i in range(3))
        weights = [row[3] if len(row) == 4 else 1 for row in table]
        return cls.from_arrays(from_, relations, to, weights, calculus=calculus, labels=labels)

    @classmethod
    def from_arrays(
        cls,
        from_: ArrayLike | Iterable[Name],
        relations: ArrayLike | Iterable[str],
        to: ArrayLike | Iterable[Name],
        weights: ArrayLike | Iterable[float | str] | None = None,
        *,
        calculus: Path | None = None,
        labels: Path | None = None,
    ) -> Problem:
        """From columns of one length. A weight of infinity or "hard" makes a constraint hard."""
        columns = {"from_": from_, "relations": relations, "to": to, "weights": weights}
        lists = {name: _column(name, values) for name, values in columns.items() if values is not None}
        if len({len(values) for values in lists.values()}) > 1:
            lengths = ", ".join(f"{name} has {len(values)}" for name, values in lists.items())
            raise ValueError(f"the columns differ in length: {lengths}")
        problem = cls(calculus, labels=labels)
        least = problem._native.add_all(lists["from_"], lists["relations"], lists["to"], lists.get("weights"))
        warn_of(_doubts_of_weight(least))
        # A CSV file has the relation last, and "a" and "b" are relations too, so that order could pass.
        if lists["to"] and all(
            _is_word_for_relation(name, calculus, labels) for name in lists["to"][:_SAMPLE]
        ):
            warn_of([f"{lists['to'][0]!r} is taken for a variable, since the order is from, relations, to"])
        return problem

    @classmethod
    def from_frame(cls, frame: Any, calculus: Path | None = None, *, labels: Path | None = None) -> Problem:
        """From a pandas data frame, whose columns are read as a CSV file's are: from, to, relation, weight...

        For a frame of many documents, call this on each group of `frame.groupby(...)`.
        """
        if not hasattr(frame, "to_csv"):
            raise TypeError(f"from_frame takes a pandas data frame, not {type(frame).__name__}")

        # A column of whole numbers that once had a gap holds floats, and "2.0" is another name than "2".
        text = frame.convert_dtypes().to_csv(index=any(name is not None for name in frame.index.names))

        def by_row(message: str) -> str:
            def place(found: re.Match[str]) -> str:
                row = int(found[1]) - _HEADER_LINES - 1
                return f"{_FRAME}, row {frame.index[row]}:" if 0 <= row < len(frame) else f"{_FRAME}:"

            return re.sub(rf"{_FRAME}:(\d+):", place, message)

        try:
            natives, warnings = _core.parse(text.encode(), _FRAME, reading("csv", calculus, labels, False))
        except ValueError as error:
            raise ValueError(f"{by_row(str(error))} (its columns are {list(frame.columns)})") from None
        warn_of(map(by_row, warnings))
        if len(natives) != 1:
            raise ValueError(
                f"the {_FRAME} holds {len(natives)} networks; take each group of frame.groupby(...)"
            )
        return cls._around(natives[0])

    def add(self, from_: Name, relations: str, to: Name, weight: float | str = 1) -> int:
        """Adds a constraint such as ("lunch", "before|meets", "talk"), and returns its number.

        A new name is a new variable. Weights are kept to 9 decimals.
        """
        number = self._native.add(from_, relations, to, weight)
        warn_of(_doubts_of_weight(weight))
        return number

    def require(self, from_: Name, relations: str, to: Name) -> int:
        """Adds a constraint that must hold, and returns its number."""
        return self._native.add(from_, relations, to, math.inf)

    @property
    def name(self) -> str:
        return self._native.name()

    @property
    def calculus(self) -> str:
        return self._native.calculus()

    @property
    def labels(self) -> str:
        """Its label scheme, or else its calculus."""
        return self._native.labels()

    @property
    def variable_count(self) -> int:
        return self._native.variable_count()

    @property
    def constraint_count(self) -> int:
        return self._native.constraint_count()

    def variable(self, number: int) -> str:
        """A variable's name."""
        return self._native.variable(whole("number", number))

    def constraint(self, number: int) -> Constraint:
        from_, to, relations, hard, weight, origin = self._native.constraint(whole("number", number))
        return Constraint(from_, to, tuple(relations), hard, weight, origin)

    @property
    def variables(self) -> list[str]:
        """A new list of all the names."""
        return [self._native.variable(number) for number in range(self.variable_count)]

    @property
    def constraints(self) -> list[Constraint]:
        """A new list of all the constraints."""
        return [self.constraint(number) for number in range(self.constraint_count)]

    def write(self, format: str = "csv") -> str:
        """As text, in a format that `maxqcn convert` writes."""
        text, warnings = self._native.write(format)
        warn_of(warnings)
        return text

    def __copy__(self) -> Problem:
        return self._around(self._native.copy())

    def __getstate__(self) -> bytes:
        return self._native.save()

    def __setstate__(self, state: bytes) -> None:
        self._native = _core.load(state)

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        sizes = f"{self.variable_count} variables, {self.constraint_count} constraints"
        return f"<maxqcn.Problem{name} in {self.labels}: {sizes}>"

    def __str__(self) -> str:
        shown = min(self.constraint_count, _SHOWN_CONSTRAINTS)
        lines = [repr(self), *(f"  {self._native.describe(number)}" for number in range(shown))]
        if shown < self.constraint_count:
            lines.append(f"  and {self.constraint_count - shown} more")
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def _repr_svg_(self) -> str | None:
        """In a notebook, a problem shows as the picture of a quick answer to it."""
        from maxqcn._solve import quick_picture

        return quick_picture(self)


def read(
    path: Path,
    *,
    format: str | None = None,
    calculus: Path | None = None,
    labels: Path | None = None,
    dates: bool = False,
) -> list[Problem]:
    """The networks in a file, or in a folder's files. What is not given is recognised from the content."""
    natives, warnings = _core.read(path_text(path), reading(format, calculus, labels, dates))
    warn_of(warnings)
    return [Problem._around(native) for native in natives]


def parse(
    content: str | bytes,
    name: str = "text",
    *,
    format: str | None = None,
    calculus: Path | None = None,
    labels: Path | None = None,
    dates: bool = False,
) -> list[Problem]:
    """As `read`, for a file's content. Messages call it by `name`."""
    data = content.encode() if isinstance(content, str) else content
    natives, warnings = _core.parse(data, name, reading(format, calculus, labels, dates))
    warn_of(warnings)
    return [Problem._around(native) for native in natives]


def generate(
    model: str, count: int | None = None, *, seed: int = 1, calculus: Path | None = None
) -> list[Problem]:
    """The random networks that `maxqcn generate` writes, such as those of "A(20,12,6.5)". One by default."""
    how_many = 0 if count is None else whole("count", count, 1)
    natives = _core.generate(model, how_many, whole("seed", seed), path_text(calculus))
    return [Problem._around(native) for native in natives]


def label_schemes() -> dict[str, LabelScheme]:
    """The built-in schemes, by name."""
    return {fields[0]: LabelScheme(*fields) for fields in _core.label_schemes()}
