"""The manual's Python runs. A page's blocks share their names, and a `text` block that follows one
is what it prints, where a line of `…` stands for any lines."""

import doctest
import re
from pathlib import Path

import pytest

from matchpoint import _calls, _fuzz

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", re.DOTALL | re.MULTILINE)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
    if page.name in ("README.md", "python.md") or "import matchpoint" in page.read_text("utf-8")
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_examples_run_and_print_what_it_shows(page, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks, names = BLOCK.findall(page.read_text("utf-8")), {}
    assert blocks
    for code, shown in blocks:
        exec(compile(code, page.name, "exec"), names)
        for name in [name for name in names if name.startswith("test_")]:
            names.pop(name)()
        printed = capsys.readouterr().out
        pattern = re.escape(shown).replace(re.escape("…\n"), "(?:.*\n)*")
        assert not shown or re.fullmatch(pattern, printed), printed


@pytest.mark.parametrize("module", [_calls, _fuzz])
def test_the_docstrings_examples_hold(module):
    failed, attempted = doctest.testmod(module)
    assert failed == 0 < attempted
