from farkas.formats.programs import read as read
from farkas.model.errors import FarkasError as FarkasError
from farkas.model.errors import InputError as InputError
from farkas.model.model import Model as Model
from farkas.model.solution import Solution as Solution
from farkas.proof.checking import check as check
from farkas.proof.verdict import Verdict as Verdict

__version__: str
