"""The server: its socket on loopback, its pages and its workers."""

import errno
import os
import signal
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import FrameType

import uvicorn
from fastapi import FastAPI, Request
from nicegui import app, ui

from gearcad.errors import GearError
from gearcad.workbench.elements import STATIC
from gearcad.workbench.guard import Guard
from gearcad.workbench.jobs.uploads import LARGEST_UPLOAD
from gearcad.workbench.pages.frame import Frame
from gearcad.workbench.pages.gear import GearPage
from gearcad.workbench.pages.identify import IdentifyPage
from gearcad.workbench.pages.inspect import InspectPage
from gearcad.workbench.pages.roll import RollPage
from gearcad.workbench.pages.sets import SetPage
from gearcad.workbench.workers import Workers

HOST = "127.0.0.1"
_RECONNECT = 30.0  # seconds for which a tab that has lost its socket keeps its state
_KEPT_MESSAGES = 50  # for such a tab; each may hold a whole picture
_LONGEST_SHUTDOWN = 2  # seconds


class OrderlyServer(uvicorn.Server):
    """A second Ctrl+C does not cut its shutdown short, which takes a moment and must stop the workers."""

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        if not self.should_exit:
            super().handle_exit(sig, frame)


def listening_socket(port: int) -> socket.socket:
    """Return a socket on loopback. Port 0 takes any that is free."""
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        is_busy = error.errno == errno.EADDRINUSE
        cause = (
            "is already in use, perhaps by another workbench"
            if is_busy
            else f"cannot be used: {os.strerror(error.errno or 0)}"
        )
        raise GearError(
            f"Port {port} {cause}. Give another with --port, or --port 0 for any free one."
        ) from None


def serve(listener: socket.socket, first_gear: Mapping[str, str], open_browser: bool) -> None:
    """Serve the workbench until it is interrupted. An address that names no gear shows `first_gear`."""
    address = f"http://{HOST}:{listener.getsockname()[1]}/"
    with tempfile.TemporaryDirectory(prefix="gearcad-", ignore_cleanup_errors=True) as folder:
        workers = Workers(Path(folder))
        _add_pages(workers, first_gear)

        def begin() -> None:
            workers.start()
            print(f"The workbench is at {address} until you press Ctrl+C.", flush=True)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

        app.on_startup(begin)
        app.on_shutdown(workers.stop)
        site = FastAPI(openapi_url=None)
        ui.run_with(
            site,
            title="gearcad",
            favicon=STATIC / "icon.svg",
            dark=None,
            language="en-US",
            reconnect_timeout=_RECONNECT,
            message_history_length=_KEPT_MESSAGES,
            binding_refresh_interval=None,
            gzip_middleware_factory=None,
            tailwind=False,
            show_welcome_message=False,
        )
        config = uvicorn.Config(
            Guard(site, LARGEST_UPLOAD),
            log_level="warning",
            proxy_headers=False,
            ws_per_message_deflate=False,
            timeout_graceful_shutdown=_LONGEST_SHUTDOWN,
        )
        if hasattr(signal, "SIGHUP"):
            # A terminal that closes must not leave uploads and workers behind.
            signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGINT))
        with suppress(KeyboardInterrupt):
            OrderlyServer(config).run([listener])


def _add_pages(workers: Workers, first_gear: Mapping[str, str]) -> None:
    def add(path: str, view: str, build: Callable[[Frame], object]) -> None:
        @ui.page(path, title=f"{view} · gearcad")
        def page(request: Request) -> None:
            build(Frame(workers, path, view, request.query_params.multi_items()))

    add("/", "Gear", partial(GearPage, first_gear=first_gear))
    add("/pair", "Pair", partial(SetPage, family="pair"))
    add("/planetary", "Pair", partial(SetPage, family="planetary"))
    add("/identify", "Identify", IdentifyPage)
    add("/inspect", "Inspect", InspectPage)
    add("/roll", "Roll", RollPage)
