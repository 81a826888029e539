"""What compiled modules share: array types, C functions and small containers."""
