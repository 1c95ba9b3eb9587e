"""“The fully fuzzy transportation problem”."""

from ..paper import Paper
from .ledger import compute
from .method import fully_fuzzy

PAPER = Paper("Fully fuzzy", fully_fuzzy, compute, objectives=1, fuzzy_amounts=True)
