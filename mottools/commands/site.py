"""Build the static site: `python run.py site [FOLDER]`."""

import argparse
import sys
from pathlib import Path

from ..classroom.site import build_site
from ..errors import ProblemError
from ..resources import folder

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python run.py site", description=__doc__)
    parser.add_argument("folder", nargs="?", default="site", type=Path)
    try:
        print(f"Wrote {build_site(folder('notebooks'), parser.parse_args().folder)}")
    except (ProblemError, OSError) as error:
        sys.exit(f"The site was not built: {error}")
