"""Problems, results and errors: the data that every other package speaks."""
