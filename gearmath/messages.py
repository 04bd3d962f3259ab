"""Errors and warnings that a host can translate, and word with its own parameter names."""

from __future__ import annotations

import math
import re
from collections.abc import Callable


class Message(str):
    """An English text that remembers its `str.format` template and its values.

    In the template, the names of parameters stand in backquotes.
    """

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Message:
        """Fill a template with its values."""
        message = super().__new__(cls, _filled(template, values, str))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.template,), self.values

    def render(self, translate: Callable[[str], str], rename: Callable[[str], str]) -> str:
        """Return the text, with the template translated and each parameter renamed."""
        values = {
            name: value.render(translate, rename) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return _filled(translate(self.template), values, rename)


def _filled(template: str, values: dict[str, object], rename: Callable[[str], str]) -> str:
    template = template.replace("`{name}`", f"`{values.get('name')}`")
    # Values go in last, so that a user's text is never read as markup.
    return re.sub(r"`(\w+)`", lambda match: rename(match[1]), template).format(**values)


class ParameterError(ValueError):
    """A value that cannot work. The text names the parameter, its value and what would work."""

    def __init__(self, template: str, /, **values: object) -> None:
        super().__init__(template if isinstance(template, Message) else Message(template, **values))


def round_down(limit: float, digits: int = 3) -> float:
    """Round an upper limit so that the printed figure still works."""
    scale = 10.0**digits
    return math.floor(limit * scale) / scale


def round_up(limit: float, digits: int = 3) -> float:
    """Round a lower limit so that the printed figure still works."""
    return -round_down(-limit, digits) + 0.0
