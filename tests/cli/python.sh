#!/usr/bin/env bash
# The Python module: its tests in tests/python, its page of the manual, and pip.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
export PYTHONPATH=$BUILD/python:$ROOT/tests/python PYTHONDONTWRITEBYTECODE=1

# has_python MODULE...: sets `python` to one that has them. The system's packages are for its own Python, which need not be
# the first on the PATH. If there is none, this skips or fails as `has` does.
has_python() {
    for python in ${PYTHON:-python3 /usr/bin/python3}; do
        "$python" -c 'import sys, importlib.util as u
sys.exit(sys.version_info < (3, 9) or not all(map(u.find_spec, sys.argv[1:])))' "$@" 2>/dev/null && return
    done
    has "Python 3.9 with $*"
}

# passes MODULE [PYTHON_OPTION...]: tests/python/test_MODULE.py does.
passes() {
    mkdir "$1"
    (cd "$1" && "$python" "${@:2}" -m unittest "test_$1") >out 2>&1 </dev/null && grep -qE '^Ran [1-9]' out
}

# pip builds in a checkout of its own here, but takes the objects from this build.
installs() {
    mkdir checkout && cp -R "$ROOT"/{pyproject.toml,configure.ac,LICENSE,python} checkout && chmod -R u+w checkout &&
        find checkout | sort >before &&
        "$python" -m venv venv &&
        PYTHONPATH='' MAKEFLAGS='' venv/bin/python -m pip install --isolated --no-index --no-cache-dir \
            --config-settings "build=$BUILD" ./checkout &&
        find checkout | sort | cmp - before && rm -rf checkout
} >out 2>err

installed='import belay, pathlib
home = pathlib.Path(belay.__file__).parent
assert "venv" in home.parts and (home / "py.typed").exists() and not any(path.is_symlink() for path in home.rglob("*"))
program = belay.Program("""import "contracts.belay"; claim cost(ported(E, 3*E, E), 1) == 3;""")
print(program.verify(program.check(certificate=True).certificate))'

# A plain Python cannot load a library that was built for the sanitizers.
if is_sanitized || [[ ! -d $BUILD/python/belay ]]; then
    echo "1..0 # SKIP this build has no library for Python"
    exit
fi
holds "the build has the current modules" \
    diff -r -x lib -x belay-check -x proofs -x __pycache__ "$ROOT/python/belay" "$BUILD/python/belay"
if has_python ctypes; then
    for module in header numbers questions programs hosting manual; do
        holds "$module" passes "$module" -W error
    done
fi
if has_python numpy sympy shapely; then
    holds "NumPy, SymPy and Shapely" passes foreign
fi
if has_python ctypes ensurepip; then
    holds "pip installs it, and leaves the checkout as it was" installs
    expect "it has the library, the gadgets and the checker" 0 "yes: 1 of 1 claim" venv/bin/python -I -c "$installed"
fi
finish
