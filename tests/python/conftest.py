"""Each test runs in an empty folder with a copy of the installed examples, as a user's script would."""

import shutil
from pathlib import Path

import pytest

import maxqcn


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(Path(maxqcn.__file__).parent / "share/maxqcn/examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def conference():
    return maxqcn.read("examples/conference.csv")[0]


@pytest.fixture(scope="session")
def too_hard():
    """No solver proves this within any test's time."""
    return maxqcn.generate("A(60,20,6.5)")[0]
