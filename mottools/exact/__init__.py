"""Exact answers: optima, fronts and verdicts. HiGHS proposes, and integer arithmetic confirms."""
