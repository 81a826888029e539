"""See `farkas.model.terminal`."""

from farkas.model.terminal import pad, printable, width

__all__ = ["pad", "printable", "width"]
