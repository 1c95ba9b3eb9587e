"""Kaur, Rakshit and Singh (2018)."""

from ..paper import Paper
from .ledger import compute
from .method import maximum_cost

PAPER = Paper("Maximum cost", maximum_cost, compute)
