"""Proofs by the default solver, beside the optimisers that a user would otherwise pick: HiGHS and CP-SAT.

Usage: peers.py MAXQCN [--seconds S] [NETWORK.json...]. Without files it draws its own networks. Each peer
runs in a process of its own, since the two packages cannot be loaded together. All times are processor
time on one thread. They leave out starting up and reading.
"""

import argparse
import importlib.util
import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

MODELS = ["labels(60,59,25)", "scores(60,59,25)", "ranking(50,49,20)"]
PEERS = {"highs": "highspy", "cp-sat-triangles": "ortools", "cp-sat-endpoints": "ortools"}
# Weights have at most four decimals here.
SAME_COST = 1e-5


def output_of(*words: str) -> str:
    # NumPy's idle threads would count against a peer.
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, env=environment).stdout


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def race(maxqcn: str, file: Path, seconds: float, peers: list[str]) -> None:
    before = children_seconds()
    flags = ["--json", "--threads=1", f"--time-limit={seconds}"]
    ours: dict[str, Any] = json.loads(output_of(maxqcn, "solve", str(file), *flags))
    # Its own figure is wall time, which a busy machine can stretch past the whole process's.
    our_seconds = min(ours["seconds"], children_seconds() - before)
    print(
        f"  {ours['name']}: auto costs {ours['cost']}, {ours['status']}, in {our_seconds:.3f} s", flush=True
    )
    script = str(Path(__file__).with_name("peer_models.py"))
    for peer in peers:
        theirs = json.loads(output_of(sys.executable, script, peer, str(file), str(seconds)))
        cost = theirs["cost"]
        if cost is not None and not ours["lower_bound"] - SAME_COST <= cost <= ours["cost"] + SAME_COST:
            sys.exit(f"{peer} proves cost {cost}, which is outside our bounds")
        verdict = "no proof in" if cost is None else "proved in"
        ratio = f"{'over ' if cost is None else ''}{theirs['seconds'] / our_seconds:.0f}"
        print(f"    {peer}: {verdict} {theirs['seconds']:.2f} s; ratio {ratio}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maxqcn")
    parser.add_argument("files", nargs="*", type=Path, help="networks of intervals or points, as JSON")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--peer", action="append", choices=list(PEERS))
    arguments = parser.parse_intermixed_args()
    print("Proofs on one thread, against integer programming and CP-SAT")
    peers = []
    for peer in arguments.peer or PEERS:
        if importlib.util.find_spec(PEERS[peer]):
            peers.append(peer)
        else:
            print(f"  skipped: {peer}, because {sys.executable} lacks the package {PEERS[peer]}")
    with tempfile.TemporaryDirectory() as folder:
        files: list[Path] = arguments.files
        for model in [] if files or not peers else MODELS:
            files.append(Path(folder) / f"{len(files)}.json")
            files[-1].write_text(output_of(arguments.maxqcn, "generate", model))
        for file in files:
            race(arguments.maxqcn, file, arguments.seconds, peers)


if __name__ == "__main__":
    main()
