"""Third parties' files, which we may not redistribute: where they are, and fetching them."""

import logging
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self
from urllib.parse import urlsplit

from monpol._files import SHIPPED, cache_folder, read_yaml, sha256

if TYPE_CHECKING:
    import requests

# Seconds to wait for a connection, and then for each piece of the answer.
_TIMEOUT = (3.0, 10.0)
_LONGEST_WAIT = 20  # seconds. A server that asks for more is not asked again.


class DataUnavailable(OSError):
    """A file is neither on this machine nor to be had from its address."""


class WrongFile(ValueError):
    """The user's copy is not the file that the registry pins."""


@dataclass(frozen=True)
class Download:
    name: str
    chapter: str  # or several, with commas between
    url: str
    sha256: str
    credit: str
    mirror: str = ""  # a second address of the same file

    def find(self) -> Path | None:
        """A true copy on this machine: in `MONPOL_DATA`, or else in the cache."""
        if folder := os.environ.get("MONPOL_DATA"):
            if not Path(folder).is_dir():
                raise ValueError(f"MONPOL_DATA is {folder!r}, which is not a folder.")
            path = Path(folder, self.name).absolute()
            if path.is_file():
                if sha256(path) != self.sha256:
                    raise WrongFile(
                        f"{path} is not the file that the registry pins: its SHA-256 hash differs. "
                        f"Move it away, or replace it with {self.url}"
                    )
                return path
        path = _cache() / self.name
        return path if path.is_file() and sha256(path) == self.sha256 else None

    def status(self) -> str:
        try:
            return str(self.find() or "missing")
        except WrongFile as error:
            return str(error)

    def fetch(self, unreachable: set[str] | None = None) -> Path:
        """The file's path, after downloading it if need be.

        Hosts in `unreachable` are not asked, and one that cannot be reached is added to it.
        """
        if path := self.find():
            return path
        if os.environ.get("MONPOL_OFFLINE"):
            raise self._unavailable("it is not on this machine, and MONPOL_OFFLINE is set")
        import pooch

        pooch.get_logger().setLevel(logging.WARNING)
        unreachable, reasons = set() if unreachable is None else unreachable, []
        for url in filter(None, [self.url, self.mirror]):
            if (host := urlsplit(url).netloc) in unreachable:
                reasons.append(f"{host} cannot be reached")
                continue
            try:
                return Path(pooch.retrieve(url, self.sha256, self.name, _cache(), downloader=_get))
            except (OSError, ValueError) as error:
                reasons.append(why_it_failed(error))
                unreachable |= {host} if _never_connected(error) else set()
        raise self._unavailable(", and at its second address ".join(reasons))

    def _unavailable(self, reason: str) -> DataUnavailable:
        return DataUnavailable(
            f"Could not get {self.name}: {reason}. To supply it yourself, save {self.url} "
            "under that name in a folder, and set MONPOL_DATA to the folder."
        )


def registry() -> dict[str, Download]:
    entries = read_yaml(SHIPPED / "data" / "downloads.yml")
    return {name: Download(name, **entry) for name, entry in entries.items()}


def fetch_all(downloads: Iterable[Download]) -> list[str]:
    """What went wrong. A host that cannot be reached is tried once, to keep offline waits short."""
    failures, skipped = [], []
    unreachable: set[str] = set()
    for download in downloads:
        hosts = {urlsplit(url).netloc for url in (download.url, download.mirror) if url}
        if hosts <= unreachable and not download.find():
            skipped.append(download.name)
            continue
        try:
            download.fetch(unreachable)
        except DataUnavailable as error:
            failures.append(str(error))
    if skipped:
        failures.append(f"With no connection, these were not tried: {', '.join(skipped)}.")
    return failures


def new_session() -> "requests.Session":
    """It asks again while a server is busy or out of order, and waits a minute at most in all."""
    import requests
    from requests.adapters import HTTPAdapter
    from urllib3.exceptions import MaxRetryError, ResponseError
    from urllib3.util import Retry

    class Impatient(Retry):
        def increment(self, *args: Any, **kwargs: Any) -> Self:
            answer = kwargs.get("response")
            if answer is not None and (self.get_retry_after(answer) or 0) > _LONGEST_WAIT:
                raise MaxRetryError(kwargs["_pool"], "", ResponseError("The wait is too long."))
            return super().increment(*args, **kwargs)

    retry = Impatient(
        total=3,
        connect=0,  # Offline, every further try would be another wait.
        other=0,
        read=1,
        status_forcelist=[429, *range(500, 600)],
        backoff_factor=1.0,
        raise_on_status=False,  # The last answer tells the user more.
    )
    session = requests.Session()
    for scheme in ("http://", "https://"):
        session.mount(scheme, HTTPAdapter(max_retries=retry))
    return session


def _get(url: str, path: str, _: object) -> None:
    """A downloader for pooch."""
    with new_session() as session, session.get(url, timeout=_TIMEOUT, stream=True) as answer:
        answer.raise_for_status()
        with Path(path).open("wb") as file:
            file.writelines(answer.iter_content(2**16))


def _never_connected(error: Exception) -> bool:
    from urllib3.exceptions import ProtocolError, ReadTimeoutError

    cause = _last_fault(error)
    return cause is not None and not isinstance(cause, ProtocolError | ReadTimeoutError)


def _last_fault(error: Exception) -> Exception | None:
    from urllib3.exceptions import MaxRetryError

    first = error.args[0] if error.args else None
    return first.reason if isinstance(first, MaxRetryError) else None


def _cache() -> Path:
    return cache_folder() / "downloads"


def why_it_failed(error: Exception) -> str:
    import requests
    from urllib3.exceptions import ReadTimeoutError

    if isinstance(error, requests.HTTPError) and error.response is not None:
        wait = error.response.headers.get("Retry-After", "")
        how_long = f"{wait} seconds" if wait.isdecimal() else f"until {wait}"
        later = f", and asks to wait {how_long} before the next try" if wait else ""
        return f"the server answered {error.response.status_code}{later}"
    if isinstance(error, requests.exceptions.InvalidHeader):
        return "the server's answer has a faulty header"
    if isinstance(error, requests.Timeout) or isinstance(_last_fault(error), ReadTimeoutError):
        return "the server did not answer in time"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the connection was cut"
    if isinstance(error, requests.RequestException):
        return "the connection failed or timed out"
    if isinstance(error, ValueError):
        return "what arrived has the wrong SHA-256 hash"
    return f"the cache cannot be written ({error})"
