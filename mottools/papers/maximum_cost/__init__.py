"""Kaur, Rakshit and Singh (2018)."""
