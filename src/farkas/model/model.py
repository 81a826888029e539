"""The model that users hold."""

from farkas.model.program import Program


class Model:
    """A linear or integer program."""

    def __init__(self, program: Program) -> None:
        self._program = program

    @classmethod
    def from_program(cls, program: Program) -> "Model":
        return cls(program)

    @property
    def program(self) -> Program:
        """The model as it stands, in arrays that later edits leave alone."""
        return self._program
