from farkas.api.solving import solve as solve
from farkas.formats.programs import read as read
from farkas.formats.programs import write as write
from farkas.linalg.exact.elimination import bareiss as bareiss
from farkas.linalg.exact.elimination import determinant as determinant
from farkas.linalg.exact.elimination import gauss as gauss
from farkas.linalg.exact.elimination import rank as rank
from farkas.linalg.exact.elimination import solve_equations as solve_equations
from farkas.lp.ellipsoid.oracle import ellipsoid as ellipsoid
from farkas.model.algebra.array import ExpressionArray as ExpressionArray
from farkas.model.algebra.expression import Expression as Expression
from farkas.model.algebra.members import Constraint as Constraint
from farkas.model.algebra.members import Variable as Variable
from farkas.model.errors import FarkasError as FarkasError
from farkas.model.errors import FarkasWarning as FarkasWarning
from farkas.model.errors import InputError as InputError
from farkas.model.errors import UnsupportedError as UnsupportedError
from farkas.model.model import Model as Model
from farkas.model.solution import Solution as Solution
from farkas.proof.checking import check as check
from farkas.proof.pair import check_pair as check_pair
from farkas.proof.verdict import Verdict as Verdict
from farkas.teach.pictures.plotting import plot as plot
from farkas.teach.simplex.referee import IllegalPivot as IllegalPivot
from farkas.teach.trace import Trace as Trace
from farkas.teach.trace import steps as steps

__version__: str
