"""The project's files agree with each other."""

import ast
import importlib
import re
import subprocess
import sys
import tomllib

import yaml
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
REQUIREMENTS = PROJECT["dependencies"] + [one for extra in EXTRAS.values() for one in extra]


def test_every_requirement_has_both_bounds():
    assert [one for one in REQUIREMENTS if not re.search(r">=[\d.]+,<[\d.]+$", one)] == []


def test_the_conda_environment_has_the_same_requirements():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    *from_conda, from_pip = environment["dependencies"]
    expected = [f"python{PROJECT['requires-python']}", "pip", "-e .", *REQUIREMENTS]
    assert sorted(from_conda + from_pip["pip"]) == sorted(expected)


def test_the_citation_has_the_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == PROJECT["version"]


def test_importing_the_library_needs_none_of_the_books_tools():
    code = "import sys, monpol; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "monpol.models.proxy" in loaded
    heavy = {
        "IPython",
        "jupytext",
        "papermill",
        "sphinx",
        "matplotlib",
        "statsmodels",
        "arviz_stats",
    }
    assert not loaded & heavy


def test_the_docs_name_only_tests_that_exist():
    tests = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/**/*.py"))
    pages = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("book/**/*.md"))
    named = set(re.findall(r"`(test_\w+)`", pages))
    assert named
    assert [name for name in named if f"def {name}(" not in tests] == []


def test_a_copied_book_finds_all_that_it_imports():
    """Users keep the chapters that `monpol init` gave them, so the list may only grow."""
    listed = (ROOT / "tests/fixtures/imported_by_books.txt").read_text(encoding="utf-8").split()
    for module, name in (one.split(":") for one in listed):
        assert hasattr(importlib.import_module(module), name)
    imported = {
        f"{node.module}:{alias.name}"
        for path in [*ROOT.glob("chapters/*/*.py"), *ROOT.glob("book/*/*.py")]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("monpol.")
        for alias in node.names
    }
    assert imported <= set(listed)
