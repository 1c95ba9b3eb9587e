"""The list of papers. Once it is here, a paper appears in the editor, `compare`, the ledgers and the tests."""

from ..errors import ProblemError, quote
from ..number import join
from .exponential_membership import ledger as exponential_membership_ledger
from .exponential_membership.method import exponential_membership
from .fully_fuzzy import ledger as fully_fuzzy_ledger
from .fully_fuzzy.method import fully_fuzzy
from .ledgers import Ledger
from .loop_walk import ledger as loop_walk_ledger
from .loop_walk.method import loop_walk
from .maximum_cost import ledger as maximum_cost_ledger
from .maximum_cost.method import maximum_cost
from .paper import Paper
from .product_approach import ledger as product_approach_ledger
from .product_approach.method import product_approach

PAPERS = [
    Paper("Maximum cost", maximum_cost, maximum_cost_ledger.compute),
    Paper("Product approach", product_approach, product_approach_ledger.compute),
    Paper("Exponential membership", exponential_membership, exponential_membership_ledger.compute),
    Paper("Loop walk", loop_walk, loop_walk_ledger.compute, objectives=2),
    Paper("Fully fuzzy", fully_fuzzy, fully_fuzzy_ledger.compute, objectives=1, fuzzy_amounts=True),
]


def ledger(paper: str) -> Ledger:
    """What a paper prints, what we compute, and why they differ. `paper` is the name of its method."""
    name = getattr(paper, "__name__", paper)
    for each in PAPERS:
        if each.name == name:
            return Ledger(each)
    raise ProblemError(f"There is no ledger for {quote(name)}. Choose from {join((p.name for p in PAPERS), 20)}.")
