"""How far a sweep is, and how long the rest will take."""

import sys
import time

from tqdm import tqdm


class Progress:
    """A bar where a person is watching, and otherwise a line for each cell, for a log."""

    def __init__(self, name: str, total: int, done: int) -> None:
        self._name, self._total, self._before, self._count = name, total, done, done
        self._began = time.monotonic()
        if done:
            print(f"{name}: {done} of {total} cells are up to date", flush=True)
        hidden = done == total or not sys.stderr.isatty()
        self._bar = tqdm(
            desc=name, total=total, initial=done, unit="cell", smoothing=0, disable=hidden
        )

    def advance(self, failed: bool) -> None:
        self._count += 1
        self._bar.update()
        if failed or self._bar.disable:
            pace = (time.monotonic() - self._began) / (self._count - self._before)
            left = tqdm.format_interval(pace * (self._total - self._count))
            state = "failed" if failed else "done"
            tqdm.write(f"{self._name}: cell {self._count} of {self._total} {state}, {left} left")
            sys.stdout.flush()

    def close(self) -> None:
        self._bar.close()
