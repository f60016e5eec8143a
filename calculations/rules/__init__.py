"""The editions and national choices, as data with their clauses."""
