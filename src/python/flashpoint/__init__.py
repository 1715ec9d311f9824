"""Flash points of liquid mixtures: predict them, fit models to measured ones, and classify products.

>>> import flashpoint
>>> flashpoint.classify({"ethanol": 40, "water": 60}, basis="mass").ghs
'3'

Each function is the command of that name, and a result's attributes are that command's JSON fields.
Temperatures are in °C, unless they are text with a unit. Bad input raises `FlashpointError`, and a
doubt is a `FlashpointWarning`, both issued and kept in the result's `warnings`.
"""

from . import _native
from ._blend import Blend, blend
from ._catalog import Components, components
from ._classify import Classification, classify
from ._correlations import Estimates, Regression, estimate, regress
from ._documents import Plot, Report, plot, report
from ._errors import FlashpointError, FlashpointWarning, Place
from ._fit import Fit, fit
from ._limits import Limits, limits
from ._predict import predict
from ._predictions import Prediction, Predictions
from ._predictor import Predictor
from ._system import System, example, new
from ._validate import Validation, validate
from ._vle import Equilibria, vle

__version__: str = _native.VERSION

__all__ = [
    "Blend",
    "Classification",
    "Components",
    "Equilibria",
    "Estimates",
    "Fit",
    "FlashpointError",
    "FlashpointWarning",
    "Limits",
    "Place",
    "Plot",
    "Prediction",
    "Predictions",
    "Predictor",
    "Regression",
    "Report",
    "System",
    "Validation",
    "blend",
    "classify",
    "components",
    "estimate",
    "example",
    "fit",
    "limits",
    "new",
    "plot",
    "predict",
    "regress",
    "report",
    "validate",
    "vle",
]
