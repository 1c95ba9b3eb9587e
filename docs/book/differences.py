"""docs/differences.md, made from the ledgers."""

from itertools import groupby

from mottools.papers.catalogue import PAPERS, ledger
from mottools.papers.ledgers import Entry, Pieces, differing
from mottools.papers.paper import Paper
from mottools.resources import folder

INTRODUCTION = """# Where the papers and our results differ

Each entry gives what a paper prints, what we find, and why the two differ. Numbers that differ are bold, and semicolons
separate the rows of a table. Of a long entry, only the parts that differ are shown. We worked from machine-read copies.
Damage to a copy is not listed, and where we cannot tell, the entry says so.

One standard holds for all papers. Each printed result and each claim counts once. A result agrees if it follows
from the paper's own data and choices. A claim is judged on the paper's own examples; the notebooks show where a
method fails on others. A claim of nearness to the ideal names no norm, so it holds if it is true in the 1-, 2- or
max-norm, raw or scaled by each objective's range over the front.

<!-- `python run.py refresh` writes this page from the papers' ledgers. Edit data/printed/ to change it. -->
"""


def escaped(words: str) -> str:
    return words.replace("*", r"\*")


def with_bold(pieces: Pieces) -> str:
    return "".join(f"**{escaped(piece)}**" if differs else escaped(piece) for piece, differs in differing(pieces))


def entry_lines(entry: Entry) -> list[str]:
    where, what = escaped(entry.where), escaped(entry.what)
    if entry.kind == "claim":
        claimed, found = (escaped(side[0][0]) for side in (entry.printed, entry.computed))
        return [f"**{where}**", "", f"- Claimed: {what} {claimed}", f"- We find: {found}", ""]
    printed, found = with_bold(entry.printed), with_bold(entry.computed)
    return [f"**{where}: {what}**", "", f"- Printed: {printed}", f"- We find: {found}", ""]


def paper_lines(paper: Paper) -> list[str]:
    """Entries that differ for the same reason stand together, and give it once."""
    book = ledger(paper.name)
    notebook = next(folder("notebooks").glob(f"*_{paper.name}.ipynb")).name
    link = f"[Notebook {notebook[:2]}](../notebooks/{notebook}#the-ledger) has the whole ledger."
    lines = [f"## {paper.title}", "", f"{book} {link}", ""]
    different = [entry for entry in book.entries if not entry.agrees]
    for reason, found in groupby(different, lambda entry: entry.remark):
        entries = list(found)
        if len(entries) > 1:
            lines += [f"The next {len(entries)} entries differ for one reason, which follows them.", ""]
        for entry in entries:
            lines += entry_lines(entry)
        lines += [f"> {escaped(reason)}", ""]
    return lines


def differences_page() -> str:
    return "\n".join([INTRODUCTION, *(line for paper in PAPERS for line in paper_lines(paper))])
