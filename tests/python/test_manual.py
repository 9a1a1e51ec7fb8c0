"""Runs the manual's Python examples. docs/python.md must also name all that the package exports."""

import doctest
import inspect
import re
from pathlib import Path

import kecm

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")


def test_the_examples_print_what_is_shown():
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        text = re.sub(r"^```.*", "", path.read_text(encoding="utf-8"), flags=re.M)
        examples = doctest.DocTestParser().get_doctest(text, {}, path.name, str(path), 0)
        result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
        assert result.failed == 0
        assert result.attempted == text.count("\n>>> ")


def test_every_public_name_has_a_docstring_and_a_place_in_the_manual():
    members = inspect.getmembers(kecm.Network) + inspect.getmembers(kecm.Spanner)
    methods = [(name, item) for name, item in members if name[0] != "_"]
    for name, item in methods + [(name, getattr(kecm, name)) for name in kecm.__all__]:
        assert item.__doc__, name
        assert re.search(rf"[`.]{name}\b|\b{name}\(", PAGE), name
