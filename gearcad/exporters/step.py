"""STEP in millimeters: one named solid for each part."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import Any

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPConstruct import STEPConstruct
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from gearcad.exporters.files import creation_time
from gearcad.exporters.settings import Settings
from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.placement import Placed
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.progress import progress
from gearcad.solids.kernel import KernelShape, sub_shapes
from gearcad.solids.placing import any_solid, location
from gearcad.solids.step_settings import own_step_settings

_MANY_FACES = 3000  # beyond which the curves on them take seconds to write


def write_step(path: Path, parts: Sequence[Placed], settings: Settings) -> None:
    """Write one part as a product, or several as an assembly."""
    solids = [any_solid(part.body, for_step=True) for part in parts]
    progress("Writing STEP")
    stream = BytesIO()
    with own_step_settings(
        surface_curves=any(map(_needs_surface_curves, (part.body for part in parts), solids))
    ):
        document, name = _document(parts, solids)
        writer = STEPCAFControl_Writer()
        writer.Transfer(document)
        finder = writer.ChangeWriter().WS().TransferWriter().FinderProcess()
        for part, solid in zip(parts, solids, strict=True):
            STEPConstruct.FindEntity_s(finder, solid).SetName(TCollection_HAsciiString(part.name))
        header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
        header.SetName(TCollection_HAsciiString(name))
        header.SetOriginatingSystem(TCollection_HAsciiString("gearcad"))
        header.SetTimeStamp(TCollection_HAsciiString(creation_time().isoformat(timespec="seconds")))
        if writer.WriteStream(stream) != IFSelect_RetDone:
            raise OSError("the CAD kernel could not write the solid")
    path.write_bytes(stream.getbuffer())


def _needs_surface_curves(body: Body | SpatialBody, solid: KernelShape) -> bool:
    """A reader finds straight edges on their faces exactly, but would have to guess at a helix that truly winds."""
    if body.is_prismatic:
        return False
    return not body.is_nearly_prismatic or len(sub_shapes(solid, TopAbs_FACE)) <= _MANY_FACES


def _document(parts: Sequence[Placed], solids: Sequence[KernelShape]) -> tuple[Any, str]:
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    labels = [
        _named(shapes.AddShape(solid, False), part.name) for part, solid in zip(parts, solids, strict=True)
    ]
    if len(parts) == 1:
        return document, parts[0].name
    assembly = _named(shapes.NewShape(), "gears")
    for part, label in zip(parts, labels, strict=True):
        _named(shapes.AddComponent(assembly, label, location(part)), part.name)
    shapes.UpdateAssemblies()
    return document, "gears"


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label
