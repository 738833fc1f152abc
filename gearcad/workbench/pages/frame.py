"""What all views share: the header, the address, progress and downloads."""

from collections.abc import Callable, Hashable, Iterable
from urllib.parse import urlencode

from nicegui import ui

from gearcad.workbench.activity import Activity
from gearcad.workbench.elements import STATIC, Header, Messages
from gearcad.workbench.jobs.files import Download
from gearcad.workbench.outcomes import Refused
from gearcad.workbench.workers import Workers

_VIEWS = {"Gear": "/", "Pair": "/pair", "Identify": "/identify", "Inspect": "/inspect", "Roll": "/roll"}

_STYLE = (STATIC / "workbench.css").read_text(encoding="utf-8")


def address(path: str, typed: Iterable[tuple[str, str]]) -> str:
    """Return the address of a view with these fields filled in."""
    query = urlencode([(name, text) for name, text in typed if text], safe=";,/")
    return f"{path}?{query}" if query else path


class Frame:
    """One open page. `query` is what its address held."""

    def __init__(self, workers: Workers, path: str, view: str, query: list[tuple[str, str]]) -> None:
        self.path, self.query, self.folder = path, query, workers.folder
        self.client = ui.context.client
        ui.add_head_html(f"<style>{_STYLE}</style>")
        self._header = Header(_VIEWS, view)
        self.activity = Activity(workers, lambda labels: self._header.show(progress=list(labels)))
        self._downloading: set[tuple[str, Hashable]] = set()
        self.client.on_delete(self.activity.close)

    def show_address(self, typed: Iterable[tuple[str, str]]) -> None:
        """Put the page's state in the browser's address."""
        self._header.show(address=address(self.path, typed))

    def download(self, name: str, subject: Hashable, job: Callable[[], Download], messages: Messages) -> None:
        """Send the browser the file of the button `name`, unless that of the same `subject` is on its way.

        Its warnings or its refusal go to `messages`.
        """

        async def send() -> None:
            try:
                outcome = await self.activity.run(f"Writing {name}", job)
            finally:
                self._downloading.remove((name, subject))
            if isinstance(outcome, Refused):
                messages.show(refusal=f"{name}: {outcome.message}")
            else:
                messages.show([*outcome.notices, *outcome.value.warnings])
                self.client.download(outcome.value.content, outcome.value.name)

        if (name, subject) not in self._downloading:
            self._downloading.add((name, subject))
            self.activity.start(send())


def section(style: str, label: str) -> ui.element:
    """Return one of a page's columns."""
    return ui.element("section").classes(style).props(f"aria-label='{label}'")


def heading(text: str = "", level: int = 1) -> ui.label:
    """Return a heading whose text can change."""
    return ui.label(text).classes(f"heading-{level}").props(f"role=heading aria-level={level}")


def show_verdict(label: ui.label, passed: bool | None) -> None:
    """Let a label say Pass, Fail or nothing."""
    label.text = {True: "Pass", False: "Fail", None: ""}[passed]
    label.classes(replace=f"verdict {label.text.lower()}")
