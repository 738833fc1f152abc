"""The page's own elements. Each is a small Vue component in `static`, which shows plain data and all text as text."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from nicegui import ui

from gearcad.reports.tables import TableBlock
from gearcad.workbench.fields import Group
from gearcad.workbench.pictures.canvas import Picture

STATIC = Path(__file__).parent / "static"


class Showing(ui.element):
    """An element that is handed all its data as one JSON text."""

    def _show(self, **data: object) -> None:
        text = json.dumps(data, default=vars, allow_nan=False)
        if self.props.get("json") != text:
            self.props["json"] = text


class Header(Showing, component="static/header.js"):
    """The links to the views, and what is being worked on. It also keeps the browser's address."""

    def __init__(self, views: Mapping[str, str], current: str) -> None:
        super().__init__()
        self._state: dict[str, object] = {"views": views, "current": current, "address": "", "progress": []}
        self.show()

    def show(self, **changes: object) -> None:
        """Change its `address` or its `progress`."""
        self._state |= changes
        self._show(**self._state)


class Fields(Showing, component="static/fields.js"):
    """A form. `edit` is told each field's name and text as it changes."""

    def __init__(
        self, edit: Callable[[str, str], object], submit: Callable[[], object] | None = None
    ) -> None:
        super().__init__()
        self.on("edit", lambda event: edit(str(event.args["name"]), str(event.args["text"])))
        if submit:
            self.on("send", submit)
        self.show([])

    def show(self, groups: Sequence[Group], revision: int = 0, button: str = "") -> None:
        """What the user is typing stays, until the `revision` changes. A `button` submits the form."""
        self._show(groups=groups, revision=revision, button=button)


class PictureView(Showing, component="static/picture.js"):
    """A picture with zoom and pan, unless it `is_fixed`. `pick` is told the number of a tooth that is clicked."""

    def __init__(self, pick: Callable[[int], object] | None = None, is_fixed: bool = False) -> None:
        super().__init__()
        self._manner = {"picks": pick is not None, "fixed": is_fixed}
        if pick:
            self.on("pick", lambda event: pick(int(event.args)))
        self.show(None, "")

    def show(self, picture: Picture | None, label: str) -> None:
        """The label is for those who cannot see it."""
        self._show(picture=picture, label=label, **self._manner)


class Tables(Showing, component="static/tables.js"):
    """Tables of text."""

    def __init__(self) -> None:
        super().__init__()
        self.show([])

    def show(self, tables: Iterable[TableBlock], links: Sequence[str] = ()) -> None:
        """With `links`, each row of the first table opens one."""
        self._show(tables=[replace(table, left=list(table.left)) for table in tables], links=links)


class Messages(Showing, component="static/messages.js"):
    """A refusal and warnings, which screen readers announce."""

    def __init__(self) -> None:
        super().__init__()
        self.show()

    def show(self, warnings: Iterable[str] = (), refusal: str = "") -> None:
        """Replace them."""
        self._show(warnings=list(dict.fromkeys(warnings)), refusal=refusal)


class Recipes(Showing, component="static/recipes.js"):
    """Code to copy."""

    def __init__(self) -> None:
        super().__init__()
        self.show({})

    def show(self, recipes: Mapping[str, str]) -> None:
        """They are given by their titles."""
        self._show(recipes=recipes)


class Buttons(Showing, component="static/buttons.js"):
    """A row of buttons and links. `press` is told the name of a button; a `verb` says what that does to it."""

    def __init__(self, title: str, press: Callable[[str], object] | None = None, verb: str = "") -> None:
        super().__init__()
        self._title, self._verb = title, verb
        if press:
            self.on("press", lambda event: press(str(event.args)))
        self.show()

    def show(
        self,
        names: Iterable[str] = (),
        chosen: str | None = None,
        links: Mapping[str, str] | None = None,
        in_new_tab: bool = False,
    ) -> None:
        """With one `chosen`, the buttons are alternatives. A page that holds an upload opens its links in a new tab."""
        self._show(
            title=self._title,
            verb=self._verb,
            names=list(names),
            chosen=chosen,
            links=links or {},
            target="_blank" if in_new_tab else None,
        )


class DropZone(ui.upload, component="static/dropzone.js"):
    """Takes one file, dropped or chosen."""

    def __init__(
        self, suffixes: Iterable[str], largest: int, receive: Callable[[Any], object], hint: str
    ) -> None:
        super().__init__(on_upload=lambda event: receive(event.file))
        self.props.update(suffixes=list(suffixes), largest=largest, hint=hint)
