"""The `fadelab` command."""

import signal
import sys

from fadelab import _native


def main() -> int:
    """Run the command with this process's arguments, and return its exit status."""
    # Python's handler would only note Ctrl-C for later, and the command has its own.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["fadelab", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
