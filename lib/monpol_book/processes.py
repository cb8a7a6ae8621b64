"""How the processes of monpol's commands start and end. A user's own session is left as it is."""

import atexit
import gc
import sys

# JupyterLab installs this checker of web addresses, which neither notebooks nor charts need.
# jsonschema does without it, but if it is there spends two seconds on it in every process.
_UNUSED = "rfc3987_syntax"
SKIP_NEEDLESS_WORK = (  # The same as code, for processes that do not import the tool.
    f"import atexit, gc, sys; sys.modules.setdefault({_UNUSED!r}, None); atexit.register(gc.freeze)"
)


def skip_needless_work() -> None:
    sys.modules.setdefault(_UNUSED, None)  # type: ignore[arg-type]
    atexit.register(gc.freeze)  # Else Python spends a third of a second collecting as it ends.


def python_running(code: str) -> list[str]:
    """The command for that, in this very Python."""
    return [sys.executable, "-c", f"{SKIP_NEEDLESS_WORK}; {code}"]
