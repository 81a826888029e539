"""Pictures of models in two and three variables. Only the drawing modules need Matplotlib."""
