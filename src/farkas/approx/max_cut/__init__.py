"""Maximum cut, with weights of either sign."""
