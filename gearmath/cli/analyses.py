"""gearmath rate, contact and solve."""

from __future__ import annotations

import argparse
import shutil
import tempfile
from dataclasses import replace

import gearmath
from gearmath.cli.arguments import (
    Run,
    add_declared,
    add_design,
    chosen,
    design_of,
    given,
    protect_inputs,
    tell,
    tell_of_pair,
)
from gearmath.cli.reports import add_forms, put_report
from gearmath.io.design.design import entries_of, with_pairs
from gearmath.io.design.entries import Entry
from gearmath.io.report.figures import Section, sections_of
from gearmath.kinds import KINDS
from gearmath.messages import Message, ParameterError


def _add_analysis(parser: argparse.ArgumentParser, table: str) -> None:
    add_design(parser, f"the [{table}] or the pair, where there are several")
    add_forms(parser)
    text = f"They replace those of the file's [{table}]. Without such a table, give --torque."
    add_declared(parser.add_argument_group("values", text), KINDS[table].parameters)


def _section(options: argparse.Namespace, table: str) -> Section:
    """Return the file's analysis with the given values, or a new one of a pair."""
    design, kind = with_pairs(design_of(options)), KINDS[table]
    values, name = (
        given(options, kind.parameters),
        chosen(design, options.part, [table], ["gear_pair"]),
    )
    entry = entries_of(design)[name]
    for target in (options.output, getattr(options, "plot", None)):
        protect_inputs(options, target)
    tell_of_pair(design[name].pair if entry.kind is kind else design[name])
    (section,) = sections_of(design, [name])
    if entry.kind is kind:
        return replace(section, model=replace(design[name], **values))
    if "torque" not in values:
        raise ParameterError("Give --torque, or add a [{table}] to the file.", table=table)
    of_pair = (Message("{owner}: {warning}", owner=name, warning=w) for w in design[name].warnings)
    return Section(
        Entry(kind, name, values, {"pair": name}),
        kind.model_class(design[name], **values),
        related=(*section.related, *of_pair),
    )


def rate(parser: argparse.ArgumentParser) -> Run:
    """Add the command's arguments, and return what runs it."""
    _add_analysis(parser, "rating")
    return lambda options: put_report(options, [_section(options, "rating")])


def contact(parser: argparse.ArgumentParser) -> Run:
    """Add the command's arguments, and return what runs it."""
    _add_analysis(parser, "tooth_contact")
    parser.add_argument("--plot", metavar="OUT", help="save the plots too, as .svg or .png")

    def run(options: argparse.Namespace) -> None:
        section = _section(options, "tooth_contact")
        put_report(options, [section])
        if options.plot:
            gearmath.save_contact_plot(section.model, options.plot, title=section.entry.name)

    return run


def solve(parser: argparse.ArgumentParser) -> Run:
    """Add the command's arguments, and return what runs it."""
    _add_analysis(parser, "stress_model")
    parser.add_argument("--folder", help="keep the deck and the results (model.frd) here")
    parser.add_argument(
        "--solver", metavar="PROGRAM", help="CalculiX, if it is not ccx on the path"
    )

    def run(options: argparse.Namespace) -> None:
        section = _section(options, "stress_model")
        folder, keep = options.folder or tempfile.mkdtemp(prefix="GearMath-"), bool(options.folder)
        tell("Meshing")
        try:
            solved = gearmath.solve_stresses(
                section.model, folder, solver=options.solver, progress=tell
            )
        except gearmath.SolverError:
            keep = True
            raise
        finally:
            if not keep:
                shutil.rmtree(folder, ignore_errors=True)
        put_report(options, [replace(section, solved=solved)])

    return run
