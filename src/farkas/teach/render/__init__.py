"""A document as terminal text, Markdown, LaTeX or HTML. Each escapes the names of a model."""
