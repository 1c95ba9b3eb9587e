"""A problem written in every layout that `read` supports. Each gives files as {name: rows}."""

import csv
import io

import openpyxl
from openpyxl.utils import get_column_letter as letter
from openpyxl.workbook.defined_name import DefinedName

import mottools as mt

OBJECTIVES = ["Cost", "Time", "Risk"]


def drawn(rng):
    """Prices with cents or without, small or large amounts, and equal totals in most."""
    m, n, k = rng.randint(2, 5), rng.randint(2, 5), rng.choice([1, 1, 2, 3])
    cents, top = rng.random() < 0.3, rng.choice([60, 60, 10**7])
    price = (lambda: rng.randint(100, 99999) / 100) if cents else (lambda: rng.randint(1, 30))
    x = [[rng.randint(1, top) for _ in range(n)] for _ in range(m)]
    supply = [sum(row) + rng.choice([0] * 9 + [7]) for row in x]
    return mt.Problem(
        {name: [[price() for _ in range(n)] for _ in range(m)] for name in OBJECTIVES[:k]},
        supply,
        [sum(column) for column in zip(*x)],
        sources=rng.sample(["Leeds", "Hull", "York", "Mill 1", "Mill 2", "Bath Road"], m),
        destinations=rng.sample(["North", "East", "Zürich", "Shop A", "Shop B", "Dock"], n),
    )


def tables(p):
    return [[[int(c) if c == int(c) else c for c in row] for row in table] for table in p.costs.tolist()]


def tableau(p, corner, table):
    body = [[name, *row, a] for name, row, a in zip(p.sources, table, p.supply)]
    return [[corner, *p.destinations, "Supply"], *body, ["Demand", *p.demand]]


def stacked(p, _):
    return {"a": [row for name, table in zip(p.objectives, tables(p)) for row in [*tableau(p, name, table), []]]}


def turned(p, _):
    blocks = [tableau(p, name, table) for name, table in zip(p.objectives, tables(p))]
    return {"a": [list(row) for block in blocks for row in [*zip(*block[:-1], [*block[-1], ""]), []]]}


def in_one_cell(p, rng):
    if len(p.objectives) == 1:
        return stacked(p, rng)
    form, mark = rng.choice([("({})", ","), ("({})", ", "), ("{}", "/"), ("[{}]", "; "), ("{}", "\n")])
    cells = [[form.format(mark.join(map(str, each))) for each in zip(*rows)] for rows in zip(*tables(p))]
    return {"a": tableau(p, rng.choice([", ", "/"]).join(p.objectives), cells)}


def line_for_each_objective(p, _):
    rows = tableau(p, "", tables(p)[0])
    body = [[rows[i + 1], *(["", *table[i]] for table in tables(p)[1:])] for i in range(p.shape[0])]
    return {"a": [rows[0], *(row for group in body for row in group), rows[-1]]}


def without_corner(p, _):
    blocks = [tableau(p, name, table) for name, table in zip(p.objectives, tables(p))]
    return {"a": [row for block in blocks for row in [block[0][1:], *block[1:], []]]}


def route_rows(p):
    return [
        [a, b, *(table[i][j] for table in tables(p))]
        for i, a in enumerate(p.sources)
        for j, b in enumerate(p.destinations)
    ]


def routes(p, _):
    supply, demand = dict(zip(p.sources, p.supply)), dict(zip(p.destinations, p.demand))
    body = [[*row, supply[row[0]], demand[row[1]]] for row in route_rows(p)]
    return {"a": [["From", "To", *p.objectives, "Supply", "Demand"], *body]}


def apart(p, rng):
    def amounts(word, names, values):
        if rng.random() < 0.3:
            return [[word], ["Site", *names], ["", *values]]
        return [["Site", word], *map(list, zip(names, values))]

    parts = {"supply": amounts("Capacity", p.sources, p.supply), "demand": amounts("Demand", p.destinations, p.demand)}
    if rng.random() < 0.5:
        parts["costs"] = [["Origin", "Site", *p.objectives], *rng.sample(route_rows(p), p.shape[0] * p.shape[1])]
    else:
        for name, table in zip(p.objectives, tables(p)):
            parts[name] = [[name, *p.destinations], *([a, *row] for a, row in zip(p.sources, table))]
    return parts if rng.random() < 0.6 else {"a": [row for rows in parts.values() for row in [*rows, []]]}


def bare(p, rng):
    gap = [[]] * rng.randint(0, 1)
    size = [list(p.shape), *gap] * rng.randint(0, 1)
    costs = [row for table in tables(p) for row in [*table, *gap]]
    amounts = [list(p.supply), list(p.demand), *gap]
    if len(p.objectives) == 1 and rng.random() < 0.3:
        return {"a": size + [[*row, a] for row, a in zip(tables(p)[0], p.supply)] + [list(p.demand)]}
    return {"a": size + rng.choice([amounts + costs, costs + amounts])}


