"""Maximum flows and flows of least cost."""
