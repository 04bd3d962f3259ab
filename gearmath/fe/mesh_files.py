"""Hexahedral meshes as files."""

from __future__ import annotations

import os
from itertools import chain

import numpy as np

from gearmath.declarations import check_type
from gearmath.elements.hexes import HexMesh
from gearmath.elements.section import TOOTH_PARTS
from gearmath.fe.cards import comment, mesh_cards
from gearmath.saving.files import ending_of, replacing, save_text
from gearmath.saving.optional import optional

_CELLS = {8: ("hexahedron", "quad"), 20: ("hexahedron20", "quad8")}


def save_mesh(mesh: HexMesh, path: str | os.PathLike[str], *, title: str = "") -> None:
    """Save a mesh with its sets, as .inp (CalculiX, Abaqus) or, through meshio, .vtu or .msh.

    In .inp each set is a node set and a surface, and in .msh a physical surface. In .vtu each
    kind of set is a field that is 1 on its nodes.
    """
    check_type(mesh, HexMesh)
    ending = ending_of(path, ".inp", ".vtu", ".msh")
    if ending == ".inp":
        save_text(path, chain([comment(title)], mesh_cards(mesh, "GEAR")))
        return
    meshio, (brick, face) = optional("meshio"), _CELLS[mesh.elements.shape[1]]
    unions = [f"{part}S" for part in TOOTH_PARTS]
    cells = [(brick, mesh.elements)]
    fields: dict[str, object] = {}
    if ending == ".vtu":
        names = [n for n in mesh.face_sets if n in unions or not n.startswith(TOOTH_PARTS)]
        numbers = np.arange(len(mesh.nodes))
        fields["point_data"] = {n: np.isin(numbers, mesh.node_set(n)).astype("i4") for n in names}
    else:  # In Gmsh's format a face is in one group only.
        faces = {name: mesh.faces(name) for name in mesh.face_sets if name not in unions}
        cells.append((face, np.concatenate(list(faces.values()))))
        groups = np.arange(len(faces)) + 2
        tags = [np.ones(len(mesh.elements), int), np.repeat(groups, list(map(len, faces.values())))]
        fields["cell_data"] = {"gmsh:physical": tags, "gmsh:geometrical": tags}
        named = {name: np.array([group, 2]) for name, group in zip(faces, groups, strict=True)}
        fields["field_data"] = {"GEAR": np.array([1, 3])} | named
    with replacing(path) as scratch:
        layout = "vtu" if ending == ".vtu" else "gmsh22"
        meshio.write(str(scratch), meshio.Mesh(mesh.nodes, cells, **fields), file_format=layout)
