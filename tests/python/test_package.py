"""The installed package stands alone, and the manual's Python runs as printed."""

import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import maxqcn

PACKAGE = Path(maxqcn.__file__).parent
DATA = PACKAGE / "share/maxqcn"
ON_EVERY_SYSTEM = re.compile(r"lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so")


def test_it_is_installed_and_not_the_checkout():
    assert PACKAGE.is_relative_to(sys.prefix)
    assert maxqcn.__version__ == metadata.version("maxqcn")
    assert [need for need in metadata.requires("maxqcn") if "extra" not in need] == ["numpy>=1.23"]
    assert (PACKAGE / "py.typed").exists()


def test_it_carries_each_library_that_a_bare_system_lacks():
    for binary in (PACKAGE / "bin/maxqcn", *PACKAGE.glob("_core*.so")):
        found = re.findall(r"(\S+) => (.*) \(", subprocess.check_output(["ldd", binary], text=True))
        own = {name: Path(path).resolve().parent for name, path in found if not ON_EVERY_SYSTEM.match(name)}
        assert set(own.values()) == {(PACKAGE / "lib").resolve()}


def test_the_command_is_the_whole_program():
    assert "cost 0.7, proved least" in subprocess.check_output(
        ["maxqcn", "solve", "examples/conference.csv"], text=True
    )
    assert str(DATA.resolve()) in subprocess.check_output(
        [sys.executable, "-m", "maxqcn", "solve", "--help"], text=True
    )
    assert subprocess.run(["maxqcn", "check", "examples/conference.csv"], capture_output=True).returncode == 1


def test_every_public_name_has_a_docstring():
    assert [name for name in maxqcn.__all__ if not getattr(maxqcn, name).__doc__] == []


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_print_what_it_says(page):
    """A page's examples run as one script. A comment after `print(...)` is a line of the output."""
    script = "\n".join(re.findall(r"```python\n(.*?)```", (DATA / page).read_text(), re.DOTALL))
    promised = re.findall(r"^print\(.*\)  +# (.*)", script, re.MULTILINE)
    printed = subprocess.check_output(
        [sys.executable, "-W", "error::UserWarning", "-c", script], text=True
    ).splitlines()
    assert promised
    assert [line for line in promised if line not in printed] == []


def test_the_tuning_example_runs():
    script = ["examples/python/tune_qls.py", "--trials", "3", "--networks", "2", "--work", "20"]
    assert "on networks not tuned on" in subprocess.check_output([sys.executable, *script], text=True)
