"""What the rows above a table of points say: which column is which, and in what unit."""

from __future__ import annotations

import re
from dataclasses import dataclass

from gearmath.declarations import Unit
from gearmath.io.reading.quantities import split_number
from gearmath.io.reading.units import unit_size
from gearmath.messages import ParameterError

_POSITIONS = {"position", "positions", "pos", "share", "z", "x"}
_VALUES = {"drop", "drops", "distance", "distances", "y"}
_NO_UNIT = re.compile(r"[-–−1/]?|0 ?(?:\.\.+|…|-|–|to) ?1|share|rel\.?|relative", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")


@dataclass(frozen=True)
class Column:
    """Its numbers count in `scale` times its unit. The unit may be unknown, and is then refused."""

    place: int
    unit: str = ""
    scale: float = 1.0


def columns_of(above: list[list[str]], filled: list[int]) -> tuple[list[Column] | None, int]:
    """Return the positions' and the values' column, if they can be told, and the header's length.

    `above` are the rows before the points, and `filled` the columns that hold numbers.
    """
    rows = [row for row in above if any(row)]
    last = rows[-1] if rows and len(rows[-1]) > 1 and not _named_places(rows[-1], filled) else []
    has_units = any(is_unit(cell) for cell in last if cell)
    units = rows.pop() if has_units else []
    naming = [row for row in rows if _named_places(row, filled)]
    header = naming[-1] if naming else rows[-1] if rows and len(rows[-1]) > 1 else []
    places = _named_places(header, filled) or filled
    if len(places) != 2:
        return None, len(header)
    columns = [_column(place, header, units) for place in places]
    for column in columns:
        titled = _column(column.place, header, [])
        if _size(titled) and _size(column) and _size(titled) != _size(column):
            raise ParameterError(
                "The column {title!r} has another unit below it, {other}. Keep one of the two.",
                title=header[column.place][:60],
                other=units[column.place][:60],
            )
    for cell in (cell for row in rows if row is not header for cell in row):
        stray = [word for word in _words(cell) if _is_other_length(word, cell)]
        if stray and not columns[1].unit:
            raise ParameterError(
                "{text!r} speaks of {other}, but the column does not. Put the unit in its header, "
                "as in drop (µm).",
                text=cell[:60],
                other=stray[0],
            )
    return columns, len(header)


def _size(column: Column) -> float:
    """Return what a column counts in, in mm, or 0 if that is no length."""
    return (
        round(column.scale * (unit_size(column.unit, Unit.LENGTH) or 0), 12) if column.unit else 0
    )


def is_unit(cell: str) -> bool:
    """Return whether a cell is a unit and nothing else, or says that there is none."""
    text = cell.strip("()[] ")
    unit = _scaled(text)[0]
    return bool(_NO_UNIT.fullmatch(text) or unit == "%" or unit_size(unit, Unit.LENGTH))


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\W_]+|%", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).lower())


def _is_other_length(word: str, cell: str) -> bool:
    """Return whether a word of a title is a unit other than mm. "in" and "m" seldom are."""
    is_plain_word = word in ("in", "m", "mu", "mil") and word not in _BRACKETED.findall(cell)
    return unit_size(word, Unit.LENGTH) not in (None, 1) and not is_plain_word


def _named_places(header: list[str], filled: list[int]) -> list[int]:
    """Return the columns by their names. Of two, one name is enough."""
    position, value = (
        [
            place
            for place, cell in enumerate(header)
            if names & set(_words(_BRACKETED.sub("", cell)))
        ]
        for names in (_POSITIONS, _VALUES)
    )
    if len(filled) == 2 and len(header) > 1 and len(position + value) == 1:
        other = [place for place in filled if place not in position + value]
        position, value = position or other, value or other
    return position + value if len(position) == len(value) == 1 and position != value else []


def _column(place: int, header: list[str], units: list[str]) -> Column:
    title, below = (row[place] if place < len(row) else "" for row in (header, units))
    bracketed, words = _BRACKETED.findall(title), _words(title)
    known = [word for word in words if word == "%" or unit_size(word, Unit.LENGTH)]
    if below.strip() and not _NO_UNIT.fullmatch(below.strip("()[] ")):
        text = below.strip("()[] ")
    elif bracketed:  # which is a unit, known or not, unless the title has another
        text = next(filter(is_unit, bracketed), "") or (known or bracketed)[-1]
    elif scaled := re.search(r"(?:[x×*] ?)?\d[\d.,/^e-]* ?[^\W\d]+$", title):
        text = scaled[0] if is_unit(scaled[0]) else ""
    elif known[-1:] == ["in"] and words[-1] != "in":  # as in "drop in yards"
        text = words[-1]
    else:
        text = next(reversed(known), "")
    return Column(place) if _NO_UNIT.fullmatch(text.strip()) else Column(place, *_scaled(text))


def _scaled(text: str) -> tuple[str, float]:
    """Return the unit and the factor of a text such as "1/1000 in" or "× 0.001 mm"."""
    found = split_number("unit", re.sub(r"^[x×*] ?|(?<!\d)10\^", _as_number, text.strip()), True)
    return (found[1], found[0]) if found and found[1] and found[0] > 0 else (text.strip(), 1.0)


def _as_number(found: re.Match[str]) -> str:
    return "1e" if "^" in found[0] else ""
