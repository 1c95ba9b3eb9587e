"""The text of a claim without its LaTeX, Markdown or brackets, and with its numbers written plainly."""

import html
import re

from ...files.formats.marked import GROUP, RULES
from ...spelling import FULL_WIDTH

Rewriting = list[tuple[str, str]]  # each pattern, and what takes its place

CHARACTERS = FULL_WIDTH | str.maketrans("₀₁₂₃₄₅₆₇₈₉−│┃║⟨⟩", "0123456789-|||()", "\ufeff\u200b\u0303")
IS_LATEX = re.compile(r"\\\w|\\\\|[_^]\{")  # \quad, \\ or x_{
LATEX: Rewriting = [
    (rf"\\begin\{{(?:tabular|array|longtable)\}}(?:\[\w\])?\s*{GROUP}", "\n"),  # \begin{tabular}{l|rr}
    (r"\\(?:begin|end)\{\w+\*?\}", "\n"),  # \end{align*}
    (rf"(?:{RULES.pattern})\s*", ""),  # \hline
    (rf"\\multi(?:column|row){GROUP}{GROUP}|\\(?:text)?color{GROUP}", ""),  # \multicolumn{2}{c}, \color{red}
    (r"(?<=\d)\\,(?=\d)", ""),  # 1\,200
    (r"\\\\(?:\[[\d.]+\w\w\])?\s*", "\n"),  # \\[2pt]
    (r"(?<=\d)(?=\\[dt]?frac)", "_"),  # 14\frac{1}{2} must pass neither for 141/2 nor for two numbers
    (r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2"),  # \frac{1}{2}
    (r"\\(?:to|(?:long)?[rR]ightarrow)\b", "→"),  # \to
    (r"\\(?:var)?epsilon", "ε"),  # \varepsilon
    (r"\\(?:times|cdot)", "×"),  # \times
    (r"\\geq?\b", "≥"),  # \ge
    (r"\\leq?\b", "≤"),  # \leq
    (r"\\approx\b", "≈"),  # \approx
    (r"(?<=\d)\}+\{+(?=\d)", " "),  # \binom{1}{2} holds two numbers
    (r"\\(?:[a-zA-Z]+|[,;:! ])|~", " "),  # any other command, such as \quad
    (r"[{}]|\\(?=[&%$#_])", ""),  # braces, and the backslash of \&
]
DECORATION: Rewriting = [
    (r"(?m)^ *(?:#+>?|//+|%+)(?: |(?=[\t|\[$]|$))", ""),  # "## " before a line
    (r"\x1b\[[\d;]*m", ""),  # a terminal's colours
    (r"\*\*|</?(?:b|i|em|strong|sub)>", ""),  # **20**, <b>20</b>
    (r"\^\*", ""),  # the star of x^*
    (r"(?:np\.\w+|Fuzzy)(?=\()", ""),  # np.int64(20), Fuzzy(1, 2, 4)
    (r"(?<=\d) ?[-+] ?[εϵ]", ""),  # 20 + ε
    (r"(?<=\d)[\xa0\u202f\u2009'’](?=\d{3})", ""),  # 1'200, or with a thin space
    (r"(?m)^(?=.*[-=_─━═]{3})[-=_+|: \t─-╿]+\n", ""),  # |---|---|
    (r"(?m)^ *\|(.*)\| *$", r"\1"),  # the outer bars of | 20 | 10 |
    (r"(?<==) *[-–] +(?=\$?[\d.]++(?! *[-–\d]))", " -"),  # Z = - 245
    (r"(?<==) *\+(?= ?[\d.]++(?! *[-+×*(]))", " "),  # Z = +245
    (r"(?i)\b(?:all|others?|remaining|rest)\b[^\d\n]{0,60}(?:\bare|\bis|=) *0(?![.,]?\d)", ""),  # all others are 0
]
BROKEN_LINES: Rewriting = [
    (r"\n\s{0,80}(?==)", " "),  # a line that starts with = goes on from the last
    (r"(?m)^ *([$>].*)\n *\[1\](?= +\S+ *$)", r"\1 ="),  # R prints "$cost", and under it "[1] 365"
    (r"(?m)^ *\[1\](?= )(?!.*\n *\[2\])", ""),  # R's "[1] 20 0 10", unless [2] follows and these number the rows
]

LISTS = r"\[\s*\[((?:[^\[\]]|\][\s,]*+\[)++)\][\s,]*\]"  # [[20, 0], [5, 10]]
TUPLES = r"(?<![zZ\d]=)(?<![zZ\d] = )[(\[]\s*\(((?:[-\d.,\s]|\)[\s,]*+\()++)\)[\s,]*[)\]]"  # ((20, 0), (5, 10))
MATLAB_ROW = r"[-\d.]++(?:,?\s++|,[-\d.]++,)[-\d.][-\d.,\s]*+"  # 20 0 10, or 20,0,10
MATLAB = rf"\[((?:{MATLAB_ROW}(?:;\s*|(?=\]))){{2,}}+)\]"  # [20 0; 5 10]
FLAT_LIST = r"\[[-+\de.,\s]++\]"  # [20  0 10], which numpy may have wrapped
POINTS = r"""(?x)
    [(\[<{] -?[\d.]+ , (-?[\d.]+) (?:,-?[\d.]+)++   # (100,200,300
    (?: (?:[;,]\ ?[01](?:\.\d+)?)*                  # then perhaps a height, as in ;0.8
      | ;\ ?[\d.]+ ,\1, [\d.]+                      # or a wider triangle with the same peak, as in ;90,200,310
    ) [)\]>}]
"""
LIST_MARK = re.compile(r"(?m)^ *(\d{1,4})[.)] +(?=[^-–\d\s])")  # the "1. " of "1. Ash -> Ely: 20"


def _rewritten(text: str, rules: Rewriting) -> str:
    for pattern, plain in rules:
        text = re.sub(pattern, plain, text)
    return text


def _rows(nested: re.Match[str]) -> str:
    """Put each inner list, as Python, numpy or MATLAB prints it, on a line of its own."""
    between_rows = r"\][\s,]*\[" if "]" in nested[1] else r"\)[\s,]*\(|;"  # "], [" or "), (" or ";"
    return "\n" + "\n".join(" ".join(row.split()) for row in re.split(between_rows, nested[1])) + "\n"


def _without_list_marks(text: str) -> str:
    """Numbers that start lines are marks of a list only if they count 1, 2, 3, …."""
    marks = [int(mark) for mark in LIST_MARK.findall(text)]
    return LIST_MARK.sub("", text) if len(marks) > 1 and marks == list(range(1, len(marks) + 1)) else text


def without_markup(text: str, crisp: bool = True) -> str:
    """Plain lines. Unless the problem is `crisp`, round brackets hold fuzzy numbers, and so are no rows."""
    text = "\n".join(html.unescape(text).translate(CHARACTERS).splitlines())
    if IS_LATEX.search(text):
        text = _rewritten(text, LATEX)
    text = _without_list_marks(_rewritten(text, DECORATION + BROKEN_LINES))
    text = re.sub(POINTS, lambda found: re.sub(", ?", ", ", found[0]), text)  # so these commas mark no thousands
    for pattern in (LISTS, MATLAB, TUPLES) if crisp else (LISTS, MATLAB):
        text = re.sub(pattern, _rows, text)
    return re.sub(FLAT_LIST, lambda found: " ".join(found[0].split()), text)


def _ungrouped(text: str, mark: str) -> str:
    """Without this thousands mark: 1,200 becomes 1200, and so does 12,34,567 become 1234567."""
    lakhs = r"(?:,\d\d)*" if mark == "," else ""
    grouped = rf"(?<![\w.,])[1-9]\d{{0,2}}{lakhs}(?:[{mark}]\d{{3}})+(?![{mark.strip()}_]?\d)"
    return re.sub(grouped, lambda found: found[0].replace(mark, ""), text)


def _ungrouped_outside_csv(text: str) -> str:
    """The comma parts cells in "20,100,5", and groups thousands in a line like "Total = 1,200"."""
    return "\n".join(_ungrouped(line, ",") if re.search(r"[=:]| \D?\d", line) else line for line in text.split("\n"))


def _with_decimal_commas(text: str) -> str:
    """1.200,5 becomes 1200.5."""
    return re.sub(r"(?<![\w.,])(\d+),(\d+)(?![.,]?\d)", r"\1.\2", _ungrouped(text, "."))


def conventions(text: str) -> list[str]:
    """The text with plain numbers, for each thing that its commas, points and spaces may mean. The likeliest first."""
    ways = [_ungrouped(text, ","), _ungrouped_outside_csv(text), text]
    for each in (text, _ungrouped(text, " ")):
        ways += [_ungrouped(each, ","), _with_decimal_commas(each)]
    return list(dict.fromkeys(ways))
