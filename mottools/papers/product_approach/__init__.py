"""The paper that calls its method “the product approach”."""
