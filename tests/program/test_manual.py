"""The manual's sessions with the program show what it prints."""

import re

from harness import ROOT, ProgramTest

SESSION = re.compile(r"^\$ kecm ((?:.*\\\n)*.*)\n((?s:.*?))(?=^```|^\$ )", re.M)


def pattern_of(shown):
    """A line of three dots stands for any lines, and three within a line for any text."""
    lines = (
        r"(?:.*\n)*" if line == "..." else re.escape(line).replace(r"\.\.\.", ".*") + r"\n"
        for line in shown.splitlines()
    )
    return r"\A" + "".join(lines) + r"\Z"


class Manual(ProgramTest):
    def test_each_session_prints_what_is_shown(self):
        for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            page = path.read_text(encoding="utf-8")
            sessions = SESSION.findall(page)
            self.assertEqual(len(sessions), page.count("$ kecm "), path)
            for command, shown in sessions:
                with self.subTest(page=path.name, command=command):
                    words = command.replace("\\\n", "").split()
                    printed = self.kecm(*(ROOT / w if "/" in w else w for w in words))
                    self.assertRegex(printed, pattern_of(shown))
