"""What all plots share. They are drawn with matplotlib, which is optional."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np

from gearmath.geometry.arrays import Floats
from gearmath.io.files import replacing
from gearmath.messages import Message, ParameterError

BLUE, RED, GRAY = "#3465a4", "#cc2222", "#888888"
_FORMATS = (".svg", ".png")


def new_figure() -> Any:
    """Return an empty figure that draws without a window, or raise `ImportError` with advice."""
    try:
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure
    except ImportError as error:
        advice = Message(
            "Plots need the Python package matplotlib. On Debian or Ubuntu, run: sudo apt install "
            "python3-matplotlib. Elsewhere, run: python -m pip install matplotlib"
        )
        raise ImportError(advice) from error
    figure = Figure(figsize=(7, 7.5))
    FigureCanvasAgg(figure)
    return figure


def save_figure(figure: Any, path: str | os.PathLike[str], title: str) -> None:
    """Save a figure as SVG or PNG, by the path's ending."""
    suffix = Path(path).suffix.lower()
    if suffix not in _FORMATS:
        raise ParameterError(
            "`path` is {value!r}, but must end in .svg or .png.", value=os.fspath(path)
        )
    if title:
        figure.suptitle(title.replace("$", r"\$"))  # or it would be read as a formula
    figure.tight_layout()
    with replacing(path) as scratch:
        metadata = {"Date": None, "Creator": None} if suffix == ".svg" else {"Software": None}
        figure.savefig(scratch, format=suffix[1:], dpi=130, metadata=metadata)


def broken_line(segments: Floats) -> Floats:
    """Return the coordinates of segments as one line with gaps."""
    gaps = np.pad(segments, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan)
    return np.asarray(gaps.reshape(-1, segments.shape[-1]).T)
