"""The command `maxqcn`: the same program that `make` builds, which the package carries in bin/."""

import os
import signal
import sys
from typing import NoReturn


def main() -> NoReturn:
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "bin", "maxqcn")
    # The loader finds the program's libraries through /proc, which a bare chroot lacks.
    if not os.path.exists("/proc/self/exe"):
        os.environ["LD_ORIGIN_PATH"] = os.path.dirname(program)
    os.execv(program, [program, *sys.argv[1:]])


if __name__ == "__main__":
    main()
