"""The text of a claim, cut into numbers, the problem's own names, variables such as x12, and other words."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from ...exact.budget import tick
from ...files.words import ROLES, word_set
from ...problem import Problem
from ...spelling import CURRENCY, SCALE
from .markup import CHARACTERS
from .names import Names, key

SOURCE, DESTINATION = 0, 1
LONGEST_QUOTE = 120


class Kind(Enum):
    NUMBER = auto()  # 20, -1.5, 3/4, 36.5K, or a fuzzy one
    BLANK = auto()  # a dash, which stands for no shipment
    PLACE = auto()  # one of the problem's own, or a word like one, such as Depot 2
    VARIABLE = auto()  # x12
    ARROW = auto()
    TO = auto()
    FROM = auto()
    EQUALS = auto()  # = or :
    SEPARATOR = auto()  # a comma, a tab, "and"
    OPERATOR = auto()  # + or ×
    WORD = auto()


@dataclass(eq=False, slots=True)
class Token:
    text: str
    kind: Kind
    start: int
    end: int
    sides: tuple[int, ...] = ()  # those on which the problem has this name. A number can be a name too.
    ringed: bool = False  # it stands in brackets of its own, as the 5 of "19 (5)" does
    is_bound: bool = False  # it follows a sign such as ≥, and so is a limit and not a value
    is_qualified: bool = False  # a sign such as ≈, % or ± says that it is not simply this number

    @property
    def is_number(self) -> bool:
        return self.kind is Kind.NUMBER

    @property
    def is_own_place(self) -> bool:
        return self.kind is Kind.PLACE and bool(self.sides)

    def is_only(self, side: int) -> bool:
        """Whether it is a place that the problem has on this side alone."""
        return self.kind is Kind.PLACE and self.sides == (side,)

    def may_be(self, side: int) -> bool:
        """Whether it is a place that could stand on this side."""
        return self.kind is Kind.PLACE and not self.is_only(1 - side)


@dataclass(eq=False)
class Line:
    number: int
    text: str  # as it is quoted
    written: str  # as it was cut, with its numbers written plainly
    tokens: list[Token]

    def has(self, *kinds: Kind) -> bool:
        return any(token.kind in kinds for token in self.tokens)

    def quote(self, tokens: list[Token]) -> str:
        """The line or, if it is long, the part that holds these tokens."""
        if len(self.text) <= LONGEST_QUOTE:
            return self.text
        part = self.written[tokens[0].start : tokens[-1].end]
        return part if len(part) <= LONGEST_QUOTE else f"{part[: LONGEST_QUOTE // 2]} … {part[-LONGEST_QUOTE // 2 :]}"


def only(tokens: Iterable[Token], *kinds: Kind) -> list[Token]:
    return [token for token in tokens if token.kind in kinds]


def all_are(tokens: Iterable[Token], *kinds: Kind) -> bool:
    return all(token.kind in kinds for token in tokens)


def _any_of(*patterns: str) -> str:
    return "|".join(f"(?:{pattern})" for pattern in patterns)


WORD_START, WORD_END = r"(?<![^\W_])", r"(?![^\W_])"  # an underscore parts words, as in Route_Ash_Ely

SIGN = rf"(?<![\w)\-–])[-–](?:{CURRENCY.pattern})?"  # the start of -5 or -$5, but not the dash of 1-3
DIGITS = _any_of(
    r"\d+\.\d+",  # 2.50
    r"\d+(?:\.(?![\w.]))?",  # 20, or 20. as numpy prints it
    r"(?<![\w.])\.\d+",  # .5
)
CRISP = rf"(?:{SIGN})?(?:\d+/0*[1-9]\d*|(?:{DIGITS})(?:e[-+]?\d{{1,3}})?)"  # 3/4, -2.5, 1.7e+03
BRACKET = rf"[(\[<{{] *{CRISP}(?:(?: *[,;] *| +){CRISP}){{2,}}+ *[)\]>}}]"  # (1, 2, 4), or more numbers
NESTED = rf"[(\[<{{] *{BRACKET} *;(?:[ ,;]*(?:{BRACKET}|{CRISP}))++ *[)\]>}}]"  # [(1, 2, 3); 0.5]
NUMBER = _any_of(
    NESTED,
    rf"(?:{BRACKET})+",  # (1, 5, 9)(0, 5, 10) is one number too
    rf"{CRISP}(?:{SCALE})?",  # 36.5K
    r"[εϵ]|\beps(?:ilon)?\b",  # the ε that marks a basic 0
)

PAIR = r"[(\[][ ']*\d{1,9}[ ']*(?:[,.]|\]\[)[ ']*\d{1,9}[ ']*[)\]]"  # (1, 2), ['1','2'] or [1][2]
VARIABLE = _any_of(
    rf"{WORD_START}(?![zf]\b|min\b|max\b)[a-z_]{{1,30}}{PAIR}",  # flow[1,2], but not the totals Z(40, 55)
    rf"{WORD_START}(?:x|cell|route) {PAIR}",  # cell (1, 2)
    rf"{WORD_START}[a-z]{{1,30}}_\d{{1,9}}_\d{{1,9}}\b",  # ship_1_2
    rf"{WORD_START}(?:(?<!\d )x |x[_^*]*)\d{{1,9}}(?:[,.] ?\d{{1,9}})?(?=[ *&]*[=:])",  # x1,2 =, but not 20 x 12 =
    rf"{WORD_START}x_?\d{{1,18}}\b",  # x12
    rf"{WORD_START}{PAIR}(?= *[-=:→])",  # (1, 2): 5
    rf"(?<=\b(?:to|at) ){PAIR}",  # allocate 5 to (1, 2)
)

PLACE_WORDS = ROLES["source"] | ROLES["destination"] | word_set("row col column depot city worker task job")
NUMBER_OR_LETTER = r"(?:\d{1,5}(?!\.\d)|(?-i:[A-Z]))"  # the end of Depot 2, or of Depot B
PLACE = _any_of(
    r"\w{1,9} \(dummy\)",  # D4 (dummy)
    r"dummy (?:source|destination|row|column)(?: (?-i:[A-Z])\d+)?\b",  # dummy source S3
    r"dummy\b",
    rf"(?:{'|'.join(sorted(PLACE_WORDS - {'from', 'to'}))})[ _#]{{1,2}}{NUMBER_OR_LETTER}{WORD_END}",
    r"\[\d+,\]|\[,\d+\]",  # R's names for a row, [1,], and a column, [,2]
    r"(?-i:(?!Obj|Rs)[A-EG-TWY][A-Za-z]*|F)_?\d+(?![\d.])",  # W2 or Lager3, but not U1, V1, X1, Z1 or Rs20
)

# These hold digits, and yet are no number that we could use.
NOT_A_NUMBER = _any_of(
    r"\d+[_^]\d[\w/]*",  # 15_4, 2^3, and what markup.py makes of 14\frac{1}{2}
    r"\d+o+\d*\b",  # 3O, with a letter for a zero
    r"\d*[¼-¾⅐-⅞]|\d+[²³¹⁰-⁹]+",  # 14½, 2³
    r"(?!(?:to|from|and|at|x) )[a-z]{1,30} \d\d?(?= *[=:])",  # the label of "Step 1:" or "Objective 2 ="
    r"\.\.\.|…",
)
OPERATOR = _any_of(
    r"[+*×](?= *(?:[\d(\[]|" + CURRENCY.pattern + "))",  # the + of 80 + 90, but not a star or MODI's mark, as in 20+
    r"(?<=[\d)] )\+(?= \w)",  # x11 + x12
    r"(?<=\d )[x·](?= \d)|(?<=\d)·(?=\d)",  # 4 x 20, 4·20
)
BLANK = r"(?<!\w)(?:-+|[–—·✕∞]|[_.]|[xm](?! *[=:])|nan|none|null|inf)(?!\w)(?<![^\s,;|&]\.)"  # but no full stop
NOISE = _any_of(
    CURRENCY.pattern,
    r"\bx(?=[(\[_])",  # the x of x[Ash,Ely]
    r"[<>!]=",  # `is_bound` takes note of it
)

# At each point of a line, the first of these that fits makes the next token.
PATTERNS: list[tuple[Kind | None, str]] = [
    (Kind.VARIABLE, VARIABLE),
    (Kind.PLACE, PLACE),
    (None, NOISE),
    (Kind.WORD, NOT_A_NUMBER),
    (Kind.NUMBER, NUMBER),
    (Kind.ARROW, r"-{1,2}>|=>|[→⟶⇒➔]"),
    (Kind.FROM, rf"from{WORD_END}|<-|←"),
    (Kind.TO, rf"to{WORD_END}"),
    (Kind.OPERATOR, OPERATOR),
    (Kind.BLANK, BLANK),
    (Kind.EQUALS, r"[=:≈]+"),
    (Kind.SEPARATOR, r"[,;\t|&]|\. |\band\b"),
    (Kind.WORD, r"[^\W\d_]{1,3}[_^]\d+|[ab]_[ij]\b|[^\W\d_]+\d*"),  # Z_1, a_i, units, CO2
]
SHORT_NAME = re.compile(r"[A-Za-z]*\d+")  # S1 or 7, which the patterns above find anyway
NO_VARIABLE = r"(?!x[(\[_]\D|x_?\d\d? ?[,_]? ?\d)"  # a place may be called X, and x[Ash,Ely] still be a variable
BOUND = re.compile(r"(?:[<>!]=|[<>≤≥≠]) *\$?$")  # what stands before the 0 of x12 >= 0
APPROXIMATE = re.compile(r"[≈±√@] *\$?$")  # before the 370 of Z ≈ 370
MODIFIED = re.compile(r" ?[%±@]")  # after the 20 of 20%


def _spelling_of(name: str, strict: bool) -> str:
    """A name is found in either case, and with any mark between its words: New York, new-york or New_York.

    If it is `strict`, only with its own marks.
    """
    if len(name) == 1:
        return f"(?-i:{re.escape(name)})"
    return re.escape(name) if strict else re.sub(r"\\[ -]|_", "(?:[ _.-]{1,2}| +)", re.escape(name))


@lru_cache(maxsize=8)
def _cutter(names: frozenset[str], strict: bool) -> re.Pattern[str]:
    """The problem's own names come first, and the longest of them first. Group k + 1 is pattern k."""
    own = sorted((name.translate(CHARACTERS) for name in names if not SHORT_NAME.fullmatch(name)), key=len)
    spelt = "|".join(_spelling_of(name, strict) for name in reversed(own)) or "(?!)"
    patterns = [f"{WORD_START}{NO_VARIABLE}(?:{spelt}){WORD_END}", *(pattern for _, pattern in PATTERNS)]
    return re.compile("|".join(f"({pattern})" for pattern in patterns), re.IGNORECASE)


