"""A row of the table of gauges, and the settings that a gauge may have."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gearcad.geometry.kinds.generation.spatial_gear import SpatialGear
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.form import Form
from gearcad.geometry.shape.placement import AnyShape
from gearcad.measurement.gauges.absent_teeth import off_absent_teeth
from gearcad.measurement.gauges.readings import Reading, SettingRange
from gearcad.measurement.gauges.scene import Scene, bare_scene
from gearcad.measurement.gauges.tooth_frame import form_of


class Setting(NamedTuple):
    """What a gauge is set to. A phrase may use {teeth} or {spaces} for a count, and {length} or {size} for a length."""

    keyword: str
    """Its name in the gauge's function and in its reading."""
    option: str
    """Its name in `inspection_sizes`, in tables and on the command line."""
    label: str
    phrase: str
    is_count: bool = False
    headers: str | None = None
    """A regular expression for the heading of its column in a sheet of readings."""
    phrases: tuple[tuple[Form, str], ...] = ()
    """Its other phrases on some forms."""
    drawing_phrase: str | None = None


SPAN_TEETH = Setting(
    "teeth",
    "span_teeth",
    "number of teeth in the span",
    "over {teeth}",
    is_count=True,
    headers=r"k|span teeth|teeth spanned",
    phrases=((Form.RING, "across {spaces}"),),
)
BALL = Setting(
    "diameter",
    "ball",
    "ball diameter",
    "diameter {size}",
    headers=r"(ball|pin|wire)( (diameter|size))?",
    drawing_phrase="Ø{size}",
)
HEIGHT = Setting(
    "height", "height", "chordal height", "at height {length}", headers=r"(chordal )?height|chordal addendum"
)
TEETH_APART = Setting(
    "teeth_apart", "teeth_apart", "number of teeth between the jaws", "{teeth} apart", is_count=True
)
CENTER_CIRCLE = Setting(
    "center_diameter",
    "center_diameter",
    "center diameter",
    "centered on {size}",
    drawing_phrase="on Ø{size}",
)
SETTINGS = SPAN_TEETH, BALL, HEIGHT
"""Those that users give."""


@dataclass(frozen=True)
class Gauge:
    """One way to measure teeth."""

    key: str
    """Its name in JSON, in `InspectionSizes` and in lookup tables."""
    label: str
    function: Callable[..., Reading]
    """Takes the gear, then its `setting` or None if it has one, and the keyword `tooth`."""
    suits: tuple[Form, ...]
    setting: Setting | None = None
    states: Setting | None = None
    """What its reading says of how it was taken, where that is not the user's to set."""
    also_states: Setting | None = None
    """What its reading says besides."""
    headers: str | None = None
    """A regular expression for the heading of its column in a sheet of readings. It needs a `setting`."""
    noun: str | None = None
    """What one of its readings is called in a sentence, if not by its label."""
    picture: Callable[[Scene, Any], None] | None = None
    """Adds the instrument to the scene of a reading that has two contacts."""
    measures_thickness: bool = True
    """Whether it is also read at both allowances."""
    is_from_the_axis: bool = False
    """Whether it is placed from the gear's axis, and so shows runout."""
    off_drawings: tuple[Form, ...] = ()
    """Where another gauge already tells the shop the same."""
    drawing_label: str | None = None
    labels: Mapping[Form, str] = field(default_factory=dict)
    """Its other names on some forms."""
    functions: Mapping[Form, Callable[..., Reading]] = field(default_factory=dict)
    """Other instruments that stand for it on some forms."""
    unlisted: tuple[Form, ...] = ()
    """Forms on which reports leave it out, but its function gives its own answer."""
    unread: Reading = field(default_factory=Reading)
    """The empty reading for all other forms."""
    repeated_with: Callable[..., Reading] | None = None
    """What takes its reading again from what that `states`."""
    twin: str | None = None
    """The key of a gauge that reads the same on straight teeth."""
    usable_range: Callable[[Any], SettingRange[Any] | None] | None = None

    @property
    def stated(self) -> Setting | None:
        """The setting that is shown beside its reading."""
        return self.setting or self.states

    @property
    def reading_name(self) -> str:
        """What one of its readings is called in a sentence."""
        return self.noun or self.label.lower()

    def label_on(self, form: Form) -> str:
        """Return its name on such teeth."""
        return self.labels.get(form, self.label)

    def answers_on(self, form: Form) -> bool:
        """Return whether its function can be asked about such teeth."""
        return form in self.suits or form in self.unlisted

    def setting_of(self, reading: Reading) -> Any:
        """Return how a reading was taken; None if it does not say."""
        return getattr(reading, self.stated.keyword, None) if self.stated else None

    def read(self, gear: AnyShape, setting: float | None = None, tooth: int = 1) -> Reading:
        """Put the gauge on a gear of any kind. Without a setting it takes its best."""
        form = form_of(gear)
        if not self.answers_on(form):
            return replace(self.unread, reason=unsuited(gear))
        function = off_absent_teeth(self.functions.get(form, self.function))
        return function(gear, setting, tooth=tooth) if self.setting else function(gear, tooth=tooth)

    def read_again(self, gear: AnyShape, reading: Reading, tooth: int) -> Reading:
        """Put it on other teeth, set as it was for `reading`."""
        if self.repeated_with:
            return self.repeated_with(gear, self.setting_of(reading), tooth=tooth)
        return self.read(gear, self.setting_of(reading), tooth)

    def scene(self, body: Body, reading: Reading) -> Scene:
        """Return the instrument on the teeth that it touches."""
        scene = bare_scene(body, reading)
        if self.picture:
            self.picture(scene, reading)
        return scene


def unsuited(gear: AnyShape) -> str:
    """Return the reason for a gauge that is not made for a gear's teeth."""
    noun = f"a {gear.body.noun}" if isinstance(gear, SpatialGear) else "these teeth"
    return f"This gauge does not suit {noun}."
