"""The search for a point of the domain at which a statement fails."""
