"""Sheikhi (2014)."""

from ..paper import Paper
from .ledger import compute
from .method import loop_walk

PAPER = Paper("Loop walk", loop_walk, compute, objectives=2)
