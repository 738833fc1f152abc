"""Damage in a STEP or IGES file. The kernel would build on it regardless, and crash or never end."""

import re
from pathlib import Path
from typing import Any

from gearcad.errors import FileError

_OVERFLOWING = re.compile(rb"[,(]\s*[-+]?(?:\d{100}|\d+\.?\d*[ED]\+?[2-9]\d\d)", re.IGNORECASE)
_SHAPE_TYPES = (
    "StepGeom_GeometricRepresentationItem",
    "StepShape_TopologicalRepresentationItem",
)
_IGES_SHAPES = "IGESGeom_", "IGESSolid_"
_ONLY_A_NAME = "String"


def refuse_damage(path: Path, data: bytes, model: Any) -> None:
    """Refuse a file in which a point, curve or face could not be read. Faults in its texts and colors do no harm."""
    if _OVERFLOWING.search(data):
        raise FileError(f"{path} is damaged: it holds a number that is far too large. Export it again.")
    overall = model.GlobalCheck()
    if any("Syntax error in IGES" in overall.CFail(index + 1) for index in range(overall.NbFails())):
        raise FileError(f"{path} is damaged: one of its lines is out of order. Export it again.")
    for number in filter(model.IsReportEntity, range(1, model.NbEntities() + 1)):
        entity, check = model.Value(number), model.Check(number, True)
        name = entity.DynamicType().Name()
        is_shape = name.startswith(_IGES_SHAPES) or any(map(entity.IsKind, _SHAPE_TYPES))
        if is_shape and any(_ONLY_A_NAME not in check.CFail(index + 1) for index in range(check.NbFails())):
            raise FileError(
                f"{path} is damaged: a {name.partition('_')[2]} in it cannot be read. Export it again."
            )
