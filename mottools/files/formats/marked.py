"""Text with markup: Markdown and LaTeX tables, which are read, and modelling languages, which are not."""

import html
import re

from ...errors import ProblemError, Topic, quote
from ..cells import clean_cell, is_number
from ..several import BY_RANKS
from ..words import TELLING, objective, words_of

Lines = list[tuple[int, list[str]]]

TABULAR = re.compile(r"\\begin\{(tabular[x*]?|array|longtable)\}(.*?)\\end\{\1\}", re.DOTALL)
GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
RULES = re.compile(
    rf"\\(?:hline|toprule|midrule|bottomrule|addlinespace)|\\(?:cline|cmidrule|rowcolor|cellcolor)(?:\(\w*\))?{GROUP}"
)
STACK = re.compile(rf"\\(?:shortstack|makecell)(?:\[\w\])?{GROUP}")
SYMBOLS = {r"\infty": "∞", r"\times": "×", r"\langle": "⟨", r"\rangle": "⟩", r"\backslash": "/", "{,}": ",", "~": " "}
NUMBERS = r"\[[-\d.,e ]++\]"
LIST = re.compile(rf"(?m)^[ \w]{{0,30}}(?:[=:(][ \w.(]{{0,20}})?[\[ ]*{NUMBERS}(?:[\],; )]*$|,? ?{NUMBERS}[\],])")
AMPL = re.compile(r"(?m)^[ \t]*(?:param\b[^;\n]*(?:\n[^;\n]*)?:=|(?:set|var) +\w+ *(?::=|\{|;))")
GAMS = re.compile(r"(?im)^[ \t]*(?:table +\w+ ?\(\w+, ?\w+\)|(?:sets?|parameters?)\s+\w+[^/;\n]*/[^/;]*/ *;)")
LANGUAGES = {"AMPL or MathProg": AMPL, "GAMS": GAMS}


def refuse_modelling_languages(text: str, origin: str) -> None:
    head = text[:100_000]
    for name, pattern in LANGUAGES.items():
        if ";" in head and (found := pattern.search(head)):
            line = head.count("\n", 0, found.start()) + 1
            cause = f"{origin}, line {line}: this is {name}, and modelling languages are not read."
            advice = "add a column headed 'Supply' and a row headed 'Demand'"
            raise ProblemError(f"{cause} Copy its table of costs into a text file, and {advice}.")


def unread_text(text: str, origin: str) -> ProblemError | None:
    """What to say if the text cannot be read, and has lists as Python prints them, or brackets within brackets."""
    found = list(LIST.finditer(head := text[:100_000]))
    if len(found) < 2 and not any("[[" in each[0] for each in found):
        nested = re.search(r"[(\[{<⟨] ?[(\[{<⟨][-\d., ]{5,}[)\]}>⟩] ?[,;:]?[\d., ;]*[\d(\[]", head)
        cause = f"{origin}: the cell that starts {quote(nested[0])} holds a number that is not read." if nested else ""
        return ProblemError(cause, in_code=BY_RANKS, kind=Topic.OTHER_FUZZY) if nested else None
    line = head.count("\n", 0, found[0].start()) + 1
    cause = f"{origin}, line {line}: these are lists as Python or numpy prints them, and no table."
    example = "mt.Problem([[4, 6], [5, 3]], supply=[20, 30], demand=[15, 35])"
    return ProblemError(cause, in_code=f"Type them in a cell, with commas between the numbers: {example}.")


def _without(markup: str, cell: str) -> str:
    """Delete markup, unless that would join two numbers into one, as it would 50 and 6 in 50_{6}."""
    plain, marked = re.sub(markup, "", cell), re.sub(markup, "\1", cell)
    if re.search(r"\d\x01+\d", marked) and not any(map(str.isalpha, plain)):
        return cell
    spaced = re.search(r"\d *\x01[ \x01]*\d", marked)  # 7 \boxed{350} is not seven thousand
    return cell if spaced and is_number(clean_cell(plain).strip("([")) else plain


