"""Giving each of several commands that run at once its own output."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from monpol._files import cache_folder, check_writable


@contextmanager
def claimed(path: Path) -> Iterator[Path]:
    """`path`, or while another command has that, the first free one of NAME-2, NAME-3 and so on."""
    check_writable(path.parent)
    check_writable(locks := cache_folder() / "locks")
    for number in count(1):
        own = path if number == 1 else path.with_stem(f"{path.stem}-{number}")
        lock = FileLock(locks / hashlib.sha256(bytes(own.resolve())).hexdigest()[:24])
        try:
            held = lock.acquire(blocking=False)
        except Timeout:
            continue
        with held:
            yield own
        return
