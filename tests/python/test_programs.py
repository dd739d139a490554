"""Running source, with its claims and certificates."""
import os
import pickle
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

import belay
from belay import Program, Undecided
from support import ENDLESS, LINE

EXAMPLES = Path(os.environ["ROOT"], "examples")
WIRE = "claim stations(P, P, eps) == 5;"
GIVEN = {"P": LINE, "eps": 1}


class Claims(unittest.TestCase):
    def test_claims(self):
        heard = []
        report = belay.check('print ε^2;\nfor i in 1 .. 2 { claim "small": i < ε; }', {"ε": "sqrt(2)"}, on_claim=heard.append)
        report = pickle.loads(pickle.dumps(report))
        self.assertEqual((bool(report), report.printed, len(heard)), (False, ("2",), 2))
        self.assertEqual([(bool(c), c.line, c.label, c.loop) for c in report.claims],
                         [(True, 2, "small", "i = 1"), (False, 2, "small", "i = 2")])
        self.assertEqual(belay.check(WIRE, GIVEN, covers=True).claims[0].stations["pitches"], 5)
        self.assertEqual(len(belay.check("find i in 1 .. 9 where i % 4 == 0;").claims), 2)

    def test_unknown(self):
        for source in "claim stations(P, Q, eps) % 2 == 0;", "let k = stations(P, Q, eps) + 1; claim k < 0;":
            report = belay.check(source, ENDLESS, timeout=0.05)
            self.assertRaises(Undecided, bool, report)
            self.assertRaises(Undecided, all, [*report.claims, report])
        self.assertRaises(belay.Error, Program(source, ENDLESS).number, "k", timeout=0.05)

    def test_files_and_values(self):
        for source in EXAMPLES / "finger.belay", str(EXAMPLES / "finger.belay"):
            program = pickle.loads(pickle.dumps(Program(source)))
            self.assertEqual((program.number("length(P)"), program.curve("finger(6)")[-1]), (26, (4, 0)))
        self.assertEqual(len(program.check().claims), 4)

    def test_a_file_stays_the_same_file(self):
        os.mkdir("inner")
        Path("one.belay").write_text("let h = 1;")
        programs = [Program("one.belay"), Program('import "one.belay";')]
        os.chdir("inner")
        self.addCleanup(os.chdir, "..")
        self.assertEqual([program.number("h") for program in programs], [1, 1])

    def test_mistakes(self):
        self.assertRaisesRegex(belay.Error, "<source>:1:10: error", belay.check, "let h = 2sqrt(3);")
        self.assertRaisesRegex(belay.Error, "missing.belay", belay.check, "missing.belay")
        self.assertRaisesRegex(belay.Error, "NUL", belay.check, "claim 1 == 1;\0 claim 1 == 2;")
        for name in "", "a b", "let", "sqrt", "h = 1; let g", "h\n":
            self.assertRaisesRegex(belay.Error, "name of a parameter", Program, WIRE, {name: 1})
        for source in "let eps = 2;", "curve P = (0, 0) -- (1, 0);", 'let P = "word";':
            self.assertRaisesRegex(belay.Error, "itself", belay.check, source, GIVEN)
            self.assertRaisesRegex(belay.Error, "itself", Program(source, GIVEN).verify)
        self.assertTrue(belay.check("claim y^3 == x;", {"x": 2, "y": "root(x^3 - 2, 1)"}))

    def test_users_text_stays_text(self):
        hostile = "<script>alert(1)</script> & $x$"
        source = 'print @; curve M = mark(P, @, 1); claim @: stations(M, M, 1) > len([@]);'.replace("@", f'"{hostile}"')
        program = Program(source, {"P": LINE})
        page = program.check(drawings=True)._repr_html_()
        self.assertIn("<svg", page)
        self.assertNotIn("<script", page)
        for markup in program.check()._repr_html_(), program.draw("M")._repr_svg_():
            self.assertIn(hostile, "".join(ElementTree.fromstring(markup).itertext()))

    def test_explaining(self):
        program = Program(WIRE, GIVEN)
        Path("told.belay").write_text(program.source)
        told = subprocess.check_output(["belay", "explain", "told.belay", "--claim", "1"], text=True)
        self.assertEqual(program.explain(1).replace("<source>", "told.belay"), told)
        self.assertIn("tikzpicture", program.explain(1, tex=True))
        self.assertRaises(belay.Error, program.explain, 2)
        self.assertRaises(Undecided, Program("claim stations(P, Q, eps) % 2 == 0;", ENDLESS).explain, 1, timeout=0.05)

    def test_drawing_a_claim(self):
        self.assertIn("<circle", Program(WIRE, GIVEN).draw(claim=1).document)
        self.assertRaises(belay.Error, Program(WIRE, GIVEN).draw, claim=2)


class Certificates(unittest.TestCase):
    def setUp(self):
        self.program = Program(WIRE, GIVEN)
        self.certificate = self.program.check(certificate=True).certificate

    def test_verify(self):
        self.assertTrue(self.program.verify(self.certificate))
        Path("wire.belay").write_text(self.program.source)
        Path("wire.cert").write_text(self.certificate)
        self.assertEqual(len(belay.verify("wire.belay", "wire.cert").claims), 1)
        subprocess.run(["belay", "verify", "wire.belay", "wire.cert"], check=True, stdout=subprocess.DEVNULL)

    def test_what_does_not_follow(self):
        self.assertRaises(Undecided, bool, Program(WIRE, {"P": [(0, 0), (9, 0)], "eps": 1}).verify(self.certificate))
        self.assertFalse(Program(WIRE.replace("5", "6"), GIVEN).verify(self.certificate))

    def test_rejection(self):
        cut = self.certificate[:len(self.certificate) // 2]
        report = self.program.verify(cut)
        self.assertEqual((bool(report), report.claims), (False, ()))
        self.assertIn("rejected", report.stopped)
        self.assertRaisesRegex(belay.Error, "rejected", belay.check_certificate, cut)
        self.assertRaises(belay.Error, self.program.verify, "missing.cert")
        self.assertRaises(TypeError, self.program.verify, None)


class Reductions(unittest.TestCase):
    def test_deciding(self):
        yes = pickle.loads(pickle.dumps(belay.reduce([[1, -2], [2]], decide=True, certificate=True)))
        self.assertEqual((bool(yes), yes.is_checked, yes.eps), (True, True, 1))
        self.assertIn(f"{yes.k} pitches", belay.check_certificate(yes.certificate))
        self.assertTrue(yes.program.verify(yes.certificate))
        self.assertIn("<svg", yes._repr_html_())
        self.assertFalse(belay.reduce("p cnf 1 2\n1 0\n-1 0\n", decide=True))

    def test_no_verdict_unless_asked(self):
        Path("one.cnf").write_text("p cnf 1 1\n1 0\n")
        instance = belay.reduce("one.cnf")
        self.assertEqual(instance.program.number("k"), instance.k)
        self.assertRaises(Undecided, bool, instance)

    def test_mistakes(self):
        for formula in [[1, 0, 2]], [[2**32 + 1]], [[True]], "p cnf 1 1\nx\n", "missing.cnf":
            self.assertRaises(belay.Error, belay.reduce, formula)
        self.assertRaises(TypeError, belay.reduce, [[1.5]])

    def test_fixtures(self):
        made = list(belay.fixtures(3))
        self.assertEqual([fixture.answer for fixture in made], [True, False, False])
        for fixture in made:
            self.assertIs(bool(belay.stations(fixture.P, fixture.Q, fixture.eps, k=fixture.k)), fixture.answer)
