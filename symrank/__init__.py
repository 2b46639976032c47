"""Check the mathematics of a paper by machine."""
