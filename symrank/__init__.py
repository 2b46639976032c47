"""Check the mathematics of a paper by machine."""

__version__ = "0.1.0"
