"""docs/differences.md, made from the ledgers."""

from mottools.papers.catalogue import PAPERS, ledger
from mottools.papers.ledgers import differing

INTRODUCTION = """# Where the papers and our results differ

`python run.py refresh` writes this page from the ledgers; edit `data/printed/` to change it. Each paper's
notebook shows its whole ledger, with the entries that agree. We worked from machine-read copies. Damage to a
copy is not listed, and where we cannot tell, the entry says so.
Semicolons separate the rows of a table. Numbers that differ are bold.

One standard holds for all papers. Each printed result and each claim counts once. A result agrees if it follows
from the paper's own data and choices. A claim is judged on the paper's own examples; the notebooks show where a
method fails on others. A claim of nearness to the ideal names no norm, so it holds if it is true in the 1-, 2- or
max-norm, raw or scaled by each objective's range over the front.
"""


def differences_page() -> str:
    lines = [INTRODUCTION]
    for paper in PAPERS:
        book = ledger(paper.name)
        lines.append(f"## `{paper.name}`\n\n{book}\n")
        different = [entry for entry in book.entries if not entry.agrees]
        if different:
            lines += ["| In the paper | Printed | Computed | Why |", "|---|---|---|---|"]
        for entry in different:
            sides = (
                "".join(f"**{p}**" if differs and entry.kind == "number" else p for p, differs in differing(side))
                for side in (entry.printed, entry.computed)
            )
            lines.append(f"| {entry.where}: {entry.what} | {' | '.join(sides)} | {entry.remark} |")
        lines.append("")
    return "\n".join(lines)
