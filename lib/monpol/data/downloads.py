"""Third parties' files, which we may not redistribute: where they are, and fetching them."""

import logging
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import yaml

from monpol._files import SHIPPED, cache_folder, sha256

# Seconds to wait for a connection, and then for each piece of the answer.
_TIMEOUT = (3.0, 10.0)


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

    def fetch(self) -> Path:
        """The file's path, after downloading it if need be."""
        if path := self.find():
            return path
        if os.environ.get("MONPOL_OFFLINE"):
            raise self._unavailable("it is not on this machine, and MONPOL_OFFLINE is set")
        import pooch

        pooch.get_logger().setLevel(logging.WARNING)
        downloader = pooch.HTTPDownloader(timeout=_TIMEOUT, chunk_size=2**16)
        try:
            return Path(
                pooch.retrieve(self.url, self.sha256, self.name, _cache(), downloader=downloader)
            )
        except (OSError, ValueError) as error:
            raise self._unavailable(why_it_failed(error)) from error

    def _unavailable(self, reason: str) -> DataUnavailable:
        return DataUnavailable(
            f"Could not get {self.name}: {reason}. To supply it yourself, save {self.url} "
            "under that name in a folder, and set MONPOL_DATA to the folder."
        )


def registry() -> dict[str, Download]:
    entries = yaml.safe_load((SHIPPED / "data" / "downloads.yml").read_text(encoding="utf-8"))
    return {name: Download(name, **entry) for name, entry in entries.items()}


def try_to_fetch(downloads: Iterable[Download]) -> bool:
    """Whether all could be had. It stops at the first failure, to keep an offline wait short."""
    try:
        for download in downloads:
            download.fetch()
    except DataUnavailable:
        return False
    return True


def _cache() -> Path:
    return cache_folder() / "downloads"


def why_it_failed(error: Exception) -> str:
    import requests

    if isinstance(error, requests.HTTPError) and error.response is not None:
        return f"the server answered {error.response.status_code}"
    if isinstance(error, requests.exceptions.RetryError):
        return "the server was busy or out of order at every try"
    if isinstance(error, requests.Timeout):
        return "the server did not answer in time"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the connection was cut"
    if isinstance(error, requests.RequestException):
        return "the connection failed or timed out"
    if isinstance(error, ValueError):
        return "what arrived has the wrong SHA-256 hash"
    return f"the cache cannot be written ({error})"
