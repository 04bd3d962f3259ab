"""Where the icons and translations are."""

from pathlib import Path

_ROOT = Path(__file__).resolve().parents[2]

TRANSLATIONS = str(_ROOT / "translations")


def icon(name: str) -> str:
    """Return the path of an icon."""
    return str(_ROOT / "icons" / f"{name}.svg")
