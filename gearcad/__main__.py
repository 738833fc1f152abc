"""The start of the gearcad command."""

import gc
import os


def main() -> None:
    """Run the command line."""
    # Imports make many objects and no garbage, so collecting during them only costs time. `run` turns it on again.
    gc.disable()
    # Our matrices are small, and idle threads would only compete with a batch's workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from gearcad.cli import run

    run()


if __name__ == "__main__":
    main()
