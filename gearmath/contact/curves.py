"""A tooth contact analysis's curves as a table."""

from __future__ import annotations

import os

import numpy as np

from gearmath.contact.model import ToothContact
from gearmath.saving.files import save_text
from gearmath.saving.tables import table


def save_contact_curves(contact: ToothContact, path: str | os.PathLike[str]) -> None:
    """Save a mesh cycle as CSV: position, both transmission errors, and the mesh stiffness."""
    header = "position,unloaded_error_um,loaded_error_um,stiffness_N_per_mm_um\n"
    curves = [contact.cycle, contact.unloaded_error, contact.loaded_error, contact.stiffness]
    save_text(path, [header, *table("%.6f,%.6f,%.6f,%.6f\n", np.round(curves, 6).T + 0.0)])
