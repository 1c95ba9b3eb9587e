"""The numbers that a text states beside its plan, each with the words around it.

What the plan leaves of a line falls into clauses, such as "Z1 = 40" and "Z2 = 55". In a clause, a chain of = is
working, and a member that is a number alone is its value: "Z = 4(20) + 9(10) = 170" states 170.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Any

from ...exact.budget import tick
from ...problem import Problem
from .labels import UNITS, Sureness, has_total_word, names_a_cost, sureness_of
from .tokens import Kind, Line, Token, all_are, only

WORDS = (Kind.WORD, Kind.TO, Kind.FROM)
PUNCTUATION = (Kind.SEPARATOR, Kind.EQUALS, Kind.ARROW)
LINKING_WORDS = {"is", "was", "of", "be", "to", "equals"}  # as in "The cost is 365"


@dataclass(eq=False)
class Statement:
    """One value, or one for each objective, as in "Z = (40, 55)". A dict's entry is a statement too, with no line."""

    label: str  # the words before it; several labels are parted by " , "
    values: Sequence[Any]
    sureness: Sureness
    quote: str
    names_a_cost: bool = False
    is_linked: bool = True  # by = or "is". "Transport cost 2024" may be a title.
    may_be_negative: bool = False  # as in "Z - 245" and "Z = (245)"
    line: Line | None = None
    own: list[Token] = field(default_factory=list)  # the tokens of its values
    working: list[Token] = field(default_factory=list)  # those of the sums that lead to it


def _split(tokens: list[Token], kind: Kind) -> list[list[Token]]:
    return [list(run) for is_cut, run in groupby(tokens, lambda token: token.kind is kind) if not is_cut]


def _text(tokens: list[Token]) -> str:
    """The words among the tokens, with a comma wherever a separator parts them."""
    runs = (" ".join(token.text for token in only(run, *WORDS)) for run in _split(tokens, Kind.SEPARATOR))
    return " , ".join(filter(None, runs))


def _stripped(tokens: list[Token]) -> list[Token]:
    inner = [place for place, token in enumerate(tokens) if token.kind not in PUNCTUATION]
    return tokens[inner[0] : inner[-1] + 1] if inner else []


def _ends_at_separator(tokens: list[Token], place: int) -> bool:
    """A separator ends a clause, unless it stands between two numbers, as in "Z = (40, 55)"."""
    between_numbers = tokens[place - 1].is_number and all_are(tokens[place + 1 : place + 2], Kind.NUMBER)
    return tokens[place].kind is Kind.SEPARATOR and not between_numbers


def _starts_new_label(problem: Problem, clause: list[Token], rest: list[Token]) -> bool:
    """Whether words that follow a number belong to the next one, as "time" does in "cost 40 time 55"."""
    words = next(iter(_split(rest[:12], Kind.NUMBER)), [])
    if not clause[-1].is_number and clause[-1].text.casefold() not in UNITS:
        return False
    if rest[0].kind is not Kind.WORD or rest[0].text.casefold() in UNITS or not only(rest[:13], Kind.NUMBER):
        return False
    if only(words, Kind.OPERATOR, Kind.SEPARATOR):
        return False
    if only(clause, Kind.EQUALS):
        return _is_value(_split(clause, Kind.EQUALS)[-1]) and (
            bool(only(words, Kind.EQUALS)) or has_total_word(problem, _text(words))
        )
    return has_total_word(problem, _text(clause)) and has_total_word(problem, _text(words))


def _clauses(problem: Problem, tokens: list[Token]) -> Iterator[list[Token]]:
    start, has_number = 0, False
    for place, token in enumerate(tokens):
        if has_number and (
            _ends_at_separator(tokens, place)
            or (token.kind is Kind.WORD and _starts_new_label(problem, tokens[start:place], tokens[place : place + 13]))
        ):
            yield _stripped(tokens[start:place])
            start, has_number = place, False
        has_number = has_number or token.is_number
    yield _stripped(tokens[start:])


def _runs_of_numbers(member: list[Token]) -> list[list[Token]]:
    """ "40, 55 in 3 steps" has the runs (40, 55) and (3)."""
    unparted = [token for token in member if token.kind is not Kind.SEPARATOR]
    return [list(run) for is_number, run in groupby(unparted, lambda token: token.is_number) if is_number]


