"""The fifth view: a gear rolled against a master, with the testers' chart."""

import re
from dataclasses import replace
from functools import partial

from nicegui import ui
from nicegui.elements.upload_files import FileUpload

from gearcad.errors import GearError
from gearcad.readers.shape_sources import IMAGE_SUFFIXES
from gearcad.workbench.activity import Latest
from gearcad.workbench.design_form import DesignForm
from gearcad.workbench.elements import Buttons, DropZone, Fields, Messages, Tables
from gearcad.workbench.fields import Field, Group
from gearcad.workbench.form_layout import groups_of
from gearcad.workbench.jobs.roll import ROLLING_FIELDS, Rolling, RollView, roll_report, roll_view
from gearcad.workbench.jobs.uploads import LARGEST_UPLOAD, SUFFIXES, Upload
from gearcad.workbench.outcomes import Done, Refused
from gearcad.workbench.pages.frame import Frame, heading, section, show_verdict
from gearcad.workbench.pages.uploads import discard, kept

_SUFFIXES = (".toml", *(suffix for suffix in SUFFIXES if suffix not in IMAGE_SUFFIXES))
_GEAR, _MASTER, _REMOVE = "Gear from a file", "Master from a file", "Remove the files"
_CHARTS = {"Chart as PDF": ".pdf", "Chart as HTML": ".html"}
_HINT = "Type the gear, with its flaws. Beside a shape file, this is its nominal, and may stay empty."
_FIELDS = (
    Field("master_teeth", "Master teeth", help="Of the master that is proposed."),
    Field("composite_grade", "Composite grade", help="By ISO 1328-2:1997, 4 to 12."),
    Field("limits", "Limits", help="Such as total=0.03; single_flank_total=0.02."),
)


class RollPage:
    """A file that is dropped becomes the gear or the master, whichever button is chosen."""

    def __init__(self, frame: Frame) -> None:
        self._frame, typed = frame, dict(frame.query)
        self._typed = {name: typed.pop(name) for name in ROLLING_FIELDS if name in typed}
        self._form = DesignForm("gear", typed, may_be_empty=True)
        self._files: dict[str, Upload] = {}
        self._next_file = _GEAR
        self._asked: Rolling | None = None
        self._edits = Latest(frame.activity, "Rolling")
        frame.client.on_delete(self._remove_files)
        self._lay_out()
        self._refresh()

    def _lay_out(self) -> None:
        with ui.element().classes("layout wide-results"):
            with section("controls", "Options"):
                self._test_fields = Fields(self._choose).classes("leading")
                heading("Gear", 2)
                ui.label(_HINT).classes("hint")
                self._fields = Fields(self._edit)
            with ui.element().classes("work"):
                with section("stage inspected", "The test"):
                    self._roles = Buttons("The next file", self._pick_role).classes("switch")
                    DropZone(
                        _SUFFIXES, LARGEST_UPLOAD, self._receive, "A TOML gear, a CAD file, a mesh or points."
                    )
                    self._refusal = Messages()
                    with ui.element().classes("stage-bar"):
                        self._title = heading()
                        self._verdict = ui.label().props("role=status")
                    self._actions = Buttons("Go on with it", self._act).classes("downloads")
                    self._about_files = Messages()
                    self._chart = ui.element("iframe").classes("report").props("title='Chart' sandbox=''")
                with section("results", "Results"):
                    self._warnings = Messages()
                    self._tables = Tables()

    def _pick_role(self, role: str) -> None:
        if role in (_GEAR, _MASTER):
            self._next_file = role
            self._show_forms()

    async def _receive(self, file: FileUpload) -> None:
        try:
            upload = await kept(file, self._frame.folder, _SUFFIXES, "rolled")
        except GearError as error:
            self._refusal.show(refusal=str(error))
            return
        discard(self._files.get(self._next_file))
        self._files[self._next_file] = upload
        self._refresh()

    def _remove_files(self) -> None:
        self._edits.drop()
        while self._files:
            discard(self._files.popitem()[1])

    def _edit(self, name: str, text: str) -> None:
        units = self._form.units
        self._form.edit(name, text)
        if units is not self._form.units and "limits" in self._typed:
            self._typed["limits"] = re.sub(r"(\d)\s*(?=;|$)", rf"\1 {units}", self._typed["limits"])
        self._refresh()

    def _choose(self, name: str, text: str) -> None:
        if name in ROLLING_FIELDS:
            self._typed[name] = text
            self._refresh()

    def _refresh(self) -> None:
        order, typed = (
            self._form.order,
            tuple((name, text) for name, text in self._typed.items() if text.strip()),
        )
        self._frame.show_address([*order.typed, *typed])
        # A verdict must not stand beside a gear that it is not of.
        self._present(None)
        self._asked = None
        if _GEAR in self._files or {"teeth", "spline"} & set(dict(order.typed)):
            asked = self._asked = Rolling(order, self._files.get(_GEAR), self._files.get(_MASTER), typed)
            self._edits.ask(partial(roll_view, asked), partial(self._arrive, asked))

    def _arrive(self, rolling: Rolling, outcome: Done[RollView] | Refused) -> None:
        if rolling != self._asked:
            return
        if isinstance(outcome, Refused):
            self._form.refuse(outcome)
            self._present(None, outcome.message)
        else:
            self._form.accept(rolling.order)
            self._present(outcome.value)

    def _present(self, view: RollView | None, refusal: str = "") -> None:
        self._refusal.show(refusal=refusal)
        self._title.text = view.title if view else "Roll a gear against a master"
        show_verdict(self._verdict, view.passed if view else None)
        self._warnings.show([*self._form.remarks, *(view.warnings if view else ())])
        self._tables.show(view.tables if view else [])
        self._actions.show([*(_CHARTS if view else ()), *([_REMOVE] if self._files else ())])
        self._about_files.show()
        if view:
            self._chart.props["srcdoc"] = view.chart
        self._chart.set_visibility(view is not None)
        self._show_forms()

    def _show_forms(self) -> None:
        refused = self._form.refused
        fields = [
            replace(
                one,
                text=self._typed.get(one.name, ""),
                error=refused.message if refused and refused.field == one.name else "",
            )
            for one in _FIELDS
        ]
        self._test_fields.show([Group("Master and limits", fields, starts_open=True)], self._form.revision)
        self._fields.show(groups_of(self._form), self._form.revision)
        self._roles.show((_GEAR, _MASTER), chosen=self._next_file)

    def _act(self, name: str) -> None:
        if name == _REMOVE:
            self._remove_files()
            self._refresh()
        elif self._asked and name in _CHARTS:
            self._frame.download(
                name, self._asked, partial(roll_report, self._asked, _CHARTS[name]), self._about_files
            )
