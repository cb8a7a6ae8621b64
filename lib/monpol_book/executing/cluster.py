"""Running notebooks on a Dask cluster. All travels by value, so workers need no shared disk."""

import io
import json
import logging
import tempfile
import threading
import uuid
import zipfile
from collections import defaultdict
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import cache
from pathlib import Path

import nbformat
from distributed import Client, Future, KilledWorker

from monpol._files import files_under, fingerprint, replacing
from monpol.data.bundled import series_files
from monpol_book.executing.jobs import Job, installation
from monpol_book.executing.runner import Executed, LocalRunner
from monpol_book.project import INPUT_FILES, Notebook

_PATIENCE = 15  # seconds, for the scheduler's first answer
_LOOK_EVERY = 2  # seconds, for whether it still has workers
# On a worker: the kernels of each command that uses it, by the command's token.
_RUNNERS: dict[str, LocalRunner] = defaultdict(LocalRunner)


class ClusterFailed(RuntimeError):
    pass


class ClusterRunner:
    width = 1024  # These threads only wait.

    def __init__(self, address: str) -> None:
        if not address:  # Dask would start a cluster of its own.
            raise ValueError("--scheduler needs an address, such as tcp://127.0.0.1:8786.")
        for name in ("distributed", "distributed.client"):  # We say what failed in one line.
            logging.getLogger(name).setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ClusterFailed(f"No Dask scheduler answers at {address!r}: {error}") from None
        if not (staffed := bool(self._client.nthreads())):
            print(f"The scheduler at {address} has no workers yet. Waiting for one.", flush=True)
        self._ended = threading.Event()
        threading.Thread(target=self._watch, args=[address, staffed], daemon=True).start()
        self._address, self._token = address, uuid.uuid4().hex
        self._lock = threading.Lock()
        self._archives: dict[tuple[Notebook, str], Future] = {}

    def run(self, job: Job) -> Executed:
        order = json.dumps([self._token, job.notebook.name, job.changes, _setup()])
        try:
            future = self._client.submit(_run_on_worker, order, self._archive(job), pure=False)
            executed, saved = future.result()
        except KilledWorker:
            error = "Every worker that tried it died, perhaps for lack of memory."
            return Executed(nbformat.writes(job.notebook.read()), 0.0, error)
        except (Exception, CancelledError) as error:
            lost = self._client.status != "running" or isinstance(error, CancelledError)
            cause = "The connection was lost." if lost else f"{type(error).__name__}: {error}"
            raise ClusterFailed(
                f"The cluster at {self._address} could not run {job.notebook.name}. {cause} "
                "Finished cells are kept, and the same command resumes from there."
            ) from None
        if saved is not None:
            with replacing(Path(job.changes["save"])) as draft:
                draft.write_bytes(saved)
        return executed

    def end(self) -> None:
        self._ended.set()
        if self._client.status == "running":
            with suppress(Exception):  # A cluster that is gone has nothing to stop.
                self._client.run(_stop_on_worker, self._token)
        self._client.close()

    def _watch(self, address: str, staffed: bool) -> None:
        """A batch system ends workers when their time is up, and the scheduler then just waits."""
        with suppress(Exception):  # `run` says so if the scheduler itself is lost.
            while not self._ended.wait(_LOOK_EVERY):
                staffed, before = bool(self._client.nthreads()), staffed
                if before and not staffed:
                    print(
                        f"The scheduler at {address} has lost all its workers. Waiting for a new "
                        "one. Ctrl-C stops, and the same command resumes from the finished cells.",
                        flush=True,
                    )

    def _archive(self, job: Job) -> Future:
        """As a task, and not scattered: the scheduler can then replace it if a worker dies."""
        kind = job.notebook, job.inputs()
        with self._lock:
            if kind not in self._archives:
                self._archives[kind] = self._client.submit(bytes, _packed(job), pure=False)
            return self._archives[kind]


@cache
def _setup() -> dict[str, str]:
    """What must be the same on a worker, which also runs this folder's code."""
    return installation() | {"monpol's commands": fingerprint(files_under(Path(__file__).parent))}


def _packed(job: Job) -> bytes:
    """The chapter, every chapter's stored results, and the data that are not in the package."""
    chapter = job.notebook.path.parent
    files = {
        f"chapters/{path.relative_to(chapter.parent).as_posix()}": path
        for path in [*job.chapter_files(), *chapter.parent.glob("*/results/*.csv")]
    }
    files |= {f"downloads/{one.name}": path for one in job.downloads() if (path := one.find())}
    files |= {f"{parameter}/{path.name}": path for parameter, path in job.files.items()}
    if job.vintage:
        files |= {f"vintage/{path.name}": path for path in series_files(job.vintage)}
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, path in files.items():
            if path.is_file():
                archive.writestr(name, path.read_bytes())
    return packed.getvalue()


def _run_on_worker(order: str, packed: bytes) -> tuple[Executed, bytes | None]:
    """The executed notebook, and the posterior if it saved one."""
    token, name, changes, expected = json.loads(order)
    if unlike := [part for part, own in _setup().items() if expected.get(part) != own]:
        raise ClusterFailed(
            f"A worker differs from this machine in {', '.join(unlike)}. Install the same there."
        )
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(io.BytesIO(packed)) as archive:
        root = Path(folder)
        archive.extractall(root)
        (downloads := root / "downloads").mkdir(exist_ok=True)
        saved = root / "saved.nc"
        places = {
            **{name: next(root.glob(f"{name}/*"), None) for name in INPUT_FILES},
            "dataset": next(root.glob("vintage"), None),
            "save": saved if changes.get("save") else None,
        }
        changes |= {parameter: str(path) for parameter, path in places.items() if path}
        job = Job(Notebook(root / "chapters" / f"{name}.py"), changes, root / "unused.ipynb")
        executed = _RUNNERS[token].run(job, {"MONPOL_DATA": str(downloads)})
        return executed, saved.read_bytes() if saved.is_file() else None


def _stop_on_worker(token: str) -> None:
    _RUNNERS[token].end()
