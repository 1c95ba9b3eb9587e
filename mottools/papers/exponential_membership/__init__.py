"""De and Yadav."""

from ..paper import Paper
from .ledger import compute
from .method import exponential_membership

PAPER = Paper("Exponential membership", exponential_membership, compute)
