"""The start of the gearcad command."""

import gc


def main() -> None:
    """Run the command line."""
    # Imports make many objects and no garbage, so collecting during them only costs time.
    gc.disable()
    from gearcad.cli import run

    run()


if __name__ == "__main__":
    main()
