"""What a report says of each object, and that as plain text and as JSON."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import groupby
from typing import Any

import gearmath
from gearmath.declarations import Declaration, Unit, has_effect, results_of
from gearmath.io.design.design import Design, entries_of
from gearmath.io.design.doubts import related_warnings
from gearmath.io.design.entries import Entry

_DECIMALS = {
    Unit.STRESS: 1,
    Unit.FORCE: 1,
    Unit.LINE_LOAD: 1,
    Unit.MICROMETER: 2,
    Unit.STIFFNESS: 3,
}
_ALWAYS = (
    "Gear",
    "Rack",
    "Set",
    "Teeth",
    "Worm",
    "Wheel",
    "Profile",
    "Load",
    "Materials",
    "Load factors",
    "Model",
)
MARK = "*"


@dataclass(frozen=True)
class Row:
    """A line of a table. Gear 1 and gear 2 share one."""

    group: str
    label: str
    text: str


@dataclass(frozen=True)
class Section:
    """An object's part of a report. `solved` are a stress model's figures, if it has any.

    `related` are warnings of other objects, or of the file, that the report would lack.
    """

    entry: Entry
    model: Any
    solved: Any = None
    related: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        """Its kind and its name."""
        return f"{self.entry.kind.table.replace('_', ' ').capitalize()}: {self.entry.name}"

    @property
    def parameters(self) -> dict[str, Any]:
        """All of its inputs."""
        kind = self.entry.kind
        own = {key: getattr(self.model, key) for key in kind.parameters}
        return own | {key: self.entry.value(key) for key in kind.mounting}

    @property
    def results(self) -> dict[str, tuple[Declaration, Any]]:
        """All of its figures."""
        source = self.solved or self.model
        kind: type = type(source)
        return {key: (each, getattr(source, key)) for key, each in results_of(kind).items()}

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful."""
        return (*getattr(self.solved or self.model, "warnings", ()), *self.related)

    @property
    def notes(self) -> list[str]:
        """What a reader must know of the figures."""
        abilities = self.entry.kind.abilities
        if abilities.solved and not self.solved:
            return ["Not solved here: gearmath solve does that."]
        return abilities.notes(self.model) if abilities.notes else []

    def rows(self) -> Iterator[Row]:
        """Yield the links, the inputs that matter, and the figures."""
        declared, values = self.entry.kind.keys, self.parameters
        for key, name in self.entry.links.items():
            yield Row("Inputs", key.replace("_", " ").capitalize(), name)
        for key, value in values.items():
            each = declared[key]
            usual = each.group in _ALWAYS and each.default
            if (usual or value != each.default) and has_effect(key, declared, values.__getitem__):
                label = (
                    f"Coast {each.label.lower()}" if each.group.startswith("Coast") else each.label
                )
                yield Row("Inputs", label, _text([value], each.unit, given=True))
        outside, results = getattr(self.model, "outside_standard", ()), self.results
        groups = list(dict.fromkeys(each.group for each, _ in results.values()))
        keys = sorted(results, key=lambda key: groups.index(results[key][0].group))
        for _, together in groupby(keys, lambda key: key.rstrip("12")):
            first, *others = together
            each, figures = results[first][0], [results[key][1] for key in (first, *others)]
            if any(figure is not None for figure in figures):
                mark = f" {MARK}" * (first in outside)
                yield Row(each.group, each.label, _text(figures, each.unit) + mark)


def _text(values: list[Any], unit: Unit, given: bool = False) -> str:
    def one(value: Any) -> str:
        if isinstance(value, tuple):
            return ", ".join(map(one, value))
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, float):
            decimals = _DECIMALS.get(unit, 4)
            return f"{value:.10g}" if given else f"{round(value, decimals) + 0.0:.{decimals}f}"
        return "-" if value is None else str(value.value if isinstance(value, Enum) else value)

    return " | ".join(map(one, values)) + unit.suffix


def sections_of(design: Design, names: Sequence[str] = ()) -> list[Section]:
    """Return a section for some objects, or else for each. The first has the file's warnings."""
    shown, sections = names or list(design), []
    for name in shown:
        related = (*related_warnings(design, name, shown), *design.warnings * (name == shown[0]))
        sections.append(Section(entries_of(design)[name], design[name], related=related))
    return sections


def text_report(sections: list[Section]) -> str:
    """Return a report to read in a terminal."""
    lines = []
    for section in sections:
        lines += [section.title, "=" * len(section.title)]
        for group, rows in groupby(section.rows(), lambda row: row.group):
            lines += [group, *(f"  {row.label:<34} {row.text}" for row in rows)]
        for note in (*section.notes, *(f"Warning: {each}" for each in section.warnings)):
            lines += textwrap.wrap(note, 96, subsequent_indent="  ")
        lines.append("")
    return "\n".join(lines)


def json_report(sections: list[Section]) -> str:
    """Return a report for programs, with the keys and the units of the Python API."""
    objects = {}
    for section in sections:
        found = {
            "kind": section.entry.kind.table,
            "links": dict(section.entry.links),
            "parameters": section.parameters,
            "results": {key: value for key, (_, value) in section.results.items()},
            "warnings": section.warnings,
            "notes": section.notes,
        }
        if hasattr(section.model, "outside_standard"):
            found["outside_standard"] = sorted(section.model.outside_standard)
        objects[section.entry.name] = found
    report = {"gearmath": gearmath.__version__, "objects": objects}
    return json.dumps(report, indent=2, allow_nan=False, default=lambda value: value.item()) + "\n"
