"""Sheikhi (2014)."""
