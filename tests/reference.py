"""Answers found without mottools' algorithms: plain enumeration and networkx."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np

import mottools as mt


def exact(value):
    return Fraction(str(value.rank if isinstance(value, mt.Fuzzy) else value))


def tables(problem):
    """Exact costs, with None in every table for a route that any of them closes."""
    costs = problem.costs.tolist()
    closed = (problem.costs == math.inf).any(axis=0)
    return [[[None if closed[i, j] else exact(c) for j, c in enumerate(row)] for i, row in enumerate(t)] for t in costs]


def splits(total, limits):
    if len(limits) == 1:
        yield from [(total,)] * (total <= limits[0])
        return
    for first in range(max(0, total - sum(limits[1:])), min(total, limits[0]) + 1):
        for rest in splits(total - first, limits[1:]):
            yield (first, *rest)


def all_plans(problem):
    """Every whole-number plan, as an array indexed [plan, source, destination]."""
    supply, demand = list(problem.supply), list(problem.demand)
    extra = sum(supply) - sum(demand)
    (demand if extra > 0 else supply).append(abs(extra))

    def rows(i, left):
        if i == len(supply):
            yield ()
            return
        for row in splits(supply[i], left):
            for rest in rows(i + 1, [a - b for a, b in zip(left, row)]):
                yield (row, *rest)

    m, n = problem.shape
    plans = np.array(list(rows(0, demand)))[:, :m, :n]
    return plans[~(plans * (problem.costs == math.inf).any(axis=0)).any(axis=(1, 2))]


def all_points(problem):
    """The values of every whole-number plan, exactly."""
    costs = tables(problem)
    scale = math.lcm(*(c.denominator for t in costs for row in t for c in row if c is not None))
    matrix = np.array([[int((c or 0) * scale) for row in t for c in row] for t in costs], dtype=object)
    plans = all_plans(problem).reshape(-1, matrix.shape[1])
    points = set(map(tuple, (plans.astype(object) @ matrix.T).tolist()))
    return {tuple(Fraction(z, scale) for z in point) for point in points}


def signed(problem, point):
    return tuple(z if sense == "min" else -z for z, sense in zip(point, problem.sense))


def as_good(problem, a, b):
    return all(p <= q for p, q in zip(signed(problem, a), signed(problem, b)))


def front_of(problem, points):
    kept = []
    for point in sorted(points, key=lambda point: signed(problem, point)):
        if not any(as_good(problem, other, point) for other in reversed(kept)):
            kept.append(point)
    return kept


def floats(points):
    return sorted(tuple(map(float, point)) for point in points)


def network_optimum(problem, k=0):
    """The optimum of one objective by networkx's network simplex, in fractions. None if infeasible."""
    supply, demand = [exact(a) for a in problem.supply], [exact(b) for b in problem.demand]
    sign, extra = 1 if problem.sense[k] == "min" else -1, sum(supply) - sum(demand)
    graph = nx.DiGraph()
    graph.add_node("dummy", demand=extra)
    for i, amount in enumerate(supply):
        graph.add_node(("s", i), demand=-amount)
        graph.add_edges_from([(("s", i), "dummy")] * (extra > 0), weight=0)
    for j, amount in enumerate(demand):
        graph.add_node(("d", j), demand=amount)
        graph.add_edges_from([("dummy", ("d", j))] * (extra < 0), weight=0)
    for i, row in enumerate(tables(problem)[k]):
        graph.add_weighted_edges_from((("s", i), ("d", j), sign * c) for j, c in enumerate(row) if c is not None)
    try:
        return sign * nx.network_simplex(graph)[0]
    except nx.NetworkXUnfeasible:
        return None


def assert_feasible(problem, x, supply=None, demand=None):
    x = np.array(x, dtype=float)
    supply, demand = np.array(supply or problem.supply, float), np.array(demand or problem.demand, float)
    assert x.shape == problem.shape and (x >= 0).all()
    assert not x[(problem.costs == math.inf).any(axis=0)].any()
    assert (x.sum(axis=1) <= supply * (1 + 1e-12)).all() and (x.sum(axis=0) <= demand * (1 + 1e-12)).all()
    assert math.isclose(x.sum(), min(supply.sum(), demand.sum()), rel_tol=1e-12)


def awkward(rng, objectives=None, whole=False, side=4, most=9):
    """A small problem with some mix of everything that makes problems awkward."""
    m, n, k = rng.randint(1, side), rng.randint(1, side), objectives or rng.randint(1, 3)
    styles = {
        "plain": lambda: rng.randint(1, 12),
        "tied": lambda: rng.randint(1, 3),
        "equal": lambda: 5,
        "negative": lambda: rng.randint(-9, 9),
        "decimal": lambda: rng.randint(-20, 200) / 10,
        "huge": lambda: rng.choice([rng.randint(1, 9), 10**9 + rng.randint(-3, 3)]),
        "fuzzy": lambda: mt.Fuzzy(*sorted(rng.randint(-2, 12) for _ in range(3))),
    }
    closing = rng.choice([0, 0, 0.2, 0.4])
    closed = [[rng.random() < closing for _ in range(n)] for _ in range(m)]
    draws = [styles[rng.choice([*styles, "plain", "plain"])] for _ in range(k)]
    costs = [[[None if shut else draw() for shut in row] for row in closed] for draw in draws]
    supply, demand = [rng.randint(0, most) for _ in range(m)], [rng.randint(0, most) for _ in range(n)]
    if rng.random() < 0.6:
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[-1] += abs(gap)
    if not whole and rng.random() < 0.25:
        supply, demand = [a * 3 / 10 for a in supply], [b * 3 / 10 for b in demand]
    return mt.Problem(costs, supply, demand, [rng.choice(["min", "min", "max"]) for _ in range(k)])
