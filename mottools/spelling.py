"""How people spell numbers. `read`, a ranking function given as `cells=`, and `check` all take their numbers from here.

`mark` is always the decimal mark, "." or ",". The other of the two may group thousands.
"""

import re
from decimal import Decimal
from fractions import Fraction

Spelt = Decimal | Fraction  # a Decimal keeps the final zeros of 3.60, which say how it was rounded

FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # １２ → 12
OPENERS, CLOSERS = "([{<⟨", ")]}>⟩"
MINUS = "-−–"  # a hyphen, a true minus, and the dash that word processors put in its place

# $, US$, €, ₹, USD, Rs.
CURRENCY = re.compile(
    r"(?:us|[acr])?\$|[¢-¥₠-⃀]|(?<![a-z])(?:usd|eur|gbp|inr|chf|jpy|cny|cad|aud|sek|rs\.?|kr\.?|zł)(?![a-z])",
    re.IGNORECASE,
)
SIGN = re.compile(rf"^([{MINUS}+]) ?")  # the start of "– 3"
FRACTION = re.compile(r"(-?[0-9]{1,400})/(0*[1-9][0-9]{0,400})")  # 3/4
DECIMAL = r"""(?x)
    (?P<sign>-?)
    (?P<whole>
        [0-9]*                                                           # 1234
      | [1-9][0-9]{0,2} (?P<gap>[ '’GROUP]) [0-9]{3} (?:(?P=gap)[0-9]{3})*  # 1,234,567 or 1 234 or 1'234
        LAKHS
    )
    (?: [MARK] (?P<part>[0-9]+) )?                                       # .50
    (?P<power>[eE][-+]?[0-9]{1,3})?                                      # e+03
"""
LAKHS = r"| [1-9][0-9]? (?:,[0-9]{2})+ ,[0-9]{3}"  # 12,34,567
DECIMALS = {
    ".": re.compile(DECIMAL.replace("MARK", ".").replace("GROUP", ",").replace("LAKHS", LAKHS)),
    ",": re.compile(DECIMAL.replace("MARK", ",").replace("GROUP", ".").replace("LAKHS", "")),
}
BETWEEN_NUMBERS = re.compile(rf"[;:|\s]+|(?<=\d)[{MINUS}](?=\d)")  # also the dash of the interval 4-6
SLASHED = re.compile(r"[\d.]+(?:/[\d.]+){2,}|\d*\.\d+/[\d.]+|\d+/\d*\.\d+| / ")  # 7/2/5 or 7.5/2, but not 3/4

# Each word of scale, with its power of ten. Only a claim may use them: in a file, 3M is a name.
SCALES = {"hundred": 2, "thousand": 3, "lakh": 5, "million": 6, "crore": 7, "billion": 9, "mn": 6, "bn": 9}
SCALE_LETTERS = {"k": 3, "K": 3, "M": 6}
SCALE = rf"(?:(?-i:[kKM])| ?(?i:{'|'.join(SCALES)})s?)(?![^\W_])"  # the end of 36.5K, or of 2 lakhs
SCALED = re.compile(rf"(.*\d)({SCALE})")


def other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def number(text: str, mark: str) -> Spelt | None:
    """The one number that the text spells, such as "–$1,200.50"; None if it spells none."""
    text = CURRENCY.sub("", text.translate(FULL_WIDTH)).strip()
    text = SIGN.sub(lambda sign: "" if sign[1] == "+" else "-", text)
    if fraction := FRACTION.fullmatch(text):
        return Fraction(int(fraction[1]), int(fraction[2]))
    found = DECIMALS[mark].fullmatch(text.removesuffix(".") if mark == "." else text)
    if not found or not (found["whole"] or found["part"]):
        return None
    digits = re.sub(r"\D", "", found["whole"]) or "0"
    result = Decimal(f"{found['sign']}{digits}.{found['part'] or ''}{found['power'] or ''}")
    return result if abs(result.adjusted()) <= 400 else None


def without_scale(text: str) -> tuple[str, int]:
    """The number and its power of ten: "36.5K" gives ("36.5", 3), and "36.5" gives ("36.5", 0)."""
    found = SCALED.fullmatch(text)
    if not found:
        return text, 0
    word = found[2].strip()
    return found[1], SCALE_LETTERS.get(word) or SCALES[word.lower().removesuffix("s")]


def fuzzy_points(text: str, mark: str) -> list[Spelt] | None:
    """The three or four numbers between brackets, as in (1, 2, 4), [1 2 4] or (1,5; 2; 4); else None."""
    bare = CURRENCY.sub("", text).strip()
    if len(bare) < 3 or bare[0] not in OPENERS or bare[-1] not in CLOSERS:
        return None
    for separator in (";", ", ", " ", ","):
        found = [number(part.strip(), mark) for part in bare[1:-1].strip().split(separator)]
        if len(found) in (3, 4) and None not in found:
            return [each for each in found if each is not None]
    return None


def bracketed_pieces(text: str) -> list[list[str]]:
    """What stands between each two brackets, cut wherever no number could go on. A bare comma may be a decimal one.

    "<(1,5; 2), 0.3>" gives [["1,5", "2"], ["0.3"]].
    """
    text = re.sub(rf"([{MINUS}+]) (?=[\d.])", r"\1", CURRENCY.sub("", text.translate(FULL_WIDTH)))
    text = SLASHED.sub(lambda found: found[0].replace("/", ";"), text)
    stretches = re.split(f"[{re.escape(OPENERS + CLOSERS)}]", text)
    found = (
        [piece.strip(",") for piece in BETWEEN_NUMBERS.split(stretch) if piece.strip(",")] for stretch in stretches
    )
    return [pieces for pieces in found if pieces]


def numbers_in(text: str, mark: str) -> list[Spelt] | None:
    """All the numbers of a cell such as "[(1,2,3); 0.5]", in order. None if it holds anything else."""
    found: list[Spelt | None] = []
    for pieces in bracketed_pieces(text):
        whole = [number(piece, mark) for piece in pieces]
        if None not in whole and (len(pieces) > 1 or mark == ","):
            found += whole
        else:  # the commas part numbers
            found += [number(part, ".") for piece in pieces for part in piece.split(",") if part]
    return None if None in found else [each for each in found if each is not None]
