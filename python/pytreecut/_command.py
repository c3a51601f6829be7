"""The command `treecut`, as the wheel installs it."""

import os
import signal
import sys
from typing import NoReturn

from . import _core


def main() -> NoReturn:
    # Python's own handlers would wait for bytecode that does not run until the command ends.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    sys.exit(_core.command(launcher(), sys.argv[1:]))


def launcher(module: str = "_command") -> list[str]:
    """The words that run `main` of one of the package's modules in a new Python, in any folder."""
    home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    # The current folder leaves the path, since a user's `random.py` there would hide Python's.
    find_package = f"import sys; sys.path[:] = [*filter(None, sys.path), {home!r}]"
    return [sys.executable, "-c", f"{find_package}; from pytreecut.{module} import main; main()"]
