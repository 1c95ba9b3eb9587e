"""Errors and remarks for someone who has buttons, and no Python. Their topic says which button helps."""

from ..errors import ProblemError, Topic, kind_of, sentences, without_code
from ..problem import Note, Problem, surplus
from ..views.drawing.tableaux import aims

OPTIONS = "under “How to read it”, and choose “Read again”"
ADVICE = {
    Topic.TOO_LARGE: "That is too much for the workbench. Try fewer places, or count in larger units.",
    Topic.DECIMAL_MARK: f"Choose the decimal mark {OPTIONS}.",
    Topic.ENCODING: f"If need be, name the encoding {OPTIONS}.",
    Topic.WHICH_SHEET: f"Choose the sheet {OPTIONS}.",
    Topic.SEVERAL_NUMBERS: f"Say what a cell with several numbers is {OPTIONS}.",
    Topic.OTHER_FUZZY: "Replace each such number by its rank, as its paper defines that.",
    Topic.LAYOUT: "Show where the costs, the supplies and the demands are, in the cells below.",
    Topic.SENSE: "If it is a gain, choose “maximise”.",
}
FOR_REMARKS = ADVICE | {
    Topic.DECIMAL_MARK: f"If that is wrong, choose the decimal mark {OPTIONS}.",
    Topic.SEVERAL_NUMBERS: f"If that is wrong, say what they are {OPTIONS}.",
}


def error_words(error: ProblemError) -> str:
    return sentences(error.cause, error.advice, ADVICE.get(error.kind, ""))


def note_words(problem: Problem) -> str:
    parts = problem.note.parts if isinstance(problem.note, Note) else [problem.note]
    return sentences(*(sentences(without_code(part), FOR_REMARKS.get(kind_of(part), "")) for part in parts))


def unsuitable(title: str, problem: Problem, error: ProblemError) -> ProblemError:
    """Why the method of this title does not take the problem, and what does."""
    count = len(problem.objectives)
    others = "“MODI”" if count == 1 else "“Maximum cost”, “Product approach” or “Exponential membership”"
    words = {
        Topic.FUZZY_AMOUNTS: f"{title} needs crisp supplies and demands. Choose “Rank fuzzy numbers” first.",
        Topic.TRAPEZOID: f"{title} needs triangles, and this problem has a trapezoid. Choose “Rank fuzzy numbers”.",
        Topic.OBJECTIVE_COUNT: f"{title} needs exactly 2 objectives, and this problem has {count}. Use {others}.",
    }
    return ProblemError(words[error.kind]) if error.kind in words else error


def problem_words(problem: Problem) -> str:
    """What the grid asks for, and anything about it that may be a slip."""
    words, extra = aims(problem), surplus(problem)  # `aims` says by how much the totals differ
    if extra > 0:
        words += " Every demand is met, and some supply stays at home."
    elif extra < 0:
        words += " All the supply is shipped, and some demand goes unmet."
    if ("Cost", "max") in zip(problem.objectives, problem.sense):
        words += " If it is a profit, type that name in the table's top left corner."
    return words
