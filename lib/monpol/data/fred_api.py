"""FRED's API, the only way in which its terms let a program fetch a series."""

import logging
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import pandas as pd
import requests

ADDRESS = "https://api.stlouisfed.org/fred/series/observations"
# The API's terms ask every program that uses it to say this.
NOTICE = (
    "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank "
    "of St. Louis. By using it, you agree to be bound by the FRED® API Terms of Use: "
    "https://fred.stlouisfed.org/docs/api/terms_of_use.html"
)
_KEYS = "https://fred.stlouisfed.org/docs/api/api_key.html"
_LOG_ADDRESSES = ("connection", "connectionpool", "poolmanager", "response", "util.retry")


def users_key() -> str:
    key = os.environ.get("FRED_API_KEY", "").strip()
    if not re.fullmatch("[a-z0-9]{32}", key):
        fault = "is not 32 digits and small letters" if key else "is not set"
        raise ValueError(
            f"FRED_API_KEY {fault}. FRED lets a program fetch its series only with your own key. "
            f"Get one for free at {_KEYS}, and set that variable to it."
        )
    return key


def address_of(name: str, key: str) -> str:
    """It holds the key, and so does the text of an error from `requests`: show neither."""
    return f"{ADDRESS}?series_id={name}&file_type=json&api_key={key}"


@contextmanager
def kept_out_of_logs(key: str) -> Iterator[None]:
    """urllib3 logs each address that it asks for."""

    def hide(record: logging.LogRecord) -> bool:
        record.msg, record.args = record.getMessage().replace(key, "FRED_API_KEY"), None
        return True

    with ExitStack() as filters:
        for name in _LOG_ADDRESSES:
            (logger := logging.getLogger(f"urllib3.{name}")).addFilter(hide)
            filters.callback(logger.removeFilter, hide)
        yield


def refuses_the_key(answer: requests.Response) -> bool:
    return answer.status_code == 400 and "variable api_key" in answer.text.lower()


def lacks_the_series(answer: requests.Response) -> bool:
    """FRED answers 400 to every faulty request, so only the text tells."""
    return answer.status_code == 400 and "series does not exist" in answer.text


def as_csv(answer: requests.Response, name: str) -> bytes:
    """A `ValueError` if the answer holds no observations."""
    match answer.json():
        case {"observations": [{"date": _, "value": _}, *_] as rows}:
            return pd.DataFrame(rows).set_index("date")["value"].rename(name).to_csv().encode()
    raise ValueError("No observations.")
