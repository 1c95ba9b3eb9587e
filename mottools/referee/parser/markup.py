"""The text of a claim without its LaTeX, Markdown or brackets, and with its numbers written plainly."""

import html
import re

from ...files.formats.marked import GROUP, RULES
from ...spelling import FULL_WIDTH

CHARACTERS = FULL_WIDTH | str.maketrans("₀₁₂₃₄₅₆₇₈₉−│┃║⟨⟩", "0123456789-|||()", "\ufeff\u200b\u0303")
LATEX = [
    (rf"\\(?:begin\{{(?:tabular|array|longtable)\}}(?:\[\w\])?\s*{GROUP}|(?:begin|end)\{{\w+\*?\}})", "\n"),
    (rf"(?:{RULES.pattern})\s*|\\multi(?:column|row){GROUP}{GROUP}|\\(?:text)?color{GROUP}|(?<=\d)\\,(?=\d)", ""),
    (r"\\\\(?:\[[\d.]+\w\w\])?\s*", "\n"),
    (r"(?<=\d)(?=\\[dt]?frac)", "_"),  # 14½ is not 14 and a half more, and must not pass for two numbers
    (r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2"),
    (r"\\(?:to|(?:long)?[rR]ightarrow)\b", "→"),
    (r"\\(?:var)?epsilon", "ε"),
    (r"\\(?:times|cdot)", "×"),
    (r"(?<=\d)\}+\{+(?=\d)|\\(?:[a-zA-Z]+|[,;:! ])|~", " "),
    (r"[{}]|\\(?=[&%$#_])", ""),
]
MARKUP = [
    (r"(?m)^ *(?:#+>?|//+|%+)(?: |(?=[\t|\[$]|$))", ""),  # the mark of a comment
    (r"\x1b\[[\d;]*m|\*\*|</?(?:b|i|em|strong|sub)>|\^\*|np\.\w+(?=\()|Fuzzy(?=\()|(?<=\d) ?[-+] ?[εϵ]", ""),
    (r"(?<=\d)[\xa0\u202f\u2009'’](?=\d{3})", ""),
    (r"(?m)^(?=.*[-=_─━═]{3})[-=_+|: \t─-╿]+\n", ""),  # a ruled line
    (r"(?m)^ *\|(.*)\| *$", r"\1"),
    (r"\n\s{0,80}(?==)", " "),  # a sum that goes on
    (r"(?m)^(?: *([$>].*)\n)? *\[1\](?= )(?!.*\n *\[2\])", r"\1"),  # R prints a value below its name, and after [1]
    (r"(?m)^( *\d+ [^\W\d_]+(?:_\S+|[(\[].*[)\]])) *\n(?= *(?:B |N[LUFS] |\* )?[-+\d. <eps]+$)", r"\1 "),  # GLPK wraps
    (r"(?i)\b(?:all|others?|remaining|rest)\b[^\d\n]{0,60}(?:\bare|\bis|=) *0(?![.,]?\d)", ""),  # as we assume anyway
]
LISTS = r"\[\s*\[((?:[^\[\]]|\][\s,]*+\[)++)\][\s,]*\]"
TUPLES = r"(?<![zZ\d]=)(?<![zZ\d] = )[(\[]\s*\(((?:[-\d.,\s]|\)[\s,]*+\()++)\)[\s,]*[)\]]"
MATLAB = r"\[((?:[-\d.]++(?:,?\s++|,[-\d.]++,)[-\d.][-\d.,\s]*+(?:;\s*|(?=\]))){2,}+)\]"
# These commas part the points of a fuzzy number, and mark no thousands. A height or a wider triangle may follow.
POINTS = r"[(\[<{]-?[\d.]+,(-?[\d.]+)(?:,-?[\d.]+)++(?:(?:[;,] ?[01](?:\.\d+)?)*|; ?[\d.]+,\1,[\d.]+)[)\]>}]"


def _rows(nested: re.Match[str]) -> str:
    """Put each inner list, as Python, numpy or MATLAB prints it, on a line of its own."""
    rows = re.split(r"\][\s,]*\[" if "]" in nested[1] else r"\)[\s,]*\(|;", nested[1])
    return "\n" + "\n".join(" ".join(row.split()) for row in rows) + "\n"


def without_markup(text: str, crisp: bool = True) -> str:
    """Plain lines. Unless the problem is `crisp`, round brackets hold fuzzy numbers, and so are no rows."""
    text = "\n".join(html.unescape(text).translate(CHARACTERS).splitlines())
    for pattern, plain in (LATEX if re.search(r"\\\w|\\\\|[_^]\{", text) else []) + MARKUP:
        text = re.sub(pattern, plain, text)
    text = re.sub(POINTS, lambda found: re.sub(", ?", ", ", found[0]), text)
    for pattern in [LISTS, MATLAB] + [TUPLES] * crisp:
        text = re.sub(pattern, _rows, text)
    return re.sub(r"\[[-+\de.,\s]++\]", lambda found: " ".join(found[0].split()), text)


def _ungrouped(text: str, mark: str) -> str:
    """Without this thousands mark."""
    lakhs = r"(?:,\d\d)*" if mark == "," else ""
    grouped = rf"(?<![\w.,])[1-9]\d{{0,2}}{lakhs}(?:[{mark}]\d{{3}})+(?![{mark.strip()}_]?\d)"
    return re.sub(grouped, lambda found: found[0].replace(mark, ""), text)


def conventions(text: str) -> list[str]:
    """The text with plain numbers, for each thing that its commas, points and spaces may mean. The likeliest first."""
    csv = (_ungrouped(line, ",") if re.search(r"[=:]| \D?\d", line) else line for line in text.split("\n"))
    ways = [_ungrouped(text, ","), "\n".join(csv), text]
    for each in (text, _ungrouped(text, " ")):
        ways += [_ungrouped(each, ","), re.sub(r"(?<![\w.,])(\d+),(\d+)(?![.,]?\d)", r"\1.\2", _ungrouped(each, "."))]
    return list(dict.fromkeys(ways))
