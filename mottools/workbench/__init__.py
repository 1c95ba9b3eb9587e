"""The workbench: type a problem, step through a method, practise it, and have an answer checked.

It is one model in plain Python and one view in JavaScript (view/), joined by messages of JSON. In Jupyter they pass
through anywidget (`editor.py`), and in the book to a web worker. The view keeps the draft, and sends it
with every request. So Python can be stopped or restarted at any time, and nothing that was typed is lost.

Start with `model.py`, which lists the requests.
"""
