"""Broken gears as a flatbed scanner and a 3D scanner would give them, with known answers."""

import cmath
import math
from dataclasses import dataclass

import manifold3d
import numpy as np
import shapely
import trimesh
from PIL import Image, ImageDraw
from scipy import ndimage
from scipy.spatial.transform import Rotation
from shapely.geometry.polygon import orient

from gearcad import Gear, polygon

SIZES = [{"module": one} for one in (0.8, 1, 1, 1.25, 1.5, 1.5, 2, 2, 2.5, 3)]
SIZES += [{"diametral_pitch": one} for one in (10, 12, 16, 20, 24)]
FINER = 4  # times the image's resolution, at which its shape is painted


def random_gear(random, largest=110):
    """Return a gear of the kind that turns up broken, no larger across than this."""
    while True:
        size, teeth = SIZES[random.integers(len(SIZES))], int(random.integers(12, 81))
        module = size.get("module") or 25.4 / size["diametral_pitch"]
        angles = [20, 20, 20, 20, 25, 14.5] if "module" in size else [20, 20, 14.5, 14.5, 25]
        if module * teeth < largest:
            break
    bore = max(3, round(module * teeth * random.uniform(0.18, 0.3)))
    keyway = {"keyway_width": round(bore / 3), "keyway_depth": round(bore / 7, 1)}
    return Gear(
        **size,
        teeth=teeth,
        pressure_angle=float(random.choice(angles)),
        shift=round(random.uniform(-0.1, 0.4), 2) if random.random() < 0.3 else 0.0,
        backlash=round(module * random.uniform(0, 0.07), 3),
        width=round(random.uniform(4, 9) * module),
        bore=bore,
        **(keyway if bore >= 8 and random.random() < 0.6 else {}),
    )


def broken_off(gear, number, random, level=0.05):
    """Return the area that a break takes from a tooth: all above a ragged line at this share of its depth."""
    root, tip = gear.root_diameter / 2, gear.tip_diameter / 2
    angles = np.linspace(-0.5, 0.5, 7) * 2 * math.pi / gear.teeth
    radii = root + (tip - root) * (level + random.uniform(-0.1, 0.1, len(angles)))
    beyond = (1.5 * tip - 0.5 * root) * np.exp(1j * angles[::-1])
    points = np.append(radii * np.exp(1j * angles), beyond) * cmath.exp(
        2j * math.pi * (number - 1) / gear.teeth
    )
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def damaged(gear, random, missing=(), chipped=(), worn=()):
    """Return the gear's section with these teeth gone, without their tips, and thinned by a tenth of a module."""
    section = polygon(gear)
    for number in missing:
        section -= broken_off(gear, number, random)
    for number in chipped:
        section -= broken_off(gear, number, random, level=0.72)
    for number in worn:
        turned = shapely.affinity.rotate(polygon(gear), 0.24 / gear.teeth, (0, 0), use_radians=True)
        section -= broken_off(gear, number, random, level=0.15) - turned
    return max(shapely.get_parts(section), key=lambda part: part.area)


@dataclass(frozen=True)
class Scanner:
    """Lengths are in pixels, and grays run from 0 to 1."""

    dpi: float = 600
    metal: float = 0.15
    lid: float = 0.9
    blur: float = 1.0
    noise: float = 0.01
    shadow: float = 0.0
    gamma: float = 1.0
    scale_error: float = 0.0
    specks: int = 0

    @classmethod
    def random(cls, random):
        is_dark = random.random() < 0.5
        return cls(
            metal=random.uniform(0.08, 0.35) if is_dark else random.uniform(0.55, 0.9),
            lid=random.uniform(0.8, 0.95) if is_dark else random.uniform(0.02, 0.12),
            blur=random.uniform(0.7, 2.0),
            noise=random.uniform(0.005, 0.03),
            shadow=random.uniform(0, 0.3) if is_dark else 0.0,
            gamma=random.uniform(1.0, 1.5),
            scale_error=random.normal(0, 1e-3),
            specks=int(random.integers(0, 30)),
        )

    def scan(self, section, path, random, states_dpi=True):
        """Save the image of a shapely area, placed as it lies in the plane."""
        per_mm = self.dpi / 25.4 * (1 + self.scale_error)
        left, bottom, right, top = section.bounds
        margin = random.uniform(40, 90, 2)
        width, height = (np.array([right - left, top - bottom]) * per_mm + 2 * margin).astype(int).tolist()
        mask = Image.new("L", (FINER * width, FINER * height))
        for part in shapely.get_parts(section):
            for index, ring in enumerate(shapely.get_rings(part)):
                corners = (shapely.get_coordinates(ring) - (left, top)) * (per_mm, -per_mm) + margin
                ImageDraw.Draw(mask).polygon((FINER * corners).ravel().tolist(), fill=0 if index else 255)
        cover = np.asarray(mask.reduce(FINER), np.float32) / 255
        shade = self.shadow * ndimage.gaussian_filter(np.roll(cover, 7, axis=0), 5)
        gray = self.lid * (1 - shade) * (1 - cover) + self.metal * cover
        for row, column in random.integers(0, (height, width), (self.specks, 2)):
            gray[row : row + 3, column : column + 2] = (self.metal + self.lid) / 2
        light = ndimage.gaussian_filter(gray**self.gamma, self.blur) ** (1 / self.gamma)
        light = light * np.linspace(0.96, 1.04, width) + random.normal(0, self.noise, light.shape)
        image = Image.fromarray((255 * light.clip(0, 1)).round().astype(np.uint8))
        image.save(path, **({"dpi": (self.dpi, self.dpi)} if states_dpi else {}), compress_level=1)
        return path


