"""Replays certificates. This is the only code that makes a verdict; it stands on python-flint alone."""
