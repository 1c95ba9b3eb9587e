"""Everything that is drawn. Views read Problems, Runs and Fronts, and never ask which method made them."""
