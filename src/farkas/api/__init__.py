"""The public functions that need both the linear and the integer solver."""
