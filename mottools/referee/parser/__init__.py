"""From what a person or a program wrote to a `Claim`.

No parser understands all that people write. So this one knows when it has guessed, and has two checksums for a guess:
the supplies and demands test a plan, and the plan's value tests a total. A guess that fails its checksum is a question
to the user, and never a verdict. A number that nothing was held against is named in the verdict.

Read the files in this order:

    choose.py      the whole procedure, on one page
    offers.py      each kind of input: text, a file, a dict, a DataFrame or lists
    markup.py      text without its LaTeX and Markdown
    tokens.py      a line cut into numbers, names and words
    routes.py      lists of shipments
    tables.py      tables of shipments
    drafts.py      one way to read a plan, with its guesses; names.py matches its labels, and numbers.py its amounts
    doubts.py      whether a plan that fails may be our own mistake
    statements.py  the numbers that stand beside a plan; labels.py says how surely each is a total
    totals.py      which of them are totals, and whether a wrong one convicts
    leftovers.py   the account of everything else
"""

from .choose import claim_and_doubt, feasible_plan, question, read_claim

__all__ = ["claim_and_doubt", "feasible_plan", "question", "read_claim"]
