"""Exhibits as HTML.

Only tables and inline styles are used, because an untrusted notebook loses <style> and <svg>. Text
takes the page's colour and fills are translucent, so one drawing serves light and dark themes. A screen reader
gets unseen words in place of what is drawn in a cell.
"""

import html
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from ...exhibits import Exhibit, Item, Lines, Table, Tableau
from ...number import Cell
from ...questions import cell_slot, line_slot
from .narrow import narrow_height, narrow_widths
from .sizes import HEAD, SMALL, TAGS, Sizes, amount_texts, compact, cost_texts, legs, shipment_size, short
from .spoken import cell_words, line_words

LOOP, SIGN = "#e8590c", "#c2410c"
FAINT = "opacity:0.8"  # any fainter, and the contrast would be too low on a shaded cell
UNSEEN = "position:absolute;width:1px;height:1px;overflow:hidden;white-space:nowrap;opacity:0;user-select:none"
BOX = "padding:0;text-align:center"
RULED = f"{BOX};border:1px solid #888"
PLAIN_ROW = "background:transparent"
SHADE, LIT = "background:rgba(128,128,128,0.14)", "background:rgba(60,140,255,0.2)"
MARKS = {
    "pick": ("rgba(255,190,0,0.35)", "solid #d99a00"),
    "tie": ("rgba(255,190,0,0.12)", "dashed #d99a00"),
    "anchor": ("rgba(170,90,255,0.25)", "solid #a05ae6"),
    "bad": ("rgba(255,60,60,0.22)", "dashed #e03131"),
}
TABLE = "border-collapse:collapse;margin:0;font-size:1em;line-height:1.2;color:inherit"


