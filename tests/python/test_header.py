"""The declarations for ctypes, against belay.h as the C compiler sees it."""
import ctypes
import os
import re
import shlex
import subprocess
import unittest
from pathlib import Path

from belay import _c, _drawing, _program

ROOT = Path(os.environ["ROOT"])
HEADER = re.sub(r"/\*.*?\*/", "", (ROOT / "src/belay.h").read_text("utf-8"), flags=re.S)
STRUCTS = {name: kind for name, kind in vars(_c).items()
           if isinstance(kind, type) and issubclass(kind, ctypes.Structure) and kind is not ctypes.Structure}
SCALARS = {"char": ctypes.c_char, "bool": ctypes.c_bool, "double": ctypes.c_double, "size_t": ctypes.c_size_t, "void": None,
           "BelayVerdict": ctypes.c_int, "BelayFormat": ctypes.c_int, "BelayFaultPlace": ctypes.c_int, "int": ctypes.c_int,
           "sig_atomic_t": ctypes.c_int, "uint64_t": ctypes.c_uint64}


def type_of(declaration):
    """Of a declaration such as `const char *const *pieces`."""
    base = re.search(r"\w+", re.sub(r"\b(const|volatile)\b", "", declaration))[0]
    stars = declaration.count("*")
    if stars > 0 and base in ("char", "void", "Belay"):
        kind, stars = ctypes.c_char_p if base == "char" else ctypes.c_void_p, stars - 1
    else:
        kind = SCALARS[base] if base in SCALARS else STRUCTS[base.removeprefix("Belay")]
    for _ in range(stars):
        kind = ctypes.POINTER(kind)
    length = re.search(r"\[(\d+)\]", declaration)
    return kind * int(length[1]) if length else kind


def signature(result, arguments):
    return [type_of(result)] + [type_of(argument) for argument in arguments.split(",") if argument != "void"]


def fields_of(name):
    for line in re.search(r"typedef struct \{([^}]*)\} Belay%s;" % name, HEADER)[1].split(";")[:-1]:
        callback = re.fullmatch(r"(.*)\(\*(\w+)\)\((.*)\)", line, flags=re.S)
        if callback:
            yield callback[2], ctypes.CFUNCTYPE(*signature(callback[1], callback[3]))
            continue
        base = re.match(r"\s*((?:const |volatile )*\w+)", line)
        for declarator in line[base.end():].split(","):
            yield re.search(r"(\w+)(\[\d+\])?$", declarator)[1], type_of(f"{base[1]} {declarator}")


class Header(unittest.TestCase):
    def test_sizes_offsets_and_constants(self):
        facts = {"BELAY_YES": _c.YES, "BELAY_NO": _c.NO, "BELAY_ERROR": _c.ERROR, "BELAY_UNKNOWN": _c.UNKNOWN,
                 "BELAY_NONE": _c.NONE, "sizeof(sig_atomic_t)": ctypes.sizeof(ctypes.c_int)}
        facts.update({f"BELAY_{name.upper()}": _drawing.FORMATS[name] for name in ("svg", "tikz", "ipe")})
        for name, struct in STRUCTS.items():
            facts[f"sizeof(Belay{name})"] = ctypes.sizeof(struct)
            for field, _ in struct._fields_:
                facts[f"offsetof(Belay{name}, {field})"] = getattr(struct, field).offset
                facts[f"sizeof(((Belay{name} *)0)->{field})"] = getattr(struct, field).size
        lines = "".join(f'printf("%zu\\n", (size_t){fact});\n' for fact in facts)
        Path("layout.c").write_text(f'#include <stdio.h>\n#include "belay.h"\nint main(void) {{\n{lines}}}\n')
        subprocess.run([*shlex.split(os.environ.get("CC", "cc")), f"-I{ROOT}/src", "-o", "layout", "layout.c"], check=True)
        self.assertGreater(len(STRUCTS), 15)
        self.assertEqual(dict(zip(facts, map(int, subprocess.check_output(["./layout"]).split()))), facts)

    def test_fields_have_the_headers_names_and_types(self):
        for name, struct in STRUCTS.items():
            with self.subTest(name):
                self.assertEqual(struct._fields_, list(fields_of(name)))

    def test_prototypes(self):
        for name, types in _c.PROTOTYPES.items():
            with self.subTest(name):
                self.assertEqual(types, signature(*re.search(r"^([\w *]*)\b%s\(([^)]*)\);" % name, HEADER, flags=re.M).groups()))

    def test_keywords_are_the_scanners(self):
        scanned = re.findall(r'^"([a-z]+)" +\{ return TOKEN_', (ROOT / "grammar/scanner.l").read_text("utf-8"), flags=re.M)
        self.assertEqual(sorted(scanned), _program.KEYWORDS)
