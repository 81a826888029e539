"""What vertex cover and set cover share: a vertex is a set of edges."""
