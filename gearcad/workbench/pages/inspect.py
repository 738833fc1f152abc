"""The fourth view: a shape file or a table of readings, against its nominal gear."""

from dataclasses import replace
from functools import partial

from nicegui import ui
from nicegui.elements.upload_files import FileUpload

from gearcad.errors import GearError
from gearcad.measurement.gauges.gauge import SETTINGS
from gearcad.readers.shapes import FILE_UNITS
from gearcad.workbench.activity import Latest
from gearcad.workbench.design_form import DesignForm
from gearcad.workbench.elements import Buttons, DropZone, Fields, Messages, PictureView, Tables
from gearcad.workbench.fields import Field, Group
from gearcad.workbench.form_layout import groups_of
from gearcad.workbench.jobs.files import Download
from gearcad.workbench.jobs.inspect import InspectView, found_file, inspect_view, inspection_report
from gearcad.workbench.jobs.uploads import (
    DPI,
    LARGEST_UPLOAD,
    READ_SPAN,
    READ_TIP,
    SUFFIXES,
    Inspection,
    Upload,
)
from gearcad.workbench.option_fields import choice_field, setting_field, settings_in
from gearcad.workbench.outcomes import Done, Refused
from gearcad.workbench.pages.frame import Frame, address, heading, section, show_verdict
from gearcad.workbench.pages.uploads import discard, kept

_REPORTS = {"Report as PDF": ".pdf", "Report as HTML": ".html"}
_FOUND = {".toml": "Gear as TOML", ".png": "Fit as PNG"}
_NUMBER, _FILE_UNITS = "number", "file_units"
_CHOICES = _NUMBER, _FILE_UNITS, DPI, READ_TIP, READ_SPAN, *(setting.option for setting in SETTINGS)

_TAKEN = "A CAD file, a mesh, a scanned image, or a table of points or readings."
_NOMINAL = "Leave it empty, and a shape is compared with the gear that it turns out to be. Readings need it."