def _is_working(member: list[Token]) -> bool:
    """As 4 × 20, 385 - 20, 4(20), 4x11 and x11 + x12 are."""
    if only(member, Kind.OPERATOR, Kind.VARIABLE):
        return True
    is_product = any(a.is_number and b.is_number and b.ringed for a, b in pairwise(member))
    has_letter = any(a.is_number and a.end == b.start and b.text[-1].isdigit() for a, b in pairwise(member))
    is_difference = any(
        a.is_number and b.kind is Kind.BLANK and c.is_number for a, b, c in zip(member, member[1:], member[2:])
    )
    return is_product or has_letter or is_difference


def _is_value(member: list[Token]) -> bool:
    return len(_runs_of_numbers(member)) == 1 and not _is_working(member)


def _statement(problem: Problem, line: Line, clause: list[Token], run: list[Token], working: list[Token]) -> Statement:
    """What a clause says of one run of its numbers."""
    outside = set(working)
    before = [token for token in clause[: clause.index(run[0])] if token not in outside]
    after = [token for token in clause[clause.index(run[-1]) + 1 :] if token not in outside]
    words = f"{_text(before)} {_text(after)}"
    sureness = sureness_of(problem, words)
    is_about_a_place = any(token.is_own_place or token.kind is Kind.VARIABLE for token in before + after)
    if is_about_a_place or any(token.is_bound for token in run):
        sureness = Sureness.OTHER
    elif only(before + after, Kind.NUMBER, Kind.PLACE) or any(token.is_qualified for token in run):
        sureness = min(sureness, Sureness.UNSURE)
    last = before[-1] if before else None
    is_linked = last is None or last.kind in (*PUNCTUATION, Kind.BLANK) or last.text.casefold() in LINKING_WORDS
    if not is_linked and len(run[0].text) == 1:  # "Objective 1" is a heading
        sureness = min(sureness, Sureness.LOOSE)
    return Statement(
        label=_text(before) or _text(after),
        values=[token.text for token in run],
        sureness=sureness,
        quote=line.quote(clause),
        names_a_cost=names_a_cost(problem, _text(before)),
        is_linked=is_linked,
        may_be_negative=run[0].ringed or (last is not None and last.kind is Kind.BLANK),
        line=line,
        own=run,
        working=working,
    )


def _of_clause(problem: Problem, line: Line, clause: list[Token]) -> Iterator[Statement]:
    """A number before the first = belongs to the label, as in "Cost (in $1000) = 365"."""
    members = _split(clause, Kind.EQUALS)
    chain = members[1:] if len(members) > 1 and only(clause[len(members[0]) :], Kind.NUMBER) else members
    working = [token for member in chain if _is_working(member) for token in member]
    for member in chain:
        for run in [] if _is_working(member) else _runs_of_numbers(member)[:8]:
            yield _statement(problem, line, clause, run, working)


def _with_label_above(lines: list[Line], used: set[Token]) -> Iterator[tuple[Line, list[Token]]]:
    """Each line with its tokens. Numbers alone on a line take the words of the line above: "fval =" over "365"."""
    filled = [line for line in lines if line.tokens]
    for above, line in zip([None, *filled], filled):
        is_bare = all_are(line.tokens, Kind.NUMBER, Kind.SEPARATOR) and used.isdisjoint(line.tokens)
        if above and is_bare and all_are(above.tokens, *WORDS, *PUNCTUATION) and used.isdisjoint(above.tokens):
            link = Token("=", Kind.EQUALS, 0, 0)
            yield replace(line, text=f"{above.text} {line.text}"), [*above.tokens, link, *line.tokens]
        else:
            yield line, line.tokens


def statements_in(problem: Problem, lines: list[Line], used: set[Token]) -> list[Statement]:
    """The statements among the tokens that the plan has not `used`.

    A line is sure only if it is understood whole, so a number that is no total makes the totals beside it LOOSE.
    """
    found: list[Statement] = []
    for line, tokens in _with_label_above(lines, used):
        tick()
        pieces = [list(run) for is_used, run in groupby(tokens, used.__contains__) if not is_used]
        clauses = [clause for piece in pieces if only(piece, Kind.NUMBER) for clause in _clauses(problem, piece)]
        own = [statement for clause in clauses for statement in _of_clause(problem, line, clause)]
        if any(statement.sureness <= Sureness.NONE for statement in own):
            own = [replace(statement, sureness=min(statement.sureness, Sureness.LOOSE)) for statement in own]
        found += own
    return found
