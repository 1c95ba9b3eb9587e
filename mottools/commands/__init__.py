"""What `python run.py …` and `python -m mottools` do once the environment exists."""