class InspectPage:
    """It shows one upload at a time."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        typed = dict(frame.query)
        self._choices = {name: typed.pop(name) for name in _CHOICES if name in typed}
        self._form = DesignForm("gear", typed, may_be_empty=True)
        self._upload: Upload | None = None
        self._asked: Inspection | None = None
        self._view: InspectView | None = None
        self._edits, self._reporting = (
            Latest(frame.activity, "Reading the file"),
            Latest(frame.activity, "Drawing the report"),
        )
        frame.client.on_delete(self._forget_upload)
        self._lay_out()
        self._show_forms()

    def _lay_out(self) -> None:
        with ui.element().classes("layout wide-results"):
            with section("controls", "Options"):
                self._choice_fields = Fields(self._choose).classes("leading")
                heading("Nominal gear", 2)
                ui.label(_NOMINAL).classes("hint")
                self._fields = Fields(self._edit)
            with ui.element().classes("work"):
                with section("stage inspected", "The file"):
                    DropZone(SUFFIXES, LARGEST_UPLOAD, self._receive, _TAKEN)
                    self._refusal = Messages()
                    with ui.element().classes("stage-bar"):
                        self._title = heading("Inspect a real gear")
                        self._verdict = ui.label().props("role=status")
                    self._picture = PictureView()
                    self._actions = Buttons("Go on with it", self._download).classes("downloads")
                    self._about_files = Messages()
                    self._report = ui.element("iframe").classes("report").props("title='Report' sandbox=''")
                    self._report.set_visibility(False)
                with section("results", "Results"):
                    self._warnings = Messages()
                    self._tables = Tables()

    async def _receive(self, file: FileUpload) -> None:
        try:
            upload = await kept(file, self._frame.folder, SUFFIXES, "inspected")
        except GearError as error:
            self._refusal.show(refusal=str(error))
            return
        had_an_image = self._upload is not None and self._upload.is_image
        self._forget_upload()
        self._upload = upload
        # A caliper's readings were of the last gear.
        for stale in (_NUMBER, READ_TIP, READ_SPAN) if had_an_image else (_NUMBER,):
            self._choices.pop(stale, None)
        self._present(None, None)
        self._refresh()

    def _forget_upload(self) -> None:
        self._edits.drop()
        discard(self._upload)

    def _edit(self, name: str, text: str) -> None:
        units = self._form.units
        self._form.edit(name, text)
        self._choices |= settings_in(self._choices, units, self._form.units)
        for reading in READ_TIP, READ_SPAN:
            if units is not self._form.units and self._choices.get(reading, "")[-1:].isdigit():
                self._choices[reading] += f" {units}"
        self._refresh()

    def _choose(self, name: str, text: str) -> None:
        if name in _CHOICES:
            self._choices[name] = text
            self._refresh()

    def _refresh(self) -> None:
        order = self._form.order
        self._frame.show_address(
            [*order.typed, *((name, text) for name, text in self._choices.items() if name != _NUMBER)]
        )
        self._show_forms()
        if self._upload:
            inspection = self._asked = Inspection(self._upload, order, tuple(self._choices.items()))
            # A verdict must not stand beside a nominal gear that it was not judged against.
            show_verdict(self._verdict, None)
            self._tables.show([])
            self._withdraw_report()
            self._edits.ask(partial(inspect_view, inspection), partial(self._arrive, inspection))

    def _arrive(self, inspection: Inspection, outcome: Done[InspectView] | Refused) -> None:
        if inspection != self._asked:
            return
        if isinstance(outcome, Refused):
            self._form.refuse(outcome)
            self._present(None, None)
            self._refusal.show(refusal=outcome.message)
        else:
            self._form.accept(inspection.nominal)
            self._present(inspection, outcome.value)
        self._show_forms()

    def _present(self, inspection: Inspection | None, view: InspectView | None) -> None:
        self._view = view
        view = view or InspectView(self._upload.name if self._upload else "", [], [])
        self._refusal.show()
        self._title.text = view.title
        show_verdict(self._verdict, view.passed)
        self._picture.show(view.picture, "The shape as it was read")
        self._warnings.show([*self._form.remarks, *view.warnings])
        self._tables.show(view.tables)
        links = {"Open the gear": address("/", view.gear.items())} if view.gear else {}
        files = [*(_REPORTS if view.has_report else ()), *(_FOUND[suffix] for suffix in view.files)]
        self._actions.show(files, links=links, in_new_tab=True)
        self._withdraw_report()
        if inspection and view.has_report:
            self._reporting.ask(partial(inspection_report, inspection, ".html"), self._show_report)

    def _withdraw_report(self) -> None:
        self._reporting.drop()
        self._report.set_visibility(False)
        self._about_files.show()

    def _show_report(self, outcome: Done[Download] | Refused) -> None:
        if isinstance(outcome, Refused):
            self._about_files.show(refusal=outcome.message)
        else:
            self._report.props["srcdoc"] = outcome.value.content.decode()
            self._report.set_visibility(True)

    def _show_forms(self) -> None:
        self._fields.show(groups_of(self._form), self._form.revision)
        units = [("", "As it states"), *((one, one) for one in FILE_UNITS)]
        fields = [
            choice_field(Field(_FILE_UNITS, "Units of the file", self._choices.get(_FILE_UNITS, "")), units)
        ]
        is_image = self._upload is not None and self._upload.is_image
        if is_image:
            fields = self._image_fields()
        fields += [
            setting_field(one, self._choices.get(one.option, ""), self._form.units) for one in SETTINGS
        ]
        if refused := self._form.refused:
            fields = [
                replace(one, error=refused.message) if one.name == refused.field else one for one in fields
            ]
        if self._view and self._view.gears:
            gears = [(str(number), text) for number, text in enumerate(self._view.gears, 1)]
            fields.insert(0, Field(_NUMBER, "Gear in the file", str(self._view.number), choices=gears))
        self._choice_fields.show(
            [Group("File and gauges", fields, is_image or any(one.text for one in fields))],
            self._form.revision,
        )

    def _image_fields(self) -> list[Field]:
        unit = str(self._form.units)
        fields = [
            Field(
                DPI,
                "Resolution",
                placeholder="As it states",
                unit="dpi",
                help="At which the image was scanned.",
            ),
            Field(READ_TIP, "Tip diameter, as read", unit=unit, help="It sets the scale, or sharpens it."),
            Field(READ_SPAN, "Span, as read", placeholder="Teeth=span", unit=unit, help="Such as 3=15.32."),
        ]
        return [replace(one, text=self._choices.get(one.name, "")) for one in fields]

    def _download(self, name: str) -> None:
        if asked := self._asked:
            jobs = {label: partial(inspection_report, asked, suffix) for label, suffix in _REPORTS.items()}
            jobs |= {label: partial(found_file, asked, suffix) for suffix, label in _FOUND.items()}
            if name in jobs:
                self._frame.download(name, asked, jobs[name], self._about_files)
