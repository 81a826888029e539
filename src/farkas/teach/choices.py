"""Options that name an entry of a table."""

from collections.abc import Collection

from farkas.model.errors import InputError


def require_choice(what: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{what} must be one of {', '.join(choices)}, not {value!r}")
