"""TOML, one statement at a time, so that each value knows its line.

What TOML would refuse, but can mean only one thing, is taken too: spaces in a key, a value with no
quotes, typographic quotes.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearmath.io.reading.text import Source
from gearmath.messages import ParameterError
from gearmath.saving.optional import optional

_STRING = r'''"""(?:\\.|[^\\])*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^'\n]*\''''
_KEY = rf"""(?:{_STRING}|[^"'=#\[\]])+"""
_HEADER = re.compile(rf"\[({_KEY})\]\s*(?:#.*)?")
_ASSIGNMENT = re.compile(rf"({_KEY})=\s*(.*)")
_QUOTED = re.compile(rf"""{_STRING}|[“„‘«]([^“”„‘’«»"]*)[”“’»]""")
_MAX_LINES = 500  # of one value
_MAX_KEY = 600  # characters of a line in which its key must end


@dataclass(frozen=True)
class Statement:
    """A value under its whole dotted key. A table's header has the value `{}`."""

    path: tuple[str, ...]
    value: Any
    line: int


def statements(source: Source) -> Iterator[Statement]:
    """Yield what a file says, with inline tables taken apart."""
    table: tuple[str, ...] = ()
    lines = enumerate(source.lines, 1)
    for number, line in lines:
        text = line.strip()
        if not text or text.startswith("#"):
            continue
        with source.at(number):
            head = _straightened(text[:_MAX_KEY])
            if header := _HEADER.fullmatch(head):
                table = _path(header[1])
                found: tuple[tuple[str, ...], Any] = table, {}
            elif (assignment := _ASSIGNMENT.fullmatch(head)) and assignment[2][:1] not in "#":
                value = _value(assignment[2] + text[_MAX_KEY:], lines)
                found = table + _path(assignment[1]), value
            else:
                raise ParameterError(
                    "{text!r} is neither a table's name, such as [gear.pinion], nor a value, such "
                    "as teeth = 20.",
                    text=text[:60],
                )
        yield from _flattened(*found, number)


def _straightened(text: str) -> str:
    """Return a text with plain quotes for typographic ones, unless those are in a string."""
    return _QUOTED.sub(lambda found: found[0] if found[1] is None else f'"{found[1]}"', text)


def _flattened(path: tuple[str, ...], value: Any, line: int) -> Iterator[Statement]:
    if isinstance(value, dict) and value:
        for key, inner in value.items():
            yield from _flattened((*path, key), inner, line)
    else:
        yield Statement(path, value, line)


def _parsed(text: str) -> Any:
    """Return the value that a text is in TOML, or None."""
    toml = optional("tomllib" if sys.version_info >= (3, 11) else "tomli")
    try:
        return toml.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return None


def _path(key: str) -> tuple[str, ...]:
    parts = [part.strip() for part in re.findall(rf"""(?:{_STRING}|[^."'])+""", key)]
    names = [_parsed(part) if part[:1] in ("'", '"') else part for part in parts]
    if not names or not all(isinstance(name, str) and name.strip() for name in names):
        raise ParameterError("{text!r} is not a name.", text=key[:60])
    return tuple(names)


def _value(text: str, following: Iterator[tuple[int, str]]) -> Any:
    def is_open() -> bool:
        bare = re.sub(rf"{_STRING}|#[^\n]*", "", text, flags=re.DOTALL)
        return bare.count("[") > bare.count("]") or bare.count("{") > bare.count("}")

    for _ in range(_MAX_LINES):
        value = _parsed(text)
        if value is not None:
            return value
        is_long_string = text.startswith(('"""', "'''"))
        if not (is_long_string or (text[0] in "[{" and is_open())):
            bare = " ".join(line.partition("#")[0] for line in text.split("\n")).strip()
            if bare[0] == bare[-1] == '"':  # with backslashes, as in a path on Windows
                return bare[1:-1]
            if text[0] in "\"'{":
                break
            return bare
        line = next(following, None)
        if line is None:
            break
        text += f"\n{line[1]}"
    raise ParameterError("A quote or a bracket in {text!r} is not closed.", text=text[:40])
