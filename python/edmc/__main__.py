"""The edmc command."""

import os
import sys

from . import _core
from ._z3 import find_z3


def main() -> int:
    return _core.run_program([os.fsencode(word) for word in sys.argv[1:]], os.fsencode(find_z3()))


if __name__ == "__main__":
    sys.exit(main())
