"""Vertex cover, on graphs and hypergraphs."""
