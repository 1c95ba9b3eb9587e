"""Learning by doing: the practice coach, fresh exercises and comparisons. No display code."""
