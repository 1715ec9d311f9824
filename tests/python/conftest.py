"""The installed package's command, a server that it starts, and Chromium."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

COMMAND = Path(sysconfig.get_path("scripts")) / "flashpoint"
QUIET_BROWSER = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FLASHPOINT_LIBRARY", raising=False)
    return tmp_path


@pytest.fixture
def command():
    """Runs the command line, and gives its JSON."""

    def run(*arguments):
        return json.loads(subprocess.run([COMMAND, *arguments, "--json"], capture_output=True, check=False).stdout)

    return run


@pytest.fixture
def measured():
    """The points of systems/measured/butyl-acetate+heptane.toml."""
    return {
        "butyl acetate (mol%)": [11.0, 21.8, 32.3, 42.6, 52.7, 62.5, 72.2, 81.6, 90.9],
        "heptane (mol%)": [89.0, 78.2, 67.7, 57.4, 47.3, 37.5, 27.8, 18.4, 9.1],
        "flash point (°C)": [-3.35, -2.35, -1.35, 0.65, 1.65, 3.65, 5.65, 9.65, 15.65],
    }


@pytest.fixture(scope="session")
def server():
    with subprocess.Popen([COMMAND, "serve", "--port", "0", "--no-open"], stdout=subprocess.PIPE, text=True) as process:
        yield process.stdout.readline().strip()
        process.terminate()


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"), args=QUIET_BROWSER)


@pytest.fixture
def page(browser, server):
    """The page. It must log no error, open no dialog, and ask nothing of any other server."""
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    faults = []
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    page = context.new_page()
    page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: request.url.removeprefix("blob:").startswith(server) or faults.append(request.url))
    page.goto(server)
    yield page
    context.close()
    assert faults == []
