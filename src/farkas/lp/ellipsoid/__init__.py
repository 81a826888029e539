"""The ellipsoid method: for a convex set behind an oracle, and for small linear programs."""
