"""The solid of any body, and where it is placed."""

from OCP.gp import gp_Trsf
from OCP.TopLoc import TopLoc_Location

from gearcad.geometry.shape.body import Body
from gearcad.geometry.shape.placement import Placed
from gearcad.geometry.shape.spatial_body import SpatialBody
from gearcad.progress import progress
from gearcad.solids.brep import body_solid
from gearcad.solids.kernel import KernelGeometry, KernelShape
from gearcad.solids.split_ends import with_split_ends


def any_solid(body: Body | SpatialBody, for_step: bool = False) -> KernelShape:
    """Return the kernel's solid for a body of either kind."""
    progress(f"Building the {body.name}")
    if isinstance(body, Body):
        return with_split_ends(body_solid(body), body) if for_step else body_solid(body)
    from gearcad.solids.spatial import spatial_solid

    return spatial_solid(body)


def location(part: Placed) -> KernelGeometry:
    """Return what takes a part's solid to its place."""
    transform = gp_Trsf()
    transform.SetValues(*part.matrix[:3].ravel().tolist())
    transform.SetScaleFactor(1.0)
    return TopLoc_Location(transform)
