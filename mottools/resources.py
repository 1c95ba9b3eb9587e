"""Where the examples and the notebooks are kept."""

from pathlib import Path


def folder(name: str) -> Path:
    """`data` or `notebooks`: inside the package once installed, and beside it in a clone."""
    package = Path(__file__).resolve().parent
    packaged = package / f"_{name}"
    return packaged if packaged.is_dir() else package.parent / name
