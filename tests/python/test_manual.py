"""The examples of docs/python.md, and the scripts that it quotes."""
import doctest
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

import belay

ROOT = Path(os.environ["ROOT"])
PAGE = (ROOT / "docs/python.md").read_text("utf-8")


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", PAGE, flags=re.S | re.M)


class Manual(unittest.TestCase):
    def test_sessions(self):
        for text in "\n".join(blocks("pycon")), belay.__doc__:
            failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
            self.assertEqual(failed, 0)
            self.assertGreater(tried, 0)

    def test_scripts_are_quoted_with_what_they_print(self):
        names = re.findall(r"\]\(\.\./(examples/\w+\.py)\)", PAGE)
        self.assertEqual(sorted(ROOT / name for name in names), sorted(ROOT.glob("examples/*.py")))
        self.assertEqual({len(blocks("python")), len(blocks("text"))}, {len(names)})
        for name, code, output in zip(names, blocks("python"), blocks("text")):
            self.assertIn(code, (ROOT / name).read_text("utf-8"))
            self.assertEqual(subprocess.check_output([sys.executable, ROOT / name], text=True), output)
