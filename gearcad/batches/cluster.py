"""A Dask cluster as the executor of a batch."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from importlib.metadata import version

from gearcad.errors import GearError
from gearcad.notices import notice

_PATIENCE = 10  # seconds to reach the scheduler


@contextmanager
def dask_executor(address: str) -> Iterator[Executor]:
    """Connect to a scheduler whose workers have this version of gearcad."""
    try:
        from distributed import Client
    except ImportError:
        raise GearError("A scheduler needs Dask. Install it with: pip install 'gearcad[dask]'") from None
    try:
        client = Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise GearError(
            f"No Dask scheduler answers at {address!r} ({error}). Start one with dask scheduler, and give its address, "
            "such as tcp://127.0.0.1:8786."
        ) from None
    with client:
        theirs = client.run(version, "gearcad", on_error="return")
        if odd := [worker for worker, own in theirs.items() if own != version("gearcad")]:
            raise GearError(
                f"The worker {odd[0]} lacks gearcad {version('gearcad')}. Install it there, and start it again."
            )
        if not theirs:
            notice(f"The scheduler at {address} has no workers yet. The batch waits for one.")
        yield client.get_executor(pure=False)
