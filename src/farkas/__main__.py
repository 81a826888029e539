"""`python -m farkas`."""

import sys

from farkas.cli import main

if __name__ == "__main__":
    sys.exit(main())
