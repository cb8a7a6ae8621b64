"""The examples in the API reference run, each by itself."""

import doctest
import inspect
import logging
import re
import sys
import warnings

import pytest
from IPython.display import display

import monpol
from monpol import compendium, plots
from monpol.analysis.identification import Identification
from monpol.models.var_posterior import VARPosterior
from tests.support import ROOT


def entries():
    """By name, the public classes and functions, and the classes' members."""
    public = [getattr(one, name) for one in (monpol, plots, compendium) for name in one.__all__]
    found = {}
    for one in filter(callable, [*public, VARPosterior, Identification]):
        found[one.__qualname__] = one
        for name, member in inspect.getmembers(one) if inspect.isclass(one) else ():
            member = getattr(member, "fget", member)
            if name[0] != "_" and inspect.isroutine(member):
                found[member.__qualname__] = member
    return {name: one for name, one in found.items() if getattr(one, "__module__", None)}


ENTRIES = entries()
EXAMPLES = {name: doc for name, one in ENTRIES.items() if ">>> " in (doc := one.__doc__ or "")}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_runs_alone(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(logging.getLogger("monpol.notes"), "handlers", [])  # `Run` sets them.
    # What goes to a notebook's page would be printed here.
    for module in [one for key, one in sys.modules.items() if key.startswith("monpol.")]:
        if vars(module).get("display") is display:
            monkeypatch.setattr(module, "display", lambda *_, **__: None)
    example = doctest.DocTestParser().get_doctest(EXAMPLES[name], {}, name, None, 0)
    report = []
    with warnings.catch_warnings(action="ignore", category=monpol.ConvergenceWarning):
        outcome = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert not outcome.failed, "".join(report)


def test_every_model_prior_function_and_method_has_an_example():
    # A posterior's class only lists its draws, and `Run` has one example for its methods.
    exempt = r"\w+(Posterior|Warning)|Posterior\.irf|.*\.(notes|ordered_by|identified)|Run\..*"
    exempt += "|unpack|read_claims"  # These need a chapter's files.
    assert [name for name in ENTRIES.keys() - EXAMPLES if not re.fullmatch(exempt, name)] == []


def test_the_page_lists_every_public_name():
    page = (ROOT / "book/reference.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"^\.\. auto\w+:: monpol\.(\w+)", page, re.M))
    assert set(monpol.__all__) <= listed


def test_no_example_rests_on_moodys_series():
    assert [name for name, doc in EXAMPLES.items() if "BAA" in doc] == []
