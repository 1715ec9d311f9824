"""Antoine constants that hold from below the flash point to the boiling point."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from chemicals import LK_omega
from scipy.optimize import minimize_scalar
from sources import ZERO_C, chemsep_equation, chemsep_value

from thermo import Chemical, VaporPressure

# thermo's correlations of measured data, wide-range equations first.
METHODS = {
    "WAGNER_MCGARRY": "Wagner (McGarry)",
    "WAGNER_POLING": "Wagner (Poling)",
    "DIPPR_PERRY_8E": "Perry 8",
    "VDI_PPDS": "VDI Heat Atlas",
    "LANDOLT": "Landolt-Boernstein",
    "ANTOINE_POLING": "Antoine (Poling)",
    "ANTOINE_WEBBOOK": "NIST WebBook",
}
# Mixtures flash below their components, so the fit starts this far below the flash point, in K.
MARGIN = 40.0
# ChemSep's equation ends near the melting point; benzene and cyclohexane flash this far below, in K.
SUPERCOOLING = 10.0


@dataclass(frozen=True)
class Curve:
    """A source's vapour pressure in Pa as a function of kelvin, and where it holds."""

    source: str
    pressure: Callable[[float], float | None]
    low: float
    high: float


@dataclass(frozen=True)
class Antoine:
    """log10(P/kPa) = a - b/(t/degC + c) from `low` to `high` degC."""

    a: float
    b: float
    c: float
    low: float
    high: float
    source: str


def curves(cas: str) -> list[Curve]:
    found = []
    if chemsep_value(cas, "VaporPressure/eqno") == 101:
        low, high = (chemsep_value(cas, f"VaporPressure/{key}") or 0.0 for key in ("Tmin", "Tmax"))
        found.append(Curve("ChemSep 8", lambda t: chemsep_equation(cas, "VaporPressure", t), low - SUPERCOOLING, high))
    for method, source in METHODS.items():
        correlation = VaporPressure(CASRN=cas, extrapolation="AntoineAB")
        if method in correlation.all_methods:
            correlation.method = method
            found.append(Curve(source, correlation, *correlation.T_limits[method]))
    if not found:
        # The acentric factor is the one that makes the curve pass through the boiling point.
        c = Chemical(cas)
        estimate = VaporPressure(Tb=c.Tb, Tc=c.Tc, Pc=c.Pc, omega=LK_omega(c.Tb, c.Tc, c.Pc))
        estimate.method = "AMBROSE_WALTON"
        found.append(Curve("estimated (Ambrose-Walton)", estimate, *estimate.T_limits[estimate.method]))
    return found


def refit(cas: str, flash_point: float, boiling_point: float) -> Antoine:
    """Fits the first source that covers both temperatures (degC), else the one that comes nearest."""
    flash, boil = flash_point + ZERO_C, boiling_point + ZERO_C
    curve = min(curves(cas), key=lambda c: max(c.low - flash, 0.0) + 0.2 * max(boil - 5.0 - c.high, 0.0))
    low = flash - MARGIN if curve.low <= flash else curve.low
    t = np.linspace(low, boil, 60) - ZERO_C
    log_p = np.log10(np.array([curve.pressure(float(k) + ZERO_C) for k in t], dtype=float)) - 3.0

    def line(c: float) -> tuple[float, float, float]:
        slope, a = np.polyfit(1 / (t + c), log_p, 1)
        return float(np.sum((a + slope / (t + c) - log_p) ** 2)), float(a), float(-slope)

    c = round(float(minimize_scalar(lambda c: line(c)[0], bounds=(100.0, 300.0), method="bounded").x), 3)
    _, a, b = line(c)
    return Antoine(round(a, 5), round(b, 3), c, float(np.floor(t[0])), float(np.ceil(t[-1])), curve.source)
