"""The teaching methods. Each reads like its paper and records what it does in a Trace."""
