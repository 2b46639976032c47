"""Each module has `available()`, `version()` and `ask(statement)`, which gives True, False or None."""
