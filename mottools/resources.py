"""What the package finds outside its code: examples, notebooks, scripts, style sheets and optional libraries."""

from importlib import import_module
from pathlib import Path


def folder(name: str) -> Path:
    """`data` or `notebooks`: inside the package once installed, and beside it in a clone."""
    package = Path(__file__).resolve().parent
    packaged = package / f"_{name}"
    return packaged if packaged.is_dir() else package.parent / name


def asset(name: str) -> str:
    """The text of a script or a style sheet."""
    return (Path(__file__).parent / "views" / "assets" / name).read_text(encoding="utf-8")


def is_installed(module: str) -> bool:
    """Whether a library that only makes things faster or livelier can be used."""
    try:
        import_module(module)
    except ImportError:
        return False
    return True
