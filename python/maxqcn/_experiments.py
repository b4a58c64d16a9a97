"""Experiments from Python: running them with one's own solvers, and loading their results."""

from __future__ import annotations

import codecs
import contextlib
import os
import selectors
import signal
import sys
import traceback
from collections.abc import Iterable
from typing import TYPE_CHECKING, NoReturn, TextIO

from maxqcn import _core
from maxqcn._own_solver import renew_fingerprints
from maxqcn._values import Path, path_text, warn_of, whole

if TYPE_CHECKING:
    import pandas as pd

_BAD_INPUT = 2
_FAULT = 70
_CHUNK_BYTES = 65536
_ALWAYS_TEXT = {"runs", "variant", "solver", "suite", "network", "file", "failure", "commit"}


def _be_the_program(words: list[str], pipes: dict[int, tuple[int, int]]) -> NoReturn:
    status = _FAULT
    try:
        for descriptor, (_, writing) in pipes.items():
            os.dup2(writing, descriptor)
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGPIPE):
            signal.signal(number, signal.SIG_DFL)
        status = _core.run_command_line(["maxqcn", *words])
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(status)  # The child must never return into its parent's code.


def _forward(streams: dict[int, TextIO]) -> None:
    with selectors.DefaultSelector() as selector:
        for descriptor, stream in streams.items():
            selector.register(
                descriptor, selectors.EVENT_READ, (stream, codecs.getincrementaldecoder("utf-8")("replace"))
            )
        while selector.get_map():
            for key, _ in selector.select():
                stream, decoder = key.data
                chunk = os.read(key.fd, _CHUNK_BYTES)
                stream.write(decoder.decode(chunk, final=not chunk))
                if not chunk:
                    selector.unregister(key.fd)


def run_command_line(arguments: Iterable[Path] | None = None) -> int:
    """Does what the command `maxqcn` does, knowing the solvers registered here. Returns its exit status.

    The arguments are the script's own by default. The command handles signals and forks workers, which is
    safe only in a process with one thread, so it runs in a fork of this one.
    """
    words = [os.fspath(word) for word in (sys.argv[1:] if arguments is None else arguments)]
    renew_fingerprints()
    streams = {1: (sys.stdout, sys.__stdout__), 2: (sys.stderr, sys.__stderr__)}
    for stream, _ in streams.values():
        stream.flush()
    # A notebook shows only what goes through Python's streams.
    pipes = {descriptor: os.pipe() for descriptor, (stream, real) in streams.items() if stream is not real}
    child = os.fork()
    if child == 0:
        _be_the_program(words, pipes)
    try:
        for _, writing in pipes.values():
            os.close(writing)
        _forward({reading: streams[descriptor][0] for descriptor, (reading, _) in pipes.items()})
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    except BaseException:
        os.kill(child, signal.SIGTERM)
        os.waitpid(child, 0)
        raise
    finally:
        for reading, _ in pipes.values():
            os.close(reading)
    return status if status >= 0 else 128 - status  # As a shell reports a signal.


def run_experiment(experiment: Path, out: Path, *, profile: str = "quick", jobs: int | None = None) -> None:
    """Does the runs of an experiment file that the folder `out` lacks, and writes its report there.

    The file may name the solvers registered here. A solver's stored runs are reused only while its code, and
    all that the code uses, is unchanged. Runs that fail are a warning, and are marked in the results.
    """
    renew_fingerprints()
    _core.read_results("", path_text(experiment), profile)  # So that a mistake in the file is a ValueError.
    words = [
        "experiment",
        "run",
        os.path.abspath(experiment),
        f"--out={path_text(out)}",
        f"--profile={profile}",
    ]
    status = run_command_line(words + ([] if jobs is None else [f"--jobs={whole('jobs', jobs, 1)}"]))
    if status >= _BAD_INPUT:
        raise RuntimeError(f"the experiment ended with exit status {status}; its message is above")
    if status != 0:
        warn_of(["some runs failed; load_results() has the causes in the column 'failure'"])


def load_results(folder: Path, experiment: Path | None = None, *, profile: str = "quick") -> pd.DataFrame:
    """A results folder as a pandas data frame, with a row for each stored run.

    Given the experiment file, there is a row for each run that it asks for, with the keys and measures that
    its tables can use. The column `state` is then "done", "failed" or "missing".
    """
    try:
        import pandas as pd
    except ImportError as error:
        raise ImportError("load_results needs pandas: pip install pandas") from error
    if not os.path.isdir(folder):
        raise ValueError(f"{path_text(folder)}: there is no such folder")
    renew_fingerprints()
    columns, warnings = _core.read_results(path_text(folder), path_text(experiment), profile)
    warn_of(warnings)
    frame = pd.DataFrame(
        {name: numbers if numbers else [text or None for text in texts] for name, texts, numbers in columns}
    )
    # Keys are text to the harness. Those such as `d` and `population` are numbers to a plot.
    for name, texts, _ in columns:
        if name not in _ALWAYS_TEXT and any(texts):
            with contextlib.suppress(ValueError):
                frame[name] = pd.to_numeric(frame[name])
    return frame
