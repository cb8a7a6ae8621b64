"""The project's files agree with each other."""

import ast
import re
import subprocess
import sys
import tomllib
from collections import Counter

import pytest
import yaml
from packaging.requirements import Requirement

import monpol
from monpol import compendium, plots
from tests.support import COLAB, ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
REQUIREMENTS = PROJECT["dependencies"] + [one for extra in EXTRAS.values() for one in extra]
REQUIREMENTS.remove("monpol[book]")


def test_every_requirement_has_both_bounds():
    assert [one for one in REQUIREMENTS if not re.search(r">=[\d.]+,<[\d.]+(;|$)", one)] == []


def test_the_conda_environment_has_the_pinned_versions():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    python, _, from_pip = environment["dependencies"]
    assert from_pip == {"pip": ["-r requirements.txt", "-e ."]}
    assert "3.13" in Requirement(python).specifier and "3.14" not in Requirement(python).specifier


def test_colab_has_no_package_that_pip_would_replace():
    ranges = {one.name: one.specifier for one in map(Requirement, PROJECT["dependencies"][::-1])}
    assert [name for name, own in COLAB.items() if own not in ranges.get(name, [own])] == []


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14"])
@pytest.mark.parametrize(
    "platform", ["linux x86_64", "darwin x86_64", "darwin arm64", "win32 AMD64"]
)
def test_each_requirement_has_one_pin_in_its_range(python, platform):
    place = dict(zip(["sys_platform", "platform_machine"], platform.split(), strict=True))
    place |= {"python_full_version": f"{python}.9"}

    def there(lines):
        return [
            one for one in map(Requirement, lines) if not one.marker or one.marker.evaluate(place)
        ]

    pins = there((ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines())
    for wanted in there(REQUIREMENTS):
        ((pin,),) = [one.specifier for one in pins if one.name == wanted.name]
        assert pin.operator == "==" and pin.version in wanted.specifier


def test_no_folder_has_more_than_sixteen_modules():
    modules = Counter(
        path.parent for top in ("lib", "chapters") for path in ROOT.glob(f"{top}/**/*.py")
    )
    assert max(modules.values()) <= 16


def test_the_citation_has_the_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert citation["version"] == PROJECT["version"]


def test_the_published_site_has_long_chains_on_the_papers_data():
    workflow = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text(encoding="utf-8"))
    commands = [step.get("run", "") for step in workflow["jobs"]["build"]["steps"]]
    builds = [one for one in commands if one.startswith("monpol build")]
    assert [one.partition(" --repository")[0] for one in builds] == [
        "monpol build --profile paper --dataset paper"
    ]


def test_importing_the_library_needs_none_of_the_books_tools():
    code = "import sys, monpol; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "monpol.models.proxy_svar" in loaded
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


def names_taken_from_monpol(path):
    """Those that a file imports, or reaches by a dot from a module that it imports."""
    nodes, bound = list(ast.walk(ast.parse(path.read_text(encoding="utf-8")))), {}
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            bound |= {one.asname or one.name: package + one.name for one in node.names}
    dotted = [ast.unparse(one).partition(".") for one in nodes if isinstance(one, ast.Attribute)]
    names = [
        *bound.values(),
        *(f"{bound[head]}.{rest}" for head, _, rest in dotted if head in bound),
    ]
    pattern = r"monpol\w*(?:\.plots|\.compendium)?(?:\.\w+)?"
    return {found[0] for name in names if (found := re.match(pattern, name))}


def test_the_notebooks_and_their_helpers_use_only_public_names():
    modules = (monpol, plots, compendium)
    public = {one.__name__ for one in modules}
    public |= {f"{one.__name__}.{name}" for one in modules for name in one.__all__}
    paths = [*ROOT.glob("chapters/**/*.py"), *ROOT.glob("book/**/*.py")]
    used = {name: path for path in paths for name in names_taken_from_monpol(path)}
    assert {"monpol.ProxySVAR", "monpol.plots.band", "monpol.compendium.Run"} <= used.keys()
    assert {name: path for name, path in used.items() if name not in public} == {}
