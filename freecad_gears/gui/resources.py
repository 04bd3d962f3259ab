"""Where the icons and translations are."""

from __future__ import annotations

import tempfile
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel has them inside the package, and a copy in Mod beside it.
_ROOT = _PACKAGE if (_PACKAGE / "icons").is_dir() else _PACKAGE.parent

TRANSLATIONS = str(_ROOT / "translations")
_WARNING_SIGN = (
    '<path d="M44,24L63,62H25Z" fill="#f57900" stroke="#402000" stroke-width="2"/>'
    '<path d="M44,38V50M44,56V57" stroke="#fff" stroke-width="5"/>'
)


def icon(name: str) -> str:
    """Return the path of an icon."""
    return str(_ROOT / "icons" / f"{name}.svg")


@cache
def icon_with_warning(name: str) -> str:
    """Return the path of a copy of an icon that has a warning sign in its corner."""
    path = Path(_scratch().name, f"{name}.svg")
    picture = Path(icon(name)).read_text(encoding="utf-8")
    path.write_text(picture.replace("</svg>", f"{_WARNING_SIGN}</svg>"), encoding="utf-8")
    return str(path)


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="GearMath-icons-")