def extruded(section, width, twist=0.0, facet=None):
    """Return the mesh of a section, turned by `twist` radians over its width. No edge is longer than `facet`."""
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(orient(section))]
    layers = math.ceil(abs(twist) / 0.015)
    body = manifold3d.CrossSection(rings).extrude(width, layers, math.degrees(twist))
    mesh = (body.refine_to_length(facet) if facet else body).to_mesh64()
    return trimesh.Trimesh(mesh.vert_properties[:, :3], mesh.tri_verts, process=False)


def as_scanned(mesh, random, noise=0.0, holes=0):
    """Return a mesh with its corners scattered and patches of it lost, somewhere in space."""
    vertices, faces = mesh.vertices + random.normal(0, noise, mesh.vertices.shape), mesh.faces
    for middle in mesh.vertices[random.integers(len(vertices), size=holes)]:
        faces = faces[np.linalg.norm(mesh.vertices[faces] - middle, axis=2).max(axis=1) > 0.02 * mesh.scale]
    placed = Rotation.from_quat(random.normal(size=4)).apply(vertices) + random.uniform(-200, 200, 3)
    return trimesh.Trimesh(placed, faces, process=False)


def is_named_as(found, gear):
    """Return whether the size, the count and the angle that come first are the gear's."""
    named = found.gear
    return bool(named) and (
        named.teeth == gear.teeth
        and math.isclose(named.module, gear.module, rel_tol=1e-6)
        and math.isclose(named.pressure_angle, gear.pressure_angle, rel_tol=1e-6)
    )


def image_case(seed, folder):
    """Return a gear, the teeth that it has lost, and its image."""
    random = np.random.default_rng([17, seed])
    gear = random_gear(random)
    first = int(random.integers(2, gear.teeth))
    lost = (
        {first, first + 1} if random.random() < 0.6 else {first, (first + gear.teeth // 3) % gear.teeth + 1}
    )
    section = shapely.affinity.rotate(
        damaged(gear, random, lost), random.uniform(-120, 120) / gear.teeth, (0, 0)
    )
    path = folder / f"scan{seed}{('.png', '.jpg', '.tif')[seed % 3]}"
    return gear, lost, Scanner.random(random).scan(section, path, random)


def mesh_case(seed, folder):
    """Return a gear, how many teeth it has lost, and its mesh: coarse facets, or a scan with noise and holes."""
    random = np.random.default_rng([18, seed])
    gear = random_gear(random)
    if random.random() < 0.35:
        gear = gear.replace(helix_angle=float(random.choice([-30, -20, -15, 15, 20, 25])))
    lost = random.choice(np.arange(1, gear.teeth + 1), int(random.integers(0, 3)), replace=False).tolist()
    is_scan = random.random() < 0.6
    section = damaged(gear, random, lost).simplify(
        gear.module * random.uniform(0.001, 0.003 if is_scan else 0.008)
    )
    twist = 2 * gear.width * math.tan(math.radians(gear.helix_angle)) / gear.reference_diameter
    mesh = extruded(section, gear.width, twist, 0.7 * gear.module if is_scan else None)
    noise, holes = (
        (gear.module * random.uniform(0.002, 0.012), int(random.integers(0, 6))) if is_scan else (0, 0)
    )
    path = folder / f"mesh{seed}{('.stl', '.ply', '.obj', '.3mf')[seed % 4]}"
    as_scanned(mesh, random, noise, holes).export(path)
    return gear, len(lost), path
