"""A picture with live controls for each key idea."""

from .fronts import dominance, front, loops
from .fuzziness import alpha_cut, exponential, weights
from .heuristics import anchor, memberships

__all__ = ["alpha_cut", "anchor", "dominance", "exponential", "front", "loops", "memberships", "weights"]
