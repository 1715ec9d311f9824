"""`blend`."""

from typing import Unpack

from ._call import Call
from ._mixtures import Mixture, MixtureOptions, subject
from ._predict import One
from ._record import Component, Record
from ._result import Result, Row


class Blended(Record):
    """One blend. Its `fractions` are on the basis that was asked for."""

    mole_fractions: list[float]
    fractions: list[float]
    added_fraction: float
    flash_point_c: float | None


class Blend(Result):
    """The fractions of the added liquid, in the finished blend, that meet the target."""

    model: str
    components: list[Component]
    target_c: float
    basis: str
    added: str
    ranges: list[tuple[float, float]]
    cautious_ranges: list[tuple[float, float]]
    no_flash_ranges: list[tuple[float, float]]
    crossings: list[Blended]
    lowest: Blended | None
    highest: Blended | None

    def _rows(self) -> list[Row]:
        kinds = {"meets the target": self.ranges, "cautious": self.cautious_ranges, "no flash point": self.no_flash_ranges}
        return [{"range": kind, "from": start, "to": end} for kind, ranges in kinds.items() for start, end in ranges]


def blend(
    mixture: Mixture,
    x: "One | None" = None,
    *,
    target: float | str,
    add: str | None = None,
    **options: Unpack[MixtureOptions],
) -> Blend:
    """Finds how much of the liquid `add` brings a mixture to the `target` flash point, or above it.

    `mixture` and `x` are as for `predict`, and are the base. A binary system needs neither `x` nor
    `add`: its first liquid is added to its second.
    """
    about = subject(mixture, x, options)
    return Blend._of(Call("blend", {"mixture": about.mixture, "x": about.only_x(), "target": target, "add": add}, options.get("library")))
