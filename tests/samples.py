"""Every method, a problem with hostile names, and a reader of HTML."""

from html.parser import HTMLParser

import mottools as mt
from mottools.papers.catalogue import PAPERS

NASTY = mt.Problem(
    {"<i>z</i> $\\bad{$": [[1, 2], [4, 1]], "_under & over": [[3, 1], [1, 5]]},
    [2, 3],
    [3, 2],
    sources=["<script>alert(1)</script>", "$a_b$"],
    destinations=['" onclick="x', "=1+1 \\(x\\) 東京"],
    note="<b>note</b>",
)
METHODS = [mt.north_west, mt.least_cost, mt.vogel, mt.modi, *(paper.method for paper in PAPERS)]


class Tags(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.names, self.attributes, self.texts = set(), set(), []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.names.add(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.texts.append(data)
