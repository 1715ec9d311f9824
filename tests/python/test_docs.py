"""The Python examples of the README, the docs and the docstrings."""

import doctest
import inspect
import re
from pathlib import Path

import flashpoint
import pytest


@pytest.mark.parametrize("name", ["README.md", "docs/python.md"])
def test_a_pages_examples_run_and_give_what_it_shows(name, repository):
    text = (repository / name).read_text("utf-8")
    for file, content in re.findall(r"```\w+ file=(\S+)\n(.*?)```", text, re.DOTALL):
        Path(file).write_text(content, "utf-8")

    session = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, name, name, 0))
    assert outcome.failed == 0
    assert outcome.attempted > 2


def test_all_that_is_exported_has_a_docstring_and_its_example_runs():
    assert [name for name in flashpoint.__all__ if not inspect.getdoc(getattr(flashpoint, name))] == []
    assert doctest.testmod(flashpoint) == (0, 2)
