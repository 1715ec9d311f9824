#!/usr/bin/env python3
"""Times `classify --input` on random products of 3 to 10 ingredients, most of them with ranges.

cargo build --release && python3 benches/recipes.py
"""

import argparse
import random
import subprocess
import tempfile
import time
from pathlib import Path

SOLVENTS = [
    "water",
    "ethanol",
    "methanol",
    "isopropanol",
    "1-butanol",
    "acetone",
    "MEK",
    "MIBK",
    "toluene",
    "xylene",
    "heptane",
    "decane",
    "cyclohexane",
    "ethyl acetate",
    "butyl acetate",
    "2-butoxyethanol",
    "PGME",
    "NMP",
    "ethylene glycol",
    "acetic acid",
    "limonene",
    "cyclohexanone",
]


def product(name: str, dice: random.Random) -> list[str]:
    """Its rows. The ranges lie around one composition, so that they add up."""
    liquids = dice.sample(SOLVENTS, dice.randint(3, 10))
    weights = [dice.random() ** 2 for _ in liquids]
    rows = [f"{name},{liquids[0]},balance"]
    for liquid, weight in zip(liquids[1:], weights[1:], strict=True):
        percent = 100 * weight / sum(weights)
        amount = f"{0.5 * percent:.2f}-{min(1.5 * percent + 1, 100):.2f}" if dice.random() < 0.8 else f"{percent:.2f}"
        rows.append(f"{name},{liquid},{amount}")
    return rows


def seconds(binary: Path, count: int, folder: Path) -> float:
    dice = random.Random(count)
    rows = [row for k in range(count) for row in product(f"P{k}", dice)]
    table = folder / "recipes.csv"
    table.write_text("\n".join(["product,ingredient,amount (wt%)", *rows]))

    start = time.perf_counter()
    subprocess.run([binary, "classify", "--input", table, "-o", folder / "out.csv"], check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=Path(__file__).parents[1] / "target/release/flashpoint")
    parser.add_argument("counts", type=int, nargs="*", default=[1000, 10_000])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for count in options.counts:
            print(f"{count} products: {seconds(options.binary, count, Path(folder)):.1f} s")


if __name__ == "__main__":
    main()
