"""Builds the wheel for pip (PEP 517). It needs nothing from Python but the standard library.

The sources are copied and built elsewhere, so the checkout stays as it is. CONFIGURE_FLAGS is passed to configure.
With `--config-settings build=DIR`, the wheel is made from a build that is already configured there.
"""
from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Mapping

ROOT = Path(__file__).absolute().parent.parent
SUMMARY = "Exact distances, covers and proofs for pairs of polygonal curves"
# What a build in the source tree leaves there, and would mislead a new one.
PRODUCTS = shutil.ignore_patterns("*.o", "*.lo", "*.a", "*.la", "*.so", "*.log", "*.trs", ".libs", ".deps", ".dirstamp",
                                  "__pycache__", "Makefile", "config.status", "libtool", "autom4te.cache")


def version() -> str:
    return str(re.findall(r"AC_INIT\(\[belay\], \[([^]]+)\]", (ROOT / "configure.ac").read_text("utf-8"))[0])


def platform_tag() -> str:
    if sys.platform != "darwin":
        return re.sub(r"[-.]", "_", sysconfig.get_platform())
    # Python's own tag may promise older systems and both processors, but the library is built for this machine.
    major, minor, *_ = platform.mac_ver()[0].split(".") + ["0"]
    return f"macosx_{major}_{minor if major == '10' else 0}_{platform.machine()}"


def metadata_files() -> dict[str, bytes]:
    metadata = f"Metadata-Version: 2.1\nName: belay\nVersion: {version()}\nSummary: {SUMMARY}\nLicense: MIT\n" \
        "Requires-Python: >=3.9\nClassifier: Typing :: Typed\n"
    wheel = f"Wheel-Version: 1.0\nGenerator: belay\nRoot-Is-Purelib: false\nTag: py3-none-{platform_tag()}\n"
    return {"METADATA": metadata.encode(), "WHEEL": wheel.encode(), "LICENSE": (ROOT / "LICENSE").read_bytes()}


def left_out(directory: str, names: list[str]) -> set[str]:
    """Besides products, a checkout may hold builds and virtual environments."""
    def is_foreign(path: Path) -> bool:
        signs = ("pyvenv.cfg", "conda-meta", "config.status")
        is_hidden = path.name.startswith(".") and not path.name.startswith((".ci", ".clang-"))
        return is_hidden or path.is_symlink() or path == ROOT / "build" or any(os.path.exists(path / sign) for sign in signs)

    return PRODUCTS(directory, names) | {name for name in names if is_foreign(Path(directory, name))}


def run(directory: Path, *command: str) -> None:
    try:
        subprocess.run(command, cwd=directory, check=True, stdin=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"belay could not be built: {error}\nIn a checkout, `scripts/run --version` installs all that the build needs.")


def configure(scratch: Path) -> Path:
    source, build = scratch / "source", scratch / "build"
    # The copy keeps the times of the files, so that make does not run Automake on a release.
    shutil.copytree(ROOT, source, ignore=left_out)
    if (ROOT / ".git").exists() or not (source / "configure").exists():
        run(source, "autoreconf", "--install", "--force")
    build.mkdir()
    flags = ["CFLAGS=" + os.environ.get("CFLAGS", "-O2"), *shlex.split(os.environ.get("CONFIGURE_FLAGS", ""))]
    run(build, "sh", "../source/configure", "--disable-dependency-tracking", *flags)
    return build


def package_files(build: Path) -> dict[str, Path]:
    """The package in a build has links, where the wheel has the files themselves."""
    run(build, os.environ.get("MAKE", "make"), f"-j{os.cpu_count() or 1}", "python-package")
    package = build / "python" / "belay"
    patterns = ["*.py", "py.typed", "belay-check", "lib/libbelay.so", "lib/libbelay.dylib", "proofs/*.belay"]
    return {f"belay/{path.relative_to(package)}": path for pattern in patterns for path in sorted(package.glob(pattern))}


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(data)}\n"


def write_wheel(path: Path, files: Mapping[str, Path]) -> None:
    info = f"belay-{version()}.dist-info"
    contents = {name: file.read_bytes() for name, file in files.items()}
    contents.update({f"{info}/{name}": data for name, data in metadata_files().items()})
    record = "".join(record_line(name, data) for name, data in contents.items())
    contents[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    with zipfile.ZipFile(path, "w") as wheel:
        for name, data in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name in files and os.access(files[name], os.X_OK) else 0o100644) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    info = Path(metadata_directory, f"belay-{version()}.dist-info")
    info.mkdir()
    for name, data in metadata_files().items():
        (info / name).write_bytes(data)
    return info.name


def build_wheel(wheel_directory: str, config_settings: Mapping[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    name = f"belay-{version()}-py3-none-{platform_tag()}.whl"
    given = (config_settings or {}).get("build")
    with tempfile.TemporaryDirectory(prefix="belay-") as scratch:
        write_wheel(Path(wheel_directory, name), package_files(ROOT / given if given else configure(Path(scratch))))
    return name


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    stem = f"belay-{version()}"
    with tempfile.TemporaryDirectory(prefix="belay-") as scratch:
        source = Path(scratch, stem)
        shutil.copytree(ROOT, source, ignore=left_out)
        (source / "PKG-INFO").write_bytes(metadata_files()["METADATA"])
        with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
            archive.add(source, stem)
    return f"{stem}.tar.gz"
