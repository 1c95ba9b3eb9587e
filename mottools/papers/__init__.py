"""The papers, one folder each. `catalogue.py` lists them."""
