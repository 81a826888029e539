"""Users' text made safe for a terminal, and set in columns."""


def printable(text: str) -> str:
    """The text with control characters escaped, so that it cannot steer the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def pad(text: str, size: int, left: bool) -> str:
    blanks = " " * (size - width(text))
    return text + blanks if left else blanks + text
