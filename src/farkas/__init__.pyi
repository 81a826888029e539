from farkas.model.errors import FarkasError as FarkasError
from farkas.model.errors import InputError as InputError
from farkas.model.model import Model as Model
from farkas.model.solution import Solution as Solution

__version__: str