def text(value: object) -> str:
    """Escape for HTML. The spans keep MathJax from reading $…$ or \\(…\\) as mathematics."""
    return html.escape(str(value)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def unseen(words: str) -> str:
    """Words for a screen reader alone."""
    return f'<span style="{UNSEEN}">{text(words)}</span>' if words else ""


def paragraph(words: object, style: str = "") -> str:
    return f'<div style="margin:0.4em 0;line-height:1.4;max-width:56em;{style}">{text(words)}</div>'


def exhibit_html(
    exhibit: Exhibit, sizes: Sizes | None = None, clickable: bool = False, slots: Collection[str] = ()
) -> str:
    """`slots` are left empty, for the practice player to fill."""
    sizes = sizes or Sizes([exhibit])
    if isinstance(exhibit, Lines):
        style = "line-height:1.45;margin:0.3em 0;padding-left:1.5em;text-indent:-1.5em;white-space:pre-wrap"
        body = "".join(f'<div style="{style}">{text(line)}</div>' for line in exhibit.lines)
        body = f'<div style="max-width:42em">{body}</div>'
    elif isinstance(exhibit, Table):
        cells = [[text(entry) for entry in row] for row in exhibit.rows]
        body = table_html(exhibit.header, cells, exhibit.strong, tints=exhibit.tints)
    else:
        body = _tableau(exhibit, sizes, clickable, slots)
    caption = f'<div style="margin-top:0.35em;line-height:1.3">{text(exhibit.caption)}</div>' if exhibit.caption else ""
    wide = f";--mt-wide:{sizes.narrowest:.1f}"
    return f'<div class="mt-figure" style="position:relative;overflow:auto;padding:1px{wide}">{body}{caption}</div>'


def item_html(item: Item) -> str:
    top = f"<h2>{text(item.title)}</h2>" if item.title else ""
    words = paragraph(item.words) if item.words else ""
    style = "display:flex;flex-wrap:wrap;gap:0.6em;margin:0.5em 0" + (";font-size:0.85em" if item.exhibits[1:] else "")
    row = f'<div style="{style}">{"".join(map(exhibit_html, item.exhibits))}</div>'
    return f'<div class="mt-item{" mt-half" * item.half}">{top}{words}{row}</div>'


def _tint(level: float) -> str:
    return f"background:rgba(53,133,209,{0.6 * level:.2f})"


def _word(heading: str) -> str:
    """A heading of our own, which shrinks on a phone so that it need not break."""
    return f'<span class="mt-word">{text(heading)}</span>'


def _slot(slot: str) -> str:
    return f'<span data-slot="{slot}">?</span>'


def _stack(texts: Iterable[str], size: float, style: str) -> str:
    """Small lines, one for each objective. They stand at the same heights in a row's cells and beside its name."""
    return (
        f'<small style="position:absolute;white-space:nowrap;font-size:{size}em;line-height:1.13;{style}">'
        f"{'<br>'.join(map(text, texts))}</small>"
    )


def _stack_top(exhibit: Tableau, sizes: Sizes) -> str:
    if not exhibit.costs_only:
        return "top:0.25em"
    size = sizes.cost_size(exhibit)
    return f"top:{(sizes.height(exhibit.grid) / size - 1.13 * len(exhibit.grid.layers)) / 2:.2f}em"


def table_html(
    header: Iterable[str],
    rows: Iterable[Iterable[str]],
    strong: Iterable[Cell] = (),
    align: str = "right",
    tints: Mapping[Cell, float] | None = None,
) -> str:
    """A ruled table. `rows` hold HTML that is already escaped."""
    style, marked = "padding:0.25em 0.7em;border-bottom:1px solid #888;vertical-align:top;text-align:", set(strong)

    def entry(i: int, j: int, content: str) -> str:
        fill = f";background:{MARKS['pick'][0]}" if (i, j) in marked else ""
        content = f"<b>{content}</b>{unseen(', marked')}" if fill else content
        if tints and (i, j) in tints:
            boxed = f";outline:0.16em solid {LOOP};outline-offset:-0.16em" if fill else ""
            fill = f";{_tint(tints[i, j])}{boxed}"
        role = "" if j else ' role="rowheader"'
        return f'<td{role} style="{style}{align if j else "left"}{fill}">{content}</td>'

    head = "".join(
        f'<th scope="col" style="{style}{align if j else "left"}">{text(name)}</th>' for j, name in enumerate(header)
    )
    body = "".join(
        f'<tr style="{PLAIN_ROW}">{"".join(entry(i, j, content) for j, content in enumerate(row))}</tr>'
        for i, row in enumerate(rows)
    )
    return f'<table style="{TABLE};table-layout:auto"><tr style="{SHADE}">{head}</tr>{body}</table>'


def _path(exhibit: Tableau) -> dict[Cell, str]:
    """Each cell's piece of the loop, which runs through the cells' lower right corners."""
    pieces: dict[Cell, str] = defaultdict(str)
    line = f'<div style="position:absolute;background:{LOOP};'
    for a, b in legs(exhibit):
        (top, left), (bottom, right) = sorted((a, b))
        for j in range(left, right + 1) if top == bottom else ():
            ends = "right:-1px;width:0.7em" if j == left else f"left:-1px;right:{'0.6em' if j == right else '-1px'}"
            pieces[top, j] += f'{line}height:0.16em;bottom:0.5em;{ends}"></div>'
        for i in range(top, bottom + 1) if left == right else ():
            ends = "bottom:-1px;height:0.7em" if i == top else f"top:-1px;bottom:{'0.6em' if i == bottom else '-1px'}"
            pieces[i, left] += f'{line}width:0.16em;right:0.55em;{ends}"></div>'
    for place, cell in enumerate(exhibit.loop):
        pieces[cell] += (
            f'<b style="position:absolute;right:0.08em;bottom:0.04em;width:1.1em;line-height:1.1em;'
            f'border-radius:1em;color:white;background:{SIGN}">{"+−"[place % 2]}</b>'
        )
    return pieces


def _cell(exhibit: Tableau, sizes: Sizes, cell: Cell, path: str, clickable: bool, slots: Collection[str]) -> str:
    lines = {cell[0], len(exhibit.grid.rows) + cell[1]}
    costs, mark = cost_texts(exhibit.grid, cell), exhibit.marks.get(cell)
    closed = exhibit.grid.layers[0][cell[0]][cell[1]] is None
    dim = bool(lines & exhibit.crossed) and not mark
    fill = f"background:{MARKS[mark][0]}" if mark else SHADE if dim or closed else LIT if lines & exhibit.lit else ""
    if cell in exhibit.tints and not mark and not dim:
        fill = _tint(exhibit.tints[cell])
    where = "left:0;right:0" if exhibit.costs_only else "left:0.35em;text-align:left"
    faint = f";{FAINT}" if dim else ""
    parts = [_stack(costs, sizes.cost_size(exhibit), f"{where};{_stack_top(exhibit, sizes)}{faint}")]
    sides = f"left:{sizes.indent(exhibit.grid):.1f}em;right:0.6em"
    middle = f'<div class="mt-load" style="position:absolute;{sides};bottom:0.7em;white-space:nowrap">'
    words, note = cell_words(exhibit, cell), ""
    if cell in exhibit.x:
        amount = exhibit.x[cell]
        parts.append(f'{middle}<b style="font-size:{shipment_size(amount)}em">{text(compact(amount))}</b></div>')
    elif cell_slot(cell) in slots:
        note = f"{middle}<i>{_slot(cell_slot(cell))}</i></div>"
    elif exhibit.note and not closed:
        number = exhibit.note(cell)
        note = f'{middle}<i style="{"" if "−" in number or fill else FAINT}">{text(number)}</i></div>' if number else ""
    if mark:
        tag = f'<small style="font-size:0.65em;line-height:1;vertical-align:top">{TAGS[mark]}</small>'
        parts.append(
            '<div class="mt-mark" style="position:absolute;left:0;right:0;top:0;bottom:0;text-align:right;'
            f'padding:0.1em;border:0.14em {MARKS[mark][1]}">{tag if TAGS[mark] else ""}</div>'
        )
    words += f", {exhibit.note_name} " if note else ""
    handle = f' data-cell="{cell[0]},{cell[1]}"' if clickable else ""
    if clickable:
        words = f"{exhibit.grid.rows[cell[0]]} to {exhibit.grid.columns[cell[1]]}: {words}"
    drawn = f'<div aria-hidden="true">{"".join(parts)}{path}</div>'
    return f'<td{handle} style="{RULED};position:relative;{fill}">{unseen(words)}{drawn}{note}</td>'


def _tableau(exhibit: Tableau, sizes: Sizes, clickable: bool, slots: Collection[str]) -> str:
    grid, margin, m = exhibit.grid, exhibit.margin, len(exhibit.grid.rows)
    amounts, path = amount_texts(exhibit), _path(exhibit)

    def name(line: int, label: str, scope: str, width: str = "") -> str:
        shown = _word(label) if line < 0 else text(label)
        if line in exhibit.crossed:
            shown = f'<s style="font-weight:400">{shown}</s>'
        shown += unseen(line_words(exhibit, line))
        if 0 <= line < m and len(grid.names) == len(grid.layers) > 1:
            size = sizes.cost_size(exhibit)
            style = f"right:0.2em;{_stack_top(exhibit, sizes)};text-align:right;font-weight:400;{FAINT}"
            labels = "<br>".join(
                f'<i style="font-size:{0.7 / size:.2f}em;line-height:1">{text(short(each))}</i>' for each in grid.names
            )
            style += f";position:absolute;font-size:{size}em;line-height:1.13"
            shown += f'<small aria-hidden="true" style="{style}">{labels}</small>'
            width += f"position:relative;padding-right:{sizes.key:.1f}em;"
        fill = LIT if line in exhibit.lit else SHADE
        return f'<th scope="{scope}" style="{RULED};word-wrap:break-word;{width}{fill}">{shown}</th>'

    def amount(line: int) -> str:
        given, left = map(text, amounts[line])
        shown = f'<s style="{FAINT};font-size:0.8em">{given}</s>{unseen(" at first, now")} {left}' if left else given
        return f'<td style="{RULED}">{shown}</td>'

    def outside(line: int, texts: tuple[str, ...], arrow: str) -> str:
        keys = (line_slot(line, depth) for depth in range(len(texts)))
        shown = "<br>".join(_slot(key) if key in slots else text(each) for key, each in zip(keys, texts))
        if line in exhibit.lit and len(texts) == 1:
            shown = f'<b>{shown} <span aria-hidden="true">{arrow}</span></b>'
        small = f";font-size:{SMALL}em;line-height:1.13" if len(texts) > 1 else ""
        return f'<td style="{BOX}{small}{";text-decoration:line-through" * (line in exhibit.crossed)}">{shown}</td>'

    def row(height: float, cells: Iterable[str]) -> str:
        return f'<tr style="{PLAIN_ROW};height:{height:.2f}em">{"".join(cells)}</tr>'

    def share(em: float, on_phone: float) -> str:
        """Widths are shares of the whole, so that a narrow page can squeeze the table."""
        return f"width:{100 * em / whole:.2f}%;--mt-share:{100 * on_phone / least:.1f}%;"

    whole, narrow = sizes.size(exhibit)[0], narrow_widths(exhibit, sizes)
    least = narrow.total(exhibit)
    corner = "" if len(grid.names) == len(grid.layers) > 1 else text(grid.corner)
    head = [f'<td style="{RULED};{share(sizes.side, narrow.side)}"><i style="font-size:{SMALL}em">{corner}</i></td>']
    for j, label in enumerate(grid.columns):
        head.append(name(m + j, label, "col", share(sizes.width, narrow.column(label))))
    head.append(name(-1, "Supply", "col", share(sizes.amounts, narrow.amounts)))
    if margin:
        head.append(f'<th scope="col" style="{BOX};{share(4.8, narrow.margin)}">{_word(margin.row_title)}</th>')
    rows = [row(HEAD, head)]
    for i, label in enumerate(grid.rows):
        cells = (
            _cell(exhibit, sizes, (i, j), path.get((i, j), ""), clickable, slots) for j in range(len(grid.columns))
        )
        beside = [outside(i, margin.rows[i], "←")] if margin else []
        rows.append(row(sizes.height(grid), [name(i, label, "row"), *cells, amount(i), *beside]))
    rows.append(row(HEAD, [name(-1, "Demand", "row"), *(amount(m + j) for j in range(len(grid.columns)))]))
    if margin:
        below = (outside(m + j, texts, "↑") for j, texts in enumerate(margin.columns))
        title = f'<th scope="row" style="{BOX}">{_word(margin.column_title)}</th>'
        rows.append(row(sizes.margin_height(exhibit), [title, *below]))
    role = ' role="grid" aria-label="The board"' if clickable else ""
    on_phone = f"--mt-least:{least:.1f}em;--mt-row:{narrow_height(exhibit)}em"
    return f'<table{role} style="{TABLE};table-layout:fixed;width:{whole:.1f}em;{on_phone}">{"".join(rows)}</table>'
