"""gearmath report."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from gearmath.cli.arguments import (
    Run,
    add_design,
    add_output,
    design_of,
    protect_inputs,
    put_out,
    tell,
)
from gearmath.messages import Message, ParameterError
from gearmath.saving.files import ending_of

if TYPE_CHECKING:
    from gearmath.io.report.figures import Section


def add_forms(parser: argparse.ArgumentParser) -> None:
    """Add the choice of a report's form."""
    forms = parser.add_mutually_exclusive_group()
    forms.add_argument("--json", action="store_true", help="for programs")
    forms.add_argument("--html", action="store_true", help="one page with plots, to print or send")
    add_output(parser, "the report")
    parser.epilog = "An OUT that ends in .json or .html chooses that form."


def put_report(options: argparse.Namespace, sections: list[Section]) -> None:
    """Write a report in the form that is asked for."""
    from gearmath.io.report.figures import json_report, text_report

    protect_inputs(options, options.output)
    for section in sections:
        if len(sections) > 2 and section.entry.kind.table == "tooth_contact":
            tell(f"Analyzing {section.entry.name}")
        try:
            _ = section.results, section.warnings
        except ParameterError as error:
            named = Message("In {name!r}, {reason}", name=section.entry.name, reason=error.args[0])
            raise ParameterError(named) from None
    ending = "" if options.json or options.html else Path(options.output or "").suffix.lower()
    if ending:
        ending_of(options.output, ".txt", ".json", ".html", ".htm")
    if options.html or ending in (".html", ".htm"):
        from gearmath.io.report.page import html_report

        put_out(options, html_report(sections, Path(options.file).stem))
    else:
        put_out(
            options, (json_report if options.json or ending == ".json" else text_report)(sections)
        )


def report(parser: argparse.ArgumentParser) -> Run:
    """Add the command's arguments, and return what runs it."""
    add_design(parser, "report on this object alone")
    add_forms(parser)

    def run(options: argparse.Namespace) -> None:
        from gearmath.io.design.design import with_pairs
        from gearmath.io.design.reader import object_named
        from gearmath.io.report.figures import sections_of

        design = with_pairs(design_of(options))
        names = [object_named(options.part, design)] if options.part else list(design)
        put_report(options, sections_of(design, names))

    return run
