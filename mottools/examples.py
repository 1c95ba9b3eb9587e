"""The papers' own problems, which are kept in data/."""

from . import jsonfile
from .errors import ProblemError, quote
from .number import join
from .problem import Problem
from .resources import folder


def example(name: str) -> Problem:
    """A problem from the papers: aneja-nair, dali, de-yadav, diaz, fully-fuzzy-2x2, kaur or sheikhi."""
    files = {path.stem: path for path in sorted(folder("data").glob("*.json"))}
    if not isinstance(name, str) or name not in files:
        raise ProblemError(f"There is no example {quote(name)}. Choose from {join(files, 20)}.")
    return jsonfile.loads(files[name].read_text(encoding="utf-8"), files[name].name)
