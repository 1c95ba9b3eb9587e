"""“The fully fuzzy transportation problem”."""
