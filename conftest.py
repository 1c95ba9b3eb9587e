"""Settings for both tests/ and notebooks/."""

import os

os.environ["MOTTOOLS_NO_PROGRESS"] = "1"  # a progress bar would differ from the stored outputs