def _tell_functions_from_factories(tokens: list[Token]) -> None:
    """F1 is an objective in "F1 = 40", and a factory in "F1 -> W2: 40" or "F1: 20 0 10"."""
    places = only(tokens, Kind.PLACE, Kind.ARROW)
    are_functions = all(place.text[0] == "F" and place.text[1:].isdigit() and not place.sides for place in places)
    if are_functions and only(tokens, Kind.EQUALS) and len(only(tokens, Kind.NUMBER)) <= len(places):
        for place in places:
            place.kind = Kind.WORD


class Cutter:
    """Cuts the lines of one problem's claim."""

    def __init__(self, problem: Problem, strict: bool = False) -> None:
        self.pattern = _cutter(frozenset(problem.sources + problem.destinations + problem.objectives), strict)
        self.places = Names(problem.sources), Names(problem.destinations)
        self.objectives = set(map(key, problem.objectives))

    def lines(self, written: str, quoted: str) -> Iterator[Line]:
        for number, (text, as_quoted) in enumerate(zip(written.split("\n"), quoted.split("\n"))):
            tick()
            tokens = [token for found in self.pattern.finditer(text) if (token := self.token(text, found))]
            if tokens and tokens[0].kind is Kind.OPERATOR:  # a bullet
                del tokens[0]
            _tell_functions_from_factories(tokens)
            yield Line(number, as_quoted.strip(), text, tokens)

    def token(self, text: str, found: re.Match[str]) -> Token | None:
        is_own_name = found.lastindex == 1
        kind = Kind.WORD if is_own_name else PATTERNS[(found.lastindex or 0) - 2][0]
        if kind is None:
            return None
        token = Token(found[0], kind, *found.span())
        if token.is_number:
            self.mark_number(token, text)
        elif is_own_name or token.text[-1].isdigit():
            self.mark_name(token)
        return token

    def mark_number(self, token: Token, text: str) -> None:
        before, after = text[max(token.start - 8, 0) : token.start], text[token.end : token.end + 2]
        token.sides = tuple(side for side, names in enumerate(self.places) if token.text in names.exact)
        token.ringed = before[-1:] + after[:1] in ("()", "[]", "<>")
        is_first = token.start <= 8 and not before.strip("> $")  # after the > of a quoted mail
        is_arrow = before.rstrip(" $").endswith(("->", "=>"))
        token.is_bound = bool(BOUND.search(before)) and not (token.ringed or is_first or is_arrow)
        token.is_qualified = bool(APPROXIMATE.search(before) or MODIFIED.match(after))

    def mark_name(self, token: Token) -> None:
        token.sides = tuple(side for side, names in enumerate(self.places) if names.find(token.text) is not None)
        if token.sides:
            token.kind = Kind.PLACE
        elif key(token.text) in self.objectives:
            token.kind = Kind.WORD


def cutters(problem: Problem) -> list[Cutter]:
    """Where North West is a place, and so are North and West, "North-West" may be that place or a route."""
    names = problem.sources + problem.destinations
    first_words = {re.split("[ _-]", name)[0] for name in names if re.search("[ _-]", name)}
    is_unclear = not first_words.isdisjoint(names)
    return [Cutter(problem), *([Cutter(problem, strict=True)] if is_unclear else [])]
