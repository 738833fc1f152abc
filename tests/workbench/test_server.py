"""What the server lets in, and how it starts."""

import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import uvicorn

from gearcad.workbench.server import OrderlyServer, listening_socket

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def status_of(address, path, headers=None, method="GET"):
    connection = HTTPConnection(urlsplit(address).netloc)
    connection.request(method, path, headers=headers or {})
    status = connection.getresponse().status
    connection.close()
    return status


def test_only_its_own_pages_are_answered(address):
    own = address.rstrip("/")
    for path, more, welcome in (
        ("/", {}, 200),
        (f"{SOCKET}polling", {}, 200),
        (f"{SOCKET}websocket", UPGRADE, 101),
    ):
        assert status_of(address, path, more) == welcome
        assert status_of(address, path, more | {"Origin": own}) == welcome
        assert (
            status_of(address, path, more | {"Host": "localhost:9", "Origin": "http://localhost:9"})
            == welcome
        )
        for foreign in (
            {"Host": "example.invalid"},
            {"Host": "127.0.0.1.example.invalid"},
            {"Origin": "http://example.invalid"},
            {"Origin": "http://127.0.0.1:9"},
            {"Origin": "null"},
            {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        ):
            assert status_of(address, path, more | foreign) == 403, (path, foreign)

    upload = "/_nicegui/client/any/upload/1"
    assert status_of(address, upload, {"Content-Length": "101000000"}, "POST") == 413
    assert status_of(address, upload, {"Transfer-Encoding": "chunked"}, "POST") == 411
    for path in "/server.log", "/../server.log", "/docs", "/openapi.json":
        assert status_of(address, path) == 404


def test_it_listens_on_loopback_alone():
    with listening_socket(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_busy_port_and_a_bad_gear_file_are_refused(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run(f"serve --no-browser --port {port}")
    assert result.status == 2
    assert f"Port {port} is already in use" in result.err
    assert "0 to 65535" in run("serve --port 70000").err
    Path("gear.toml").write_text("modul = 2")
    assert "Did you mean 'module'" in run("serve gear.toml").err


def test_a_second_interrupt_does_not_skip_the_shutdown():
    server = OrderlyServer(uvicorn.Config(app=None, log_config=None))
    for _ in range(2):
        server.handle_exit(signal.SIGINT, None)
    assert server.should_exit
    assert not server.force_exit


def test_other_commands_do_not_load_it():
    script = "from gearcad.cli import build_app; build_app(); import sys; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "gearcad.cli.serve" in loaded
    assert {"nicegui", "fastapi", "gearcad.workbench", "scipy"}.isdisjoint(loaded)
