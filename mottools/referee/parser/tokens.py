"""The text of a claim, cut once into numbers, the problem's own names, variables such as x12, and other words.

Each token has a kind of one character, so that the shape of a line is a short string. "Ash → Ely: 5" is "s>d=n".

    n  a number, crisp or fuzzy     s  a source         v  a variable    >  an arrow      =  "=" or ":"
    q  a number that is also a name d  a destination    w  another word  t  "to"          ,  a separator
    b  a blank, such as a dash      p  a place of either side            f  "from"        *  a sign of arithmetic
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from ...files.cells import CURRENCY
from ...files.words import ROLES
from ...problem import Problem
from .markup import CHARACTERS
from .names import Names, key

NUMBER = r"(?:(?<![\w)-])-)?(?:\d+/0*[1-9]\d*|(?:\d+\.\d+|\d+(?:\.(?![\w.]))?|(?<![\w.])\.\d+)(?:e[-+]?\d{1,3})?)"
PAIR = r"[(\[][ ']*\d{1,9}[ ']*(?:[,.]|\]\[)[ ']*\d{1,9}[ ']*[)\]]"
BRACKET = rf"[(\[<{{] *{NUMBER}(?:(?: *[,;] *| +){NUMBER}){{2,}}+ *[)\]>}}]"
NESTED = rf"[(\[<{{] *{BRACKET} *;(?:[ ,;]*(?:{BRACKET}|{NUMBER}))++ *[)\]>}}]"  # as in [(1, 2, 3); 0.5]
PLACES = ROLES["source"] | ROLES["destination"] | {"row", "col", "column", "depot", "city", "worker", "task", "job"}
KINDS = {
    "v": rf"(?<![^\W_])(?:(?![zf]\b)[a-z_]{{1,30}}{PAIR}|(?:x|cell|route) {PAIR}|[a-z]{{1,30}}_\d{{1,9}}_\d{{1,9}}\b"
    rf"|(?:(?<!\d )x |x[_^*]*)\d{{1,9}}(?:[,.] ?\d{{1,9}})?(?=[ *&]*[=:])|x_?\d{{1,18}}\b)"
    rf"|{PAIR}(?= *[-=:→])|(?<=\b(?:to|at) ){PAIR}",
    "p": rf"(?:{'|'.join(sorted(PLACES - {'from', 'to'}))})[ _#]{{1,2}}(?:\d{{1,5}}(?!\.\d)|(?-i:[A-Z]))(?![^\W_])"
    r"|\[\d+,\]|\[,\d+\]|(?-i:(?!Obj|Rs)[A-EG-TWY][A-Za-z]*|F)_?\d+(?![\d.])|dummy\b",
    "skip": rf"(?:{CURRENCY.pattern})|\bx(?=[(\[_])",
    "w": r"\d+[_^]\d[\w/]*|\d*[¼-¾⅐-⅞]|\d+[²³¹⁰-⁹]+|after \d+|"
    r"(?:in|the|all|for|of|[a-z]{3,12}ing) \d+(?= [a-z]{1,20} ?(?:[=:]|is ))|[a-z]{1,30} \d\d?(?= *[=:])|\.\.\.|…",
    "n": rf"{NESTED}|(?:{BRACKET})+|{NUMBER}|[εϵ]|\beps(?:ilon)?\b",
    "arrow": r"-{1,2}>|=>|[→⟶⇒➔]",
    "f": r"from(?![^\W_])|<-|←",
    "t": r"to(?![^\W_])",
    "times": r"[+*×](?= *[\d(\[$])|(?<=\d )[x·](?= \d)",
    "b": r"(?<!\w)(?:-+|[–—·✕∞]|[_.]|[xm](?! *[=:])|nan|none|null|inf)(?!\w)(?<![^\s,;|&]\.)",
    "equals": r"[=:≈]+",
    "comma": r"[,;\t|&]|\. |\band\b",
    "word": r"[^\W\d_]{1,3}[_^]\d+|[^\W\d_]+\d*",
}
SIGNS = {"arrow": ">", "times": "*", "equals": "=", "comma": ",", "word": "w", "own": "w"}


class Token(str):
    __slots__ = ("end", "kind", "ringed")
    end: int
    kind: str
    ringed: bool  # it stands in brackets of its own, as the 5 of "19 (5)" does


@dataclass(eq=False)
class Line:
    text: str
    tokens: list[Token]
    kinds: str


@lru_cache(maxsize=8)
def _cutter(names: frozenset[str]) -> re.Pattern[str]:
    """A name is found in either case, and with any mark between its words. One such as S1 needs no rule of its own."""
    own = [name.translate(CHARACTERS) for name in names if not re.fullmatch(r"[A-Za-z]*\d+", name)]
    spellings = [f"(?-i:{re.escape(name)})" if len(name) == 1 else re.escape(name) for name in sorted(own, key=len)]
    spelt = re.sub(r"\\[ -]|_", "[ _.-]{1,2}", "|".join(reversed(spellings))) or "(?!)"
    kinds = {"own": rf"(?<![^\W_])(?!x[(\[_]\D|x_?\d\d? ?[,_]? ?\d)(?:{spelt})(?![^\W_])", **KINDS}
    return re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in kinds.items()), re.IGNORECASE)


def lines_of(problem: Problem, written: str, quoted: str) -> Iterator[Line]:
    cutter = _cutter(frozenset(problem.sources + problem.destinations + problem.objectives))
    sides, objectives = (Names(problem.sources), Names(problem.destinations)), set(map(key, problem.objectives))
    for text, as_quoted in zip(written.split("\n"), quoted.split("\n")):
        tokens = []
        for found in (each for each in cutter.finditer(text) if each.lastgroup != "skip"):
            token = Token(found[0])
            token.kind, token.end = SIGNS.get(str(found.lastgroup), str(found.lastgroup)), found.end()
            token.ringed = text[found.start() - 1 : found.end() + 1] in (f"({token})", f"[{token}]")
            if token.kind == "n":
                token.kind = "q" if any(token in side.exact for side in sides) else "n"
            elif found.lastgroup == "own" or token[-1].isdigit():
                source, destination = (side.find(token) is not None for side in sides)
                other = "w" if key(token) in objectives else token.kind
                token.kind = "p" if source and destination else "s" if source else "d" if destination else other
            tokens.append(token)
        yield Line(as_quoted.strip(), tokens, "".join(token.kind for token in tokens))
