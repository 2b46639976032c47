"""Finds claims, orders them and runs them in worker processes."""
