"""Sphinx's settings for the book."""

import sys
from pathlib import Path

import mottools

sys.path.insert(0, str(Path(__file__).parent))
ASSETS = Path(mottools.__file__).parent / "views" / "assets"

project = html_title = "mottools"
author = ""
extensions = ["myst_nb", "sphinx.ext.githubpages", "live_outputs", "folds", "mathml"]

nb_execution_mode = "off"  # nbval has checked the stored outputs
nb_code_prompt_show = "Show the code that draws"
nb_code_prompt_hide = "Hide the code"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
html_math_renderer = "mathml"

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_fullscreen_button": False,
    "navbar_persistent": [],  # the side bar has the search button
    "footer_content_items": [],
    "navigation_with_keys": False,  # the arrow keys belong to the steppers
    "search_bar_text": "Search the book",
}
html_favicon = "static/icon.svg"
html_context = {"default_mode": "auto"}
html_static_path = ["static", *(str(ASSETS / name) for name in ("shared.css", "page.css", "player.js", "page.js"))]
html_css_files = ["shared.css", "page.css", "book.css"]
html_js_files = [(name, {"defer": "defer"}) for name in ("player.js", "page.js", "book.js", "navigation.js")]
