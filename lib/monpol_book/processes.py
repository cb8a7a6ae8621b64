"""How the processes of monpol's commands start. A user's own session is left as it is."""

import sys

# JupyterLab installs this checker of web addresses, which neither notebooks nor charts need.
# jsonschema does without it, but if it is there spends two seconds on it in every process.
_UNUSED = "rfc3987_syntax"
SKIP_UNUSED_IMPORTS = f"import sys; sys.modules.setdefault({_UNUSED!r}, None)"


def skip_unused_imports() -> None:
    sys.modules.setdefault(_UNUSED, None)  # type: ignore[arg-type]


def python_running(code: str) -> list[str]:
    """The command for that, in this very Python."""
    return [sys.executable, "-c", f"{SKIP_UNUSED_IMPORTS}; {code}"]
