"""Executing jobs, several at a time, and storing what comes of them."""

import json
import uuid
from collections.abc import Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from queue import Empty, SimpleQueue

import nbformat

from monpol._files import check_writable
from monpol.kernels.jit import ANNOUNCEMENT, nothing_is_compiled
from monpol_book.executing.jobs import Job, fetch_downloads, unfinished
from monpol_book.executing.runner import Executed, LocalRunner, Runner
from monpol_book.files import write_text
from monpol_book.keeping import Made, keep


class NotebookFailed(RuntimeError):
    pass


@dataclass(frozen=True)
class Workers:
    """Where jobs run: so many at a time on this machine, or on the cluster of a Dask scheduler."""

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs and self.scheduler is not None:
            raise ValueError("Give --jobs or --scheduler, not both: a cluster has its own size.")

    def start(self) -> Runner:
        if self.scheduler is not None:
            from monpol_book.executing.cluster import ClusterRunner

            return ClusterRunner(self.scheduler)
        if nothing_is_compiled():
            print(ANNOUNCEMENT, flush=True)
        return LocalRunner(self.jobs)


HERE = Workers()


@dataclass(frozen=True)
class Outcome:
    job: Job
    seconds: float
    error: str

    def __str__(self) -> str:
        if self.error:
            return f"{self.job.notebook.name} failed. {self.error} See {self.job.failed_output}"
        return f"{self.job.notebook.name} executed in {self.seconds:.0f} s"


def execute(jobs: Sequence[Job], *, reuse: bool, workers: Workers = HERE) -> None:
    """Execute the jobs, say how each went, and stop at the first that fails."""
    if not reuse:
        fetch_downloads(jobs)
    waiting = unfinished(jobs) if reuse else jobs
    for job in jobs:
        if job not in waiting:
            print(f"{job.notebook.name} is up to date", flush=True)
    with closing(outcomes(waiting, workers)) as finished:
        for outcome in finished:
            if outcome.error:
                raise NotebookFailed(str(outcome))
            print(outcome, flush=True)


def outcomes(jobs: Sequence[Job], workers: Workers) -> Generator[Outcome, None, None]:
    """Yield each job's outcome as it ends. Closing the generator stops those that run."""
    if not jobs:
        return
    for folder in {Path(path).parent for job in jobs if (path := job.changes.get("save"))}:
        check_writable(folder)
    runner = workers.start()
    with ThreadPoolExecutor(runner.width) as pool:
        try:
            ended: SimpleQueue[Future[Outcome]] = SimpleQueue()
            for job in jobs:
                pool.submit(_execute, job, runner).add_done_callback(ended.put)
            for _ in jobs:
                yield _next_in(ended).result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            runner.end()


def _next_in(ended: SimpleQueue[Future[Outcome]]) -> Future[Outcome]:
    """On Windows before Python 3.14, a wait without a timeout does not hear Ctrl-C."""
    while True:
        with suppress(Empty):
            return ended.get(timeout=0.2)


def _execute(job: Job, runner: Runner) -> Outcome:
    key = job.key()  # Beforehand, so that an edit during the run is not taken for done.
    job.refuse_edits()
    executed = _run_and_save(job, runner) if job.changes.get("save") else runner.run(job)
    job.refuse_edits()
    notebook = nbformat.reads(executed.notebook, nbformat.NO_CONVERT)
    notebook.metadata.pop("papermill", None)
    if executed.error:  # A failed run does not replace a good one.
        write_text(nbformat.writes(notebook), job.failed_output)
    else:
        notebook.metadata.update(monpol_key=key, monpol_seconds=round(executed.seconds, 1))
        write_text(nbformat.writes(notebook), job.output)
        job.failed_output.unlink(missing_ok=True)
    return Outcome(job, executed.seconds, executed.error)


def _run_and_save(job: Job, runner: Runner) -> Executed:
    """The notebook writes its posterior to a draft, which is kept even if a later cell fails."""
    wanted = Path(job.parameters["save"])
    draft = wanted.with_name(f".{uuid.uuid4().hex}.nc")
    try:
        executed = runner.run(replace(job, parameters=job.parameters | {"save": str(draft)}))
    finally:
        if draft.is_file():
            (wanted,) = keep(
                draft.parent, [Made(wanted.stem, ".nc", draft.read_bytes(), [job.key()])]
            )
            draft.unlink()
    # The notebook is JSON, and the name stands in it as a Python string.
    name = json.dumps(json.dumps(wanted.name, ensure_ascii=False)[1:-1])[1:-1]
    return replace(executed, notebook=executed.notebook.replace(draft.name, name))
