"""Which source, destination or objective a label stands for. A name is never overruled by its position."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches

from ...errors import ProblemError, quote
from ...files.words import SIDES, role
from ...number import join

Label = str | int  # an int is a subscript, as in x12, and so a position whatever the names are


def key(name: str) -> str:
    """A name as it is compared, so that D₂, d_2 and D2 are alike."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return re.sub(r"[\W_]", "", folded) or folded


NUMBERED = re.compile(r"\D*(\d{1,9})\D*")  # W2, or [2,]
LETTERED = re.compile(r"(.*\b)([A-Z])")  # B, or Depot B


def _by_digits(labels: list[str]) -> list[int]:
    """W2, W1 and W3 give 2, 1 and 3."""
    found = [NUMBERED.fullmatch(label) for label in labels]
    stems = {re.sub(r"[\W\d_]", "", label.lower()) for label in labels}
    return [int(each[1]) for each in found if each] if all(found) and len(stems) == 1 else []


def _by_letters(labels: list[str]) -> list[int]:
    """Y, X and Z give 2, 1 and 3, since they follow one another in the alphabet."""
    found = [each for label in labels if (each := LETTERED.fullmatch(label))]
    if len(found) != len(labels) or len(found) < 2 or len({each[1] for each in found}) > 1:
        return []
    letters = sorted(each[2] for each in found)
    in_a_run = ord(letters[-1]) - ord(letters[0]) == len(letters) - 1
    return [letters.index(each[2]) + 1 for each in found] if in_a_run else []


def _numbers(labels: Sequence[Label]) -> list[int]:
    """The numbers of labels that differ in nothing else, such as W2, W1 and W3, or B, A and C. Else nothing."""
    texts = [unicodedata.normalize("NFKC", str(label)) for label in labels]
    return _by_digits(texts) or _by_letters(texts)


class Names:
    """The names of one `kind`. What `match` has to assume goes into `remarks`.

    `taken` gives the name that was taken for each label that is not a name itself.
    """

    def __init__(self, names: Sequence[str], kind: str = "", remarks: list[str] | None = None) -> None:
        self.names, self.kind, self.remarks = names, kind, [] if remarks is None else remarks
        self.exact = {name: place for place, name in enumerate(names)}
        self.taken: dict[str, str] = {}
        times = Counter(map(key, names))
        self.alike = {key(name): place for name, place in self.exact.items() if times[key(name)] == 1}

    def find(self, label: Label) -> int | None:
        """The place of a name, however it is spelt. "Dummy source" is the dummy."""
        alike = self.alike.get(key(str(label)), self.exact.get("Dummy") if "dummy" in str(label).lower() else None)
        return self.exact.get(str(label), alike)

    def match(self, labels: Sequence[Label], in_order: bool, first: int = 1) -> list[int]:
        """The place of each label: by its name, by its number, or by a name like it.

        Labels that stand `in_order`, as in a header, may at last go by position. `first` is where numbers start.
        """
        places = [self.find(label) for label in labels]
        unknown = [k for k, place in enumerate(places) if place is None]
        are_subscripts = all(isinstance(label, int) for label in labels)
        result = self._by_number(labels, first) if unknown or are_subscripts else []
        if not result:
            if in_order:
                self._by_spelling(labels, places)
            result = self._by_position(labels, places, in_order)
            if taken := [f"{quote(labels[k])} as {self.names[result[k]]}" for k in unknown if labels[k]]:
                self.remarks.append(f"Some {self.kind}s do not have the problem's names. We took {join(taken, 200)}.")
        if not are_subscripts:
            self.taken |= {str(labels[k]): self.names[result[k]] for k in unknown if labels[k]}
        return result

    def _by_spelling(self, labels: Sequence[Label], places: list[int | None]) -> None:
        """Fill in the places of labels that are like one name alone, as Chikago is."""
        for k in [k for k, place in enumerate(places) if place is None]:
            label, free = key(str(labels[k])), [name for name, place in self.alike.items() if place not in places]
            parts = [name for name in free if min(len(name), len(label)) > 2 and (name in label or label in name)]
            if len(near := parts or get_close_matches(label, free, cutoff=0.75)) == 1 and not label[-1:].isdigit():
                places[k] = self.alike[near[0]]

    def _by_position(self, labels: Sequence[Label], places: list[int | None], in_order: bool) -> list[int]:
        """The labels that are left take the places that are left, if they stand just there or are only one."""
        left = [k for k, place in enumerate(places) if place is None]
        count = max(len(labels), len(self.names) - (self.names[-1] == "Dummy"))
        spare = sorted(set(range(count)) - set(places))
        miscounted = len(left) < len(labels) and _numbers(labels)  # as Z3 is beside Z1
        fits = len(left) == len(spare) and len(labels) <= len(self.names) and (left == spare or len(left) == 1)
        if left and (miscounted or not in_order or not fits):
            choices = join(self.names, 12, "or")
            raise ProblemError(f"There is no {self.kind} {quote(labels[left[0]])}. Choose from {choices}.")
        return [spare.pop(0) if place is None else place for place in places]

    def _by_number(self, labels: Sequence[Label], first: int) -> list[int]:
        """The places of labels that are numbered, such as W1 and W2. Nothing if that would overrule a name."""
        places = {label: place for label in labels if (place := self.find(label)) is not None}
        others = [label for label in labels if label not in places]
        counted = [label for label in labels if "dummy" not in str(label).lower()]
        numbers = dict(zip(counted, _numbers(counted)))
        if not numbers or not set(others) <= set(numbers):
            return []
        own, first = _numbers([name for name in self.names if name != "Dummy"]), min(first, *numbers.values())
        stem = counted[0].casefold().rstrip("0123456789 ") if isinstance(counted[0], str) else "#"
        if first and self.names[0].casefold().startswith(stem) and set(numbers.values()) <= set(own):
            found = {label: own.index(number) for label, number in numbers.items()}  # M2 is Mill 2, wherever it stands
        else:
            found = {label: number - first for label, number in numbers.items()}
        overruled = any(
            found.get(label, place) != place and not str(label).isdigit() for label, place in places.items()
        )
        if max(found.values()) >= len(self.names) or (overruled and (first or len(labels) != len(self.names))):
            return []
        if not first:
            self.remarks.append(f"The {self.kind}s were counted from 0.")
        return [(places | found)[label] for label in labels]


def side_of(label: str, sources: Names, destinations: Names) -> int:
    """Below 0 for a source, and above 0 for a destination. The problem's own names weigh most."""
    found = [names.find(label) is not None for names in (sources, destinations)]
    if any(found) and not label.isdigit():
        return 100 * (found[1] - found[0])
    stem = key(label).rstrip("0123456789") if label[-1:].isdigit() else ""
    if role(label) in SIDES:  # the supplies stand beside the destinations
        return 1 if role(label) == "supply" else -1
    return (stem in ("d", "dest", "destination")) - (stem in ("s", "source", "origin"))


def new_places(old: Sequence[str], new: Sequence[str]) -> Sequence[int]:
    """Where each place of one problem stands in another: by name if both have the same ones, and else in order."""
    return Names(new).match(old, in_order=False) if set(old) == set(new) else range(len(old))
