"""Telling a file's format from its first bytes."""

import re
from pathlib import Path

from monpol.data.checks import warn
from monpol.data.reader.binary import stata_grid, xls_grids, xlsx_grids
from monpol.data.reader.cells import SAVE_IT, Grid, refuse_too_many_bytes, text_grids

_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")
_COMPRESSED = rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ"
_R = "an R data file. In R, load it and save the table with write.csv."
_EVIEWS = "an EViews workfile. In EViews, save the page as CSV or as .xlsx."
_MATLAB = "a MATLAB file. In MATLAB, save the series with their dates by writetable."
# What we do not read, by its first bytes.
_OTHERS = {
    rb"MATLAB \d.\d MAT-file|# Created by Octave": _MATLAB,
    rb"RD[XAB][23]\n|X\n\0\0\0": _R,
    rb"New MicroTSP Workfile|EViews File": _EVIEWS,
    rb"\$FL[23]@": f"an SPSS file. {SAVE_IT}",
    rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}LIB": f"a SAS file. {SAVE_IT}",
    rb"PAR1\x15|ARROW1\0": "a Parquet or Feather file. Read it with pandas.",
    rb"\x89HDF|CDF[\x01\x02]": "an HDF5 or netCDF file. If monpol saved it, use monpol.load.",
    rb"%PDF-": "a PDF document. Look for the same table as CSV or as .xlsx.",
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html|\?xml|table)": (
        "a web page or XML, whatever its name. If a spreadsheet opens it, save it as CSV."
    ),
    rb"(?s)PK\x03\x04.{26}mimetypeapplication/vnd.oasis": f"an OpenDocument file. {SAVE_IT}",
    _COMPRESSED: "a compressed file. Unpack it.",
}
# These programs compress their files, or older versions leave no mark in them.
_BY_SUFFIX = {".rds": _R, ".rda": _R, ".rdata": _R, ".wf2": _EVIEWS, ".mat": _MATLAB}


def read_grids(path: Path, sheet: str | None, encoding: str | None) -> list[Grid]:
    """A workbook's sheets, a Stata file's table, or text that is split in each possible way."""
    if not path.is_file():
        raise FileNotFoundError(f"There is no file {path}.")
    refuse_too_many_bytes(path.stat().st_size, "It has")
    content = path.read_bytes()
    _refuse_other_formats(content[:200], path.suffix.lower())
    stata = _STATA.match(content)
    if encoding is not None and (stata or content.startswith((b"PK\x03\x04", b"\xd0\xcf"))):
        warn(f"{path.name} states its own encoding, so `encoding` was not used.")
    if content.startswith(b"PK\x03\x04"):
        return xlsx_grids(content, sheet)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return xls_grids(content, sheet)
    if sheet is not None:
        kind = "Stata" if stata else "text"
        raise ValueError(f"It is a {kind} file, which has no sheets. Leave out `sheet`.")
    return [stata_grid(content)] if stata else text_grids(content, encoding)


def _refuse_other_formats(first: bytes, suffix: str) -> None:
    if suffix in _BY_SUFFIX and (b"\0" in first or re.match(_COMPRESSED, first)):
        raise ValueError(f"It is {_BY_SUFFIX[suffix]}")
    for mark, what in _OTHERS.items():
        if re.match(mark, first):
            raise ValueError(f"It is {what}")
