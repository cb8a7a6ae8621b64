"""Compiling, as a new process meets it."""

import os
import re
import shutil
import subprocess
import sys

import numba
import numpy as np
import pytest

from monpol._files import PACKAGE
from monpol.kernels.callees import KernelCompiler
from monpol.kernels.jit import kernel
from monpol.kernels.linalg import dot

SCRIPT = "import numpy, monpol.kernels.linalg as k; print(k.dot(numpy.ones(2), numpy.ones(2)))"
KERNEL = "from monpol.kernels.jit import kernel\n{}\n@kernel\ndef value():\n    return {}\n"


def said_by_a_process(cache):
    environment = os.environ | {"MONPOL_CACHE": str(cache)}
    ran = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True)
    assert ran.stdout.strip() == b"2.0", ran.stderr
    return ran.stderr.decode()


def test_compiling_is_announced_and_happens_once(tmp_path):
    assert said_by_a_process(tmp_path).count("is compiling") == 1
    assert said_by_a_process(tmp_path) == ""
    assert list(tmp_path.rglob("*.nbc")), (
        "It must not be kept in the package, which may be read-only."
    )


@pytest.mark.parametrize("below", ["", "deeper"])
def test_a_cache_that_cannot_be_written_is_named_and_no_obstacle(tmp_path, below):
    (tmp_path / "file").touch()
    assert "set MONPOL_CACHE" in said_by_a_process(tmp_path / "file" / below)


def test_an_edit_recompiles_the_kernels_that_could_call_it_and_no_others(tmp_path):
    library = shutil.copytree(PACKAGE, tmp_path / "lib/monpol")
    own = library / "models/proxy_svar/kernels"
    (own / "callee.py").write_text(KERNEL.format("", 1))
    (own / "caller.py").write_text(KERNEL.format("from . import callee", "callee.value()"))

    def after_an_edit_to(name):
        with (library / name).open("a") as file:
            file.write("# An edit.\n")
        script = "from monpol.models.proxy_svar.kernels import caller; print(caller.value())"
        environment = os.environ | {
            "MONPOL_CACHE": str(tmp_path),
            "PYTHONPATH": str(library.parent),
        }
        ran = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
        return int(ran.stdout), b"is compiling" in ran.stderr

    assert after_an_edit_to("cli.py") == (1, True)
    assert after_an_edit_to("models/time_varying_svar/kernels/gibbs.py") == (1, False)
    assert after_an_edit_to("kernels/linalg.py") == (1, True)
    (own / "callee.py").write_text(KERNEL.format("", 22))
    assert after_an_edit_to("cli.py") == (22, True)


@pytest.mark.parametrize("kind", ["nbc", "nbi"])
@pytest.mark.parametrize("share", [0, 0.5])
def test_a_file_that_was_cut_short_is_compiled_again(tmp_path, kind, share):
    said_by_a_process(tmp_path)
    (path,) = tmp_path.rglob(f"*.{kind}")
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    assert "is compiling" in said_by_a_process(tmp_path)
    assert said_by_a_process(tmp_path) == ""


def test_a_callee_is_optimised_only_within_its_caller():
    @kernel
    def callee(x):
        return dot(x, x)

    caller = numba.njit(pipeline_class=KernelCompiler)(lambda x: 2 * callee(x))
    assert caller(np.ones(3)) == 6
    (own,), (whole,) = callee._for_kernels.inspect_llvm().values(), caller.inspect_llvm().values()
    assert re.search(r"declare.*linalg3dot", own) and "fmul" not in own and "fmul" in whole


def test_a_users_own_function_may_share_callees_with_a_kernel():
    @kernel
    def callee(x):
        return dot(x, x) + np.dot(x, np.zeros(len(x)))

    first = numba.njit(pipeline_class=KernelCompiler)(lambda x: callee(x))
    assert first(np.ones(3)) == 3
    assert numba.njit(lambda x: callee(x) + 1)(np.ones(3)) == 4
    assert numba.njit(error_model="numpy")(lambda x: np.dot(x, x))(np.ones(3)) == 3