def _plain_markdown(cell: str) -> str:
    cell = re.sub(r"<br ?/?>", "\n", cell.replace("\\|", "|").strip())
    cell = _without(r"</?(?:b|i|em|strong|sub)>", cell)
    while found := re.fullmatch(r"(\*\*|__|\*|_|`)(.+)\1", cell, re.DOTALL):
        cell = found[2]
    if found := re.fullmatch(r"\$([^$]+)\$", cell):
        return plain_latex(found[1])
    return clean_cell(html.unescape(_without(r"\*\*", cell)))


def markdown_lines(text: str) -> Lines | None:
    """The cells of each line, if the text has a table with a rule under its header."""
    if "|" not in text[:200_000]:
        return None
    lines = text.split("\n")
    rule = re.compile(r"\|? *:?-+:? *(?:\| *:?-+:? *)+\|?")
    rules = {k for k, line in enumerate(lines) if k and "|" in lines[k - 1] and rule.fullmatch(line.strip())}
    rules = {k for k in rules if "--" in lines[k] or k == 1 or "|" not in lines[k - 2]}
    if not rules:
        return None
    result = []
    for k, line in enumerate(line.strip() for line in lines):
        if "|" not in line:
            result.append((k + 1, [_plain_markdown(line.lstrip("#"))]))
        elif k not in rules:
            result.append((k + 1, [_plain_markdown(cell) for cell in re.split(r"(?<!\\)\|", line.removeprefix("|"))]))
    return result


def plain_latex(cell: str) -> str:
    cell = re.sub(r"(?<=\d)(?=\\[dt]?frac)", " ", cell)
    cell = re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", cell)
    cell = re.sub(rf"\\(?:multirow{GROUP}|(?:text)?color)(?:{GROUP}|\*)", "", cell)
    cell = re.sub(rf"\\(?:diagbox|backslashbox){GROUP}{GROUP}", "", cell)
    for command, symbol in SYMBOLS.items():
        cell = cell.replace(command, symbol)
    cell = re.sub(r"\\[,;:! ]", " ", cell)
    cell = _without(r"\\(?!sqrt)[a-zA-Z]+(?:\[\w\])?|(?<!\\)[${}_]", cell)
    return clean_cell(re.sub(r"\\([&%$#_{}])", r"\1", cell).replace("\0", "\n"))


def _caption(text: str, at: int) -> list[str]:
    """The caption of the table around this position, if it states a sense or calls the table a plan."""
    start, end = text.rfind("\\begin{table", 0, at), text.find("\\end{table", at)
    found = re.search(rf"\\caption({GROUP})", text[start:end]) if 0 <= start < end else None
    caption = plain_latex(found[1]) if found else ""
    return [caption] if objective(caption)[1] or words_of(caption) & TELLING else []


def latex_lines(text: str) -> Lines | None:
    """The cells of each row of each tabular. Rows are counted, and not lines of the file."""
    if "\\begin{" not in text:
        return None
    rows: list[list[str]] = [[]]  # the line before a tabular is empty, or holds its caption
    text = re.sub(r"(?<!\\)%.*", "", text)
    for tabular in TABULAR.finditer(text):
        kind, body = tabular.groups()
        rows[-1] = _caption(text, tabular.start())
        arguments = 2 if kind in ("tabularx", "tabular*") else 1
        body = re.sub(rf"\A\s*(?:\[\w\])?(?:\s*{GROUP}){{{arguments}}}", "", body)
        # The line breaks inside a cell must not end its row.
        body = STACK.sub(lambda found: found[0].replace("\\\\", "\0"), body)
        for row in re.split(r"\\\\(?:\[[\d.]+\w\w\])?|\\tabularnewline", RULES.sub("", body).replace("\n", " ")):
            rows.append([])
            for cell in re.split(r"(?<!\\)&", row):
                wide = re.match(rf"\s*\\multicolumn\{{(\d{{1,3}})\}}{GROUP}", cell)
                content, width = (cell[wide.end() :], int(wide[1])) if wide else (cell, 1)
                rows[-1] += [plain_latex(content), *[""] * (width - 1)]
        rows.append([])
    return list(enumerate(rows)) if rows[1:] else None
