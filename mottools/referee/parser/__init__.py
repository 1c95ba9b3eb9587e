"""From what a person or a program wrote to a `Claim`."""
