"""Exact determinants, and the linear algebra built on them. Every answer is proved.

>>> import exact_det as ed
>>> ed.det([[1, 2], [3, 4]])
-2

A float stands for the binary fraction that it holds. Rows and columns count from 0. `mod=` gives residues
modulo a number. `progress=` takes a tqdm bar, or a function of (phase, done, total). `exact_det.linalg` has
correctly rounded replacements for NumPy's `det` and `slogdet`.
"""

from . import linalg
from ._algebra import (
    adjugate,
    arborescences,
    charpoly,
    cofactor,
    cofactors,
    hermite,
    hermite_with_transform,
    integer_nullspace,
    inverse,
    inverse_with_denominator,
    minor,
    minors,
    nullspace,
    pfaffian,
    product,
    rank,
    rref,
    smith,
    smith_with_transforms,
    solve,
    solve_any,
    spanning_trees,
    subdeterminant,
    trace,
)
from ._det import det, det_to_digits, det_to_f32, det_to_f64, enclose_det, is_singular, sign, slogdet
from ._native import Tracker, Trial, __version__
from ._types import Complex, NoSolutionError, SingularError
from ._verify import (
    ComplexReport,
    EntriesReport,
    Report,
    SlogdetReport,
    verify,
    verify_entries,
    verify_slogdet,
)

__all__ = [
    "Complex",
    "ComplexReport",
    "EntriesReport",
    "NoSolutionError",
    "Report",
    "SingularError",
    "SlogdetReport",
    "Tracker",
    "Trial",
    "__version__",
    "adjugate",
    "arborescences",
    "charpoly",
    "cofactor",
    "cofactors",
    "det",
    "det_to_digits",
    "det_to_f32",
    "det_to_f64",
    "enclose_det",
    "hermite",
    "hermite_with_transform",
    "integer_nullspace",
    "inverse",
    "inverse_with_denominator",
    "is_singular",
    "linalg",
    "minor",
    "minors",
    "nullspace",
    "pfaffian",
    "product",
    "rank",
    "rref",
    "sign",
    "slogdet",
    "smith",
    "smith_with_transforms",
    "solve",
    "solve_any",
    "spanning_trees",
    "subdeterminant",
    "trace",
    "verify",
    "verify_entries",
    "verify_slogdet",
]
