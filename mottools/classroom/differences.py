"""docs/differences.md, made from the ledgers."""

from ..papers import PAPERS, ledger

INTRODUCTION = """# Where the papers and our results differ

`python run.py refresh` writes this page from the ledgers; edit `data/printed/` to change it. Each paper's
notebook shows its whole ledger, with the entries that agree. We worked from machine-read copies, and list
nothing that looks like damage to a copy. Semicolons separate the rows of a table. Numbers that differ are bold.
"""


def differences_page() -> str:
    lines = [INTRODUCTION]
    for name in (paper.name for paper in PAPERS):
        book = ledger(name)
        lines += [f"## `{name}`\n\n{book}\n", "| In the paper | Printed | Computed | Why |", "|---|---|---|---|"]
        for entry in book.entries:
            if not entry.agrees:
                sides = (
                    "".join(f"**{p}**" if differs else p for p, differs in side)
                    for side in (entry.printed, entry.computed)
                )
                lines.append(f"| {entry.where}: {entry.what} | {' | '.join(sides)} | {entry.remark} |")
        lines.append("")
    return "\n".join(lines)
