"""Proof methods and strategies, one to a file. Each registers itself when `provers.decide` imports it."""
