#!/usr/bin/env python3
"""Times the page in Chromium from an edit to the new curve, and follows the server's memory (on Linux).

pip install playwright
cargo build --release && python3 benches/page.py
"""

import json
import re
import shutil
import statistics
import subprocess
import tomllib
import urllib.request
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parent.parent
SYSTEM = ROOT / "systems/measured/2-butoxyethanol+2-butanone.toml"
QUIET_BROWSER = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]

# It ends at the first frame after the new plot has loaded.
EDIT = """(cell, value) => new Promise((resolve) => {
  const start = performance.now();
  document.querySelector("#fit-result .plot").onload = () => requestAnimationFrame(() => resolve(performance.now() - start));
  cell.value = value;
  cell.dispatchEvent(new Event("input"));
})"""


def table() -> tuple[str, float]:
    """Its text, and the first flash point in it."""
    points = tomllib.loads(SYSTEM.read_text())["measurements"]["points"]
    assert len(points) == 10
    rows = [f"{point['x'][0]},{point['x'][1]},{point['flash_point']}" for point in points]
    return "\n".join(["x_2-butoxyethanol,x_2-butanone,flash point (°C)", *rows]), points[0]["flash_point"]


def redraws_ms(url: str) -> list[float]:
    text, first = table()
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET_BROWSER).new_page()
        page.goto(url)
        page.locator("#fit-file").set_input_files({"name": "lab.csv", "mimeType": "text/csv", "buffer": text.encode()})
        page.wait_for_function("() => document.querySelector('#fit-result .plot')?.naturalWidth")
        cell = page.get_by_label("Row 2, column 3", exact=True)
        return [cell.evaluate(EDIT, f"{first + 0.02 * k:.2f}") for k in range(1, 41)]


def megabytes_by_requests(url: str, process: int) -> dict[int, float]:
    text, _ = table()
    found = {}
    for count in range(1, 1001):
        fit = {"dataset": {"input": {"file": {"name": f"lab-{count}.csv", "content": text}}}}
        mix = [{"name": "ethanol", "amount": count / 10}, {"name": "water", "amount": "balance"}]
        operation, request = ("fit", fit) if count % 2 else ("predict", {"mixture": {"mix": mix, "percent": True}})
        post = urllib.request.Request(f"{url}api/{operation}?with=svg", json.dumps(request).encode(), {"Content-Type": "application/json"})
        with urllib.request.urlopen(post) as response:
            response.read()

        if count in (100, 500, 1000):
            [kilobytes] = re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
            found[count] = int(kilobytes) / 1024
    return found


def main() -> None:
    command = [str(ROOT / "target/release/flashpoint"), "serve", "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            url = server.stdout.readline().strip()
            times = redraws_ms(url)
            print(f"From an edit to the new curve: median {statistics.median(times):.0f} ms, slowest of {len(times)} {max(times):.0f} ms")
            for count, megabytes in megabytes_by_requests(url, server.pid).items():
                print(f"After {count} requests: {megabytes:.1f} MB")
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
