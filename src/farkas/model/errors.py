"""Every error that farkas raises on purpose."""


class FarkasError(Exception):
    """The base of all errors of this package."""


class InputError(FarkasError, ValueError):
    """A file, model or option that cannot be used; prints as `file:line: cause`."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class UnsupportedError(InputError):
    """Valid input that asks for a feature which farkas does not have."""


class MissingExtraError(FarkasError, ImportError):
    """An optional library that is not installed; the message says how to get it."""

    @classmethod
    def of(cls, library: str | None, extra: str) -> "MissingExtraError":
        command = f'pip install ".[{extra}]"'
        return cls(f"{library} is not installed; in the checkout of farkas, run `{command}`")


class FarkasWarning(UserWarning):
    """Input that was read one way where solvers differ."""
