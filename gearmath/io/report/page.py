"""A report as one HTML page that needs no other file."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterator
from html import escape
from itertools import groupby

import gearmath
from gearmath.io.outlines import svg_text
from gearmath.io.report.figures import Section

_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>{style}</style>
<h1>{title}</h1>
{body}
<footer>GearMath {version}</footer>
</html>
"""
_STYLE = """
body { font: 14px/1.45 system-ui, sans-serif; color: #1c1c1c; max-width: 74em; margin: 2em auto;
       padding: 0 1em }
h2 { border-bottom: 2px solid #3465a4; margin-top: 2em; break-after: avoid }
.body { display: flex; flex-wrap: wrap; gap: 1em 3em; align-items: flex-start }
.body > * { flex: 1 1 26em; min-width: 0 }
table { border-collapse: collapse; width: 100% }
th { text-align: left; padding-top: .8em; color: #3465a4 }
td { border-top: 1px solid #e2e2e2; padding: .12em 0 }
td + td { text-align: right; font-variant-numeric: tabular-nums }
img { width: 100%; max-height: 46em; object-fit: contain }
.warning { background: #ffedb3; border-radius: 3px; padding: .5em }
footer { margin-top: 3em; color: #666 }
"""


def html_report(sections: list[Section], title: str) -> str:
    """Return the page. Without matplotlib, advice on how to get it stands for each plot."""
    body = "\n".join(line for section in sections for line in _section(section))
    return _PAGE.format(title=escape(title), style=_STYLE, body=body, version=gearmath.__version__)


def _section(section: Section) -> Iterator[str]:
    yield f"<h2>{escape(section.title)}</h2>"
    yield from (f'<p class="warning">{escape(warning)}</p>' for warning in section.warnings)
    yield from (f"<p>{escape(note)}</p>" for note in section.notes)
    yield '<div class="body"><div><table>'
    for group, rows in groupby(section.rows(), lambda row: row.group):
        yield f'<tr><th colspan="2">{escape(group)}</th></tr>'
        yield from (f"<tr><td>{escape(r.label)}</td><td>{escape(r.text)}</td></tr>" for r in rows)
    yield f"</table></div><div>{_picture(section)}</div></div>"


def _picture(section: Section) -> str:
    abilities = section.entry.kind.abilities
    if abilities.outline:
        kind, data = "svg+xml", svg_text(section.model, filled=True).encode()
    elif abilities.figure:
        try:
            figure, buffer = abilities.figure(section.model), io.BytesIO()
        except ImportError as error:
            return f'<p class="warning">{escape(str(error))}</p>'
        figure.tight_layout()
        figure.savefig(buffer, format="png", dpi=130, metadata={"Software": None})
        kind, data = "png", buffer.getvalue()
    else:
        return ""
    source = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    return f'<img alt="{escape(section.title)}" src="{source}">'
