"""What lies behind an answer: ranges, other optima, conflicts and their repair."""
