"""The examples of the docstrings and the manual, the stubs and the version."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import exact_det as ed

ROOT = Path(__file__).parents[2]


def run(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    return doctest.DocTestRunner().run(test)


def test_docstrings():
    modules = [
        importlib.import_module(f"exact_det.{found.name}") for found in pkgutil.iter_modules(ed.__path__)
    ]
    results = [doctest.testmod(module) for module in [ed, *modules]]
    results.append(run(ed.Tracker.__doc__, "Tracker", vars(ed)))
    assert not any(result.failed for result in results)
    assert sum(result.attempted for result in results) > 40


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(page):
    """Each `pycon` block is a doctest."""
    text = (ROOT / page).read_text(encoding="utf-8")
    results = run("\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL)), page, {})
    assert results.attempted and not results.failed


def test_the_stubs_fit_the_native_module(tmp_path):
    assert all((Path(ed.__file__).parent / name).exists() for name in ("py.typed", "_native.pyi"))
    (tmp_path / "allowed").write_text("exact_det._native.__all__")
    command = [sys.executable, "-m", "mypy.stubtest", "--allowlist", "allowed", "exact_det._native"]
    subprocess.run(command, check=True, cwd=tmp_path)


def test_the_version_is_the_crates():
    assert (
        ed.__version__
        == tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["package"]["version"]
    )