def with_shipments(p, rng):
    plan = tableau(p, rng.choice(["Shipments", "Tonnes", ""]), mt.solve(p).x.tolist())
    own = stacked(p, rng)["a"]
    return {"a": rng.choice([own + plan, [*plan, [], *own]])}


LAYOUTS = [stacked, turned, in_one_cell, line_for_each_objective, without_corner, routes, apart, bare, with_shipments]
STRAYS = [
    [["Weights"], ["w1", "w2"], [0.4, 0.6]],
    [["Year", 2024]],
    [["Checked by the office"]],
    [["Total cost", 1234]],
]


def moved_about(rows, rng, stray):
    left = [""] * rng.choice([0, 0, 1, 3])
    title = rng.choice([[], [["Freight for March"], []], [[], []]])
    return [left + row if row else [] for row in title + rows + ([[], *rng.choice(STRAYS)] if stray else [])]


def named(name, data):
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    file.name = name
    return file


def saved(book):
    data = io.BytesIO()
    book.save(data)
    return named("book.xlsx", data.getvalue())


def as_workbook(files):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in files.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append([None if cell == "" else cell for cell in row])
    return [saved(book)]


def as_delimited(files, separator):
    texts = {name: io.StringIO() for name in files}
    for name, rows in files.items():
        csv.writer(texts[name], delimiter=separator).writerows(rows)
    return [named(f"{name}.csv", text.getvalue()) for name, text in texts.items()]


def as_markdown(files):
    def line(row):
        cells = [f"**{cell}**" if cell and isinstance(cell, str) else str(cell) for cell in row]
        return "| " + " | ".join(cells).replace("\n", "<br>") + " |" if row else ""

    def page(rows):
        start = next(k for k, row in enumerate(rows) if row) + 1
        return "\n".join([*map(line, rows[:start]), "|:--|--|", *map(line, rows[start:])])

    return [named(f"{name}.md", page(rows)) for name, rows in files.items()]


def as_latex(files):
    def cell(entry):
        text = str(entry)
        return r"\makecell{" + text.replace("\n", r"\\") + "}" if "\n" in text else rf"\textbf{{{text}}}"

    def page(rows):
        body = "\n".join(" & ".join(map(cell, row)) + r" \\ \hline" for row in rows)
        return "\\begin{tabular}{|l|r|}\n\\toprule\n" + body + "\n\\end{tabular}"

    return [named(f"{name}.tex", page(rows)) for name, rows in files.items()]


FORMATS = [as_workbook, as_markdown, as_latex, *(lambda f, s=s: as_delimited(f, s) for s in ",;\t")]


def solver_book(p, top=3, left=2, across=False, signs=("1", "2"), change=lambda page, names: None):
    """A Solver model of the first objective. With `across`, the sources are the columns."""
    book = openpyxl.Workbook()
    page = book.active
    page.title = "My model"
    sides = [(p.sources, p.supply, signs[0], "Limit"), (p.destinations, p.demand, signs[1], "Orders")]
    (down, beside, row_sign, row_word), (over, below, column_sign, column_word) = sides[::-1] if across else sides
    table = list(zip(*tables(p)[0])) if across else tables(p)[0]
    m, n, plan = len(down), len(over), top + len(down) + 3

    def span(line, column, lines=1, columns=1):
        return f"${letter(column)}${line}:${letter(column + columns - 1)}${line + lines - 1}"

    for start in (top, plan):
        for j, name in enumerate(over):
            page.cell(start - 1, left + j, name)
        for i, name in enumerate(down):
            for j, cell in enumerate([name, *(table[i] if start == top else [0] * n)]):
                page.cell(start + i, left - 1 + j, cell)
    page.cell(plan - 1, left + n + 2, row_word)
    page.cell(plan + m + 2, left - 1, column_word)
    for i, amount in enumerate(beside):
        page.cell(plan + i, left + n, f"=SUM({span(plan + i, left, 1, n)})")
        page.cell(plan + i, left + n + 2, amount)
    for j, amount in enumerate(below):
        page.cell(plan + m, left + j, "=" + "+".join(f"{letter(left + j)}{plan + i}" for i in range(m)))
        page.cell(plan + m + 2, left + j, amount)
    page["A1"] = f"=SUMPRODUCT({span(plan, left, m, n)},{span(top, left, m, n)})"
    names = {
        "adj": span(plan, left, m, n),
        "opt": "$A$1",
        "typ": "2",
        "num": "2",
        "rel1": row_sign,
        "rel2": column_sign,
    }
    names |= {"lhs1": span(plan, left + n, m), "rhs1": span(plan, left + n + 2, m)}
    names |= {"lhs2": span(plan + m, left, 1, n), "rhs2": span(plan + m + 2, left, 1, n)}
    change(page, names)
    for name, text in names.items():
        text = f"'My model'!{text}" if text.startswith("$") else text
        page.defined_names[f"solver_{name}"] = DefinedName(f"solver_{name}", attr_text=text)
    return saved(book)
