"""Terms, statements and claims: plain data, with no notion of truth."""
