"""From bytes to text, and from delimited or aligned text to a Sheet."""

import csv
import io
import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE, BOM_UTF32_BE, BOM_UTF32_LE
from collections.abc import Iterator
from itertools import islice

from ...errors import ProblemError, Remark, Topic, quote
from ...spelling import CLOSERS, OPENERS
from ..cells import clean, clean_cell, is_filled, is_number
from ..sheet import MAX_CELLS, Sheet, too_many_cells
from ..words import SIDES, role
from .marked import latex_lines, markdown_lines

BOMS = {"utf-32": (BOM_UTF32_LE, BOM_UTF32_BE), "utf-8": (BOM_UTF8,), "utf-16": (BOM_UTF16_LE, BOM_UTF16_BE)}
OPENS = re.compile(rf"[{re.escape(OPENERS)}] *[-+−]?[.0-9][^{re.escape(CLOSERS)}]*")
TOKEN = re.compile(r'"[^"]*"|[(\[{<][^()\[\]{}<>]*[)\]}>](?!\S)|\S+')
RANKED = re.compile(r"\([-\d.,/]+(?:;[-\d.,/]+)+\)")  # as ranked.py writes a cell with several numbers
# Western text has its accents one or two at a time. Longer runs are another alphabet, and Ã© is damaged UTF-8.
NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{3}|[\xc2\xc3][\x80-\xbf]|(?:[\x81-\x83][@-~]){2}")
OWN_FORMAT = re.compile(r'\ufeff?(?:"(?:[^"\n]|"")* \((?:min|max)\)"|[^",\t\n]* \((?:min|max)\))([,\t])')
Lines = Iterator[tuple[int, list[str]]]


def decode(data: bytes, origin: str, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a remark if its encoding had to be assumed."""
    marked = next((name for name, boms in BOMS.items() if data.startswith(boms)), None)
    if not marked and data[:400].count(0) > len(data[:400]) / 4:
        marked = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    name = encoding or marked or "utf-8"
    remarks: list[str] = []
    try:
        text = data.decode(name)
    except (LookupError, TypeError):
        raise ProblemError(f"There is no text encoding called {quote(name)}.") from None
    except UnicodeError as error:
        text = data.decode("cp1252", "replace")
        if b"\0" not in data[:4096] or encoding or marked:
            if encoding or marked or "\ufffd" in text or NOT_WESTERN.search(data):
                line = data[: getattr(error, "start", 0)].count(b"\n") + 1
                cause = f"{origin}, line {line}: the text is not valid {name}."
                in_code = "Or name its encoding, as in encoding='cp1251'."
                raise ProblemError(cause, advice="Save it as UTF-8.", in_code=in_code, kind=Topic.ENCODING) from None
            in_code = "If names look wrong, pass encoding=."
            remarks.append(Remark.of("The text was read as Windows-1252.", in_code, Topic.ENCODING))
    if "\0" in text:
        line = text[: text.index("\0")].count("\n") + 1
        cause = "a NUL character shows that this is not text"
        raise ProblemError(f"{origin}, line {line}: {cause}. Save it as CSV or .xlsx.")
    return text, remarks


def is_as_we_write(text: str) -> bool:
    """Whether `Problem.write` could have made this text, to the last character. Excel's byte order mark is no sign."""
    if not text.startswith("\ufeff") or not text.endswith((",\r\n", "\t\r\n")):  # the row of demands has no corner
        return False
    separator = text[-3]
    try:
        rows = list(csv.reader(io.StringIO(text[1:], newline=""), delimiter=separator))
    except csv.Error:
        return False
    again = io.StringIO()
    csv.writer(again, delimiter=separator).writerows(rows)
    has_our_rims = rows[0][-1:] == ["Supply"] and rows[-1][:1] == ["Demand"]
    return has_our_rims and again.getvalue() == text[1:]


def _delimited(text: str, separator: str, origin: str) -> Lines:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for fields in reader:
            if any(field.count("\n") > 1 and separator in field for field in fields):
                raise csv.Error("a quotation mark is not closed")
            cells: list[str] = []
            for field in fields:  # an unquoted (1,2,3) arrives in pieces
                if cells and cells[-1][:1] in OPENERS and len(cells[-1]) < 200 and OPENS.fullmatch(cells[-1]):
                    cells[-1] = clean(cells[-1] + separator + field)
                else:
                    cells.append(clean_cell(field))
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise ProblemError(f"{origin}, line {line}: {error}.") from None


def _aligned(text: str, wide: bool) -> Lines:
    """Split at any space or, if `wide`, only where names cannot have one inside."""
    for line, content in enumerate(text.split("\n"), 1):
        cells = []
        content = re.sub(r"[(\[][^()\[\]]*[)\]]", lambda found: " ".join(found[0].split()), content)
        for piece in re.split(r"\s{2,}|\t", content.strip()) if wide else [content]:
            grouped = re.sub(r"(?<=\d)[\xa0\u202f](?=\d)", "'", piece)
            tokens = [clean(token.strip('"')) for token in TOKEN.findall(grouped)]
            values = [is_filled(token) or bool(RANKED.fullmatch(token)) for token in tokens]
            if wide:
                split = all(values) or (len(tokens) > 1 and all(values[1:]) and role(tokens[0]) in SIDES)
            else:  # but prose stays whole
                split = any(values) or not (content.lstrip().startswith("#") or content.rstrip().endswith((".", ":")))
            cells += tokens if split else [clean(piece.strip('"'))]
        yield line, cells


def _score(lines: Lines) -> int:
    """How many numbers a way of splitting finds near the top."""
    try:
        return sum(sum(map(is_number, cells[:100])) for _, cells in islice(lines, 200) if len(cells) > 1)
    except ProblemError:
        return 0


def sheets_of(text: str, origin: str, names: tuple[str, ...]) -> Iterator[Sheet]:
    """The sheets that the text may be, likeliest first. Only aligned text has more than one."""
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    head = text[:200_000]
    own = OWN_FORMAT.match(head)
    if not own and (lines := latex_lines(text) or markdown_lines(text)):
        yield Sheet(origin, names).fill(lines)
        return
    if declared := re.match(r'"?sep=([^\w"\n])"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    elif own:
        separator = own[1]
    else:
        head = re.sub(r"[(\[{<][-+−.,; 0-9]+[)\]}>]", "0", head)  # the commas of a fuzzy number separate no cells
        head = re.sub(r"(?<=\d) ?/ ?(?=\d)", "", head)
        scores = {mark: _score(_delimited(head, mark, origin)) for mark in "\t;|," if mark in head}
        separator = max(scores, key=scores.__getitem__, default="")
        if separator and scores[separator] * 2 < _score(_aligned(head, wide=False)):
            separator = ""
    if not separator:
        if len(text) > 2 * MAX_CELLS and len(text.split(maxsplit=MAX_CELLS)) > MAX_CELLS:
            raise too_many_cells(origin)
        for wide in (True, False):
            yield Sheet(origin, names, ragged=True).fill(_aligned(text, wide))
    elif text.count(separator) + text.count("\n") > 2 * MAX_CELLS:
        raise too_many_cells(origin)
    else:
        yield Sheet(origin, names, "." if separator == "," else "").fill(_delimited(text, separator, origin))
