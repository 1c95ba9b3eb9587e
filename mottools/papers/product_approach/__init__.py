"""The paper that calls its method “the product approach”."""

from ..paper import Paper
from .ledger import compute
from .method import product_approach

PAPER = Paper("Product approach", product_approach, compute)
