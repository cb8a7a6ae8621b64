"""Running one notebook with papermill, in a kernel of this very Python."""

import os
import sys
import tempfile
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL
from typing import Any, Protocol

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

from monpol.compendium.results import WANT_PDF
from monpol.models.chains import available_cores
from monpol_book.executing.jobs import Job
from monpol_book.processes import SKIP_NEEDLESS_WORK

# That a kernel is compiling belongs on the terminal, not on a page.
_QUIET = "import logging; logging.getLogger('monpol').disabled = True"
# Notebooks run side by side, and BLAS's threads are several times slower if they share cores.
ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
# Open files: a kernel's sockets, pipes and event loop take about 35.
_FILES_A_JOB, _FILES_BESIDES = 50, 50
_LONGEST_FOLDER = 70  # bytes. A Unix socket's whole path may have about 100.


@dataclass(frozen=True)
class Executed:
    notebook: str  # as JSON
    seconds: float
    error: str = ""


class Runner(Protocol):
    width: int  # how many threads may call `run` at once

    def run(self, job: Job) -> Executed: ...

    def end(self) -> None:
        """Stop whatever still runs."""


class LocalRunner:
    def __init__(self, width: int | None = None) -> None:
        self.width = _within_the_limit_on_files(width or available_cores())
        self._ended = False
        self._running: dict[Path, AsyncKernelManager] = {}

    def run(self, job: Job, variables: Mapping[str, str] | None = None) -> Executed:
        """`variables` are added to the kernel's environment."""
        began, error = time.perf_counter(), ""
        with tempfile.TemporaryDirectory(dir=_short_folder(), ignore_cleanup_errors=True) as folder:
            # papermill reads braces in a path as a template, so it gets none of the user's paths.
            scratch = Path(folder)
            path = scratch / "notebook.ipynb"
            nbformat.write(job.notebook.read(), path)
            manager = self._manager(_environment(job) | dict(variables or {}), scratch)
            try:
                papermill.execute_notebook(
                    path,
                    path,
                    job.changes,
                    kernel_name="python3",
                    language="python",
                    progress_bar=False,
                    request_save_on_cell_execute=False,
                    kernel_manager_class=manager,
                    resources={"metadata": {"path": str(job.notebook.path.parent)}},
                )
            except papermill.PapermillExecutionError as failure:
                error = f"{failure.ename}: {failure.evalue}"
            except RuntimeError as failure:
                error = f"Its kernel stopped, perhaps for lack of memory: {failure}."
            finally:
                self._running.pop(scratch, None)
            if self._ended:
                raise InterruptedError(f"{job.notebook.name} was stopped.")
            return Executed(path.read_text(encoding="utf-8"), time.perf_counter() - began, error)

    def end(self) -> None:
        self._ended = True
        for manager in list(self._running.values()):
            if process := getattr(manager.provisioner, "process", None):
                process.kill()

    def _manager(self, environment: dict[str, str], scratch: Path) -> type[AsyncKernelManager]:
        runner = self
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        command.append(f"--IPKernelApp.exec_lines={SKIP_NEEDLESS_WORK}; {_QUIET}")

        class Manager(AsyncKernelManager):
            kernel_spec = KernelSpec(argv=command, language="python")

            async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
                if os.name == "posix":  # Kernels that start together would race for TCP ports.
                    self.transport, self.ip = "ipc", str(scratch / "k")
                # A cell's errors are in the notebook. The process only adds chatter as it ends.
                await super().start_kernel(env=environment, stderr=DEVNULL, **options)
                runner._running[scratch] = self
                if runner._ended:
                    runner.end()

        return Manager


def _within_the_limit_on_files(width: int) -> int:
    """ZeroMQ aborts the process when it runs out of them, and macOS allows only 256 at first."""
    if sys.platform == "win32":
        return width
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    needed = _FILES_BESIDES + _FILES_A_JOB * width
    if soft == resource.RLIM_INFINITY or soft >= needed:
        return width
    with suppress(ValueError, OSError):
        raised = needed if hard == resource.RLIM_INFINITY else min(needed, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (raised, hard))
        soft = raised
    if (allowed := max((soft - _FILES_BESIDES) // _FILES_A_JOB, 1)) < width:
        print(f"Only {soft} files may be open (ulimit -n), so {allowed} notebooks run at a time.")
    return min(allowed, width)


def _short_folder() -> str | None:
    """For a kernel's sockets, if the usual temporary folder's path is too long for them."""
    too_long = len(os.fsencode(tempfile.gettempdir())) > _LONGEST_FOLDER
    return "/tmp" if too_long and os.name == "posix" else None


def _environment(job: Job) -> dict[str, str]:
    environment = ONE_THREAD | dict(os.environ)
    environment.pop("MPLBACKEND", None)
    for name in ("MONPOL_DATA", "MONPOL_CACHE"):  # The kernel works in another folder.
        if environment.get(name):
            environment[name] = str(Path(environment[name]).absolute())
    environment[WANT_PDF] = "1" * job.figures_as_pdf
    if job.dataset == "auto":  # The downloads have just been tried.
        environment["MONPOL_OFFLINE"] = "1"
    return environment
