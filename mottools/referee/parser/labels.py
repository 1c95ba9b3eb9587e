"""How surely the words around a number announce a total, and of which objective.

These lists need not be complete. A word that is not in them makes a label less sure, and a label that is not sure
cannot convict.
"""

import re
from enum import IntEnum
from functools import lru_cache

from ...files.words import MEASURES, ROLES, word_set
from ...problem import Problem
from .names import Names, key


class Sureness(IntEnum):
    OTHER = 0  # it names something else: "Savings = 20"
    NONE = 1  # it has no word that we know: "I got 365"
    EARLIER = 2  # it may be the total of another plan: "VAM cost = 455"
    UNSURE = 3  # it has a total word among words that may change it: "Fixed cost = 400"
    LOOSE = 4  # it has little beside the word "total", or only a vague word: "My total: 375", "Answer = 375"
    PLAIN = 5  # every word is known: "Minimum total cost = 365"


COSTS = word_set("cost costs z zmin zmax f obj objval objective fval fun optimum profit tc ttc")
VAGUE = word_set("min minimum max maximum optimal final best value result answer rank")
HARMLESS = word_set(
    "the is was are be a an of in its plan solution function x so hence thus therefore then gives comes equals equal "
    "to least lowest minimal minimised minimized optimised optimized overall grand transport transportation shipping "
    "shipment freight lp res model"
)
UNITS = word_set("dollar dollars euro euros rupee rupees pound pounds naira taka h hr hrs hour hours days km miles")
STAGES = word_set(
    "initial starting start first before previous old original iteration step stage method rule vam vogel nwc nwcr "
    "nwcm lcm ibfs corner"
)
OTHERS = word_set("each reduced reduction saved saving savings gap bound average difference penalty opportunity")
QUALIFIERS = word_set("by from for with without if when using after than less more not but or")
MAX_UNKNOWN = 2  # words, in a label that is LOOSE
SOMEONES = re.compile(r"\b[A-Z]{2,5}\b|\w['’]s\b")  # "MODI total" or "Russell's total" may be another plan's
NUMBERED = re.compile(r"(?i)\b(?:z|f|obj|objective)[ _^]?(\d{1,2})\b")  # Z2, f_2, Objective 2


def words_in(text: str) -> set[str]:
    """Of "totalCost" and "total_cost" too."""
    return set(re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold()))


@lru_cache(maxsize=4096)
def name_in(objectives: tuple[str, ...], label: str) -> str:
    """The objective whose name a label is, or holds, as "Total time" holds that of "Time (h)". Else nothing."""
    if (place := Names(objectives).find(label)) is not None:
        return objectives[place]
    parts = {name: set(re.findall(r"[^\W_]+", re.sub(r"\(.*\)", "", name).casefold())) for name in objectives}
    given = set(re.findall(r"[^\W_]+", label.casefold())) | set(map(key, label.split()))
    found = [name for name, own in parts.items() if own and own <= given]
    longest = [name for name in found if not any(parts[name] < parts[other] for other in found)]
    return longest[0] if len(longest) == 1 else ""


def names_a_cost(problem: Problem, label: str) -> bool:
    """Whether the label holds an objective's name, or a word such as cost, Z or total."""
    words = words_in(label)
    own = (name for name in problem.objectives if name_in((name,), label))
    return bool(words & COSTS) or "total" in words or any(own)


def has_total_word(problem: Problem, label: str) -> bool:
    return sureness_of(problem, label) > Sureness.NONE


def _measures(problem: Problem) -> set[str]:
    """What the objectives' names say that they measure, such as cost or time."""
    return {word.removesuffix("s") for word in words_in(" ".join(problem.objectives)) & MEASURES}


def sureness_of(problem: Problem, label: str) -> Sureness:
    """`label` is all the words of the number's clause."""
    named = [name for name in problem.objectives if name_in((name,), label)]
    words = words_in(label) - words_in(" ".join(named))
    own, measures = _measures(problem), {word.removesuffix("s") for word in words & MEASURES}
    is_another_measure = own and measures - own - {"cost"} and not named and len(problem.objectives) == 1
    if words & (OTHERS | ROLES["supply"] | ROLES["demand"]) or is_another_measure:
        return Sureness.OTHER
    is_cost = bool(named or words & COSTS or "total" in words)
    if not is_cost and not words & (VAGUE | MEASURES):
        return Sureness.NONE
    if words & STAGES:
        return Sureness.EARLIER
    unknown = words - COSTS - VAGUE - HARMLESS - UNITS - MEASURES - {"total"}
    if not unknown:
        is_vague = not is_cost or (not named and bool(measures - {"cost", "profit"} or (own and measures - own)))
        return Sureness.LOOSE if is_vague else Sureness.PLAIN
    is_short = len(unknown) <= MAX_UNKNOWN and not words & QUALIFIERS
    if "total" in words and is_short and not (SOMEONES.search(label) and not label.isupper()):
        return Sureness.LOOSE
    return Sureness.UNSURE
