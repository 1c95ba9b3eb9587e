"""De and Yadav."""
