"""Installs what a task needs and lacks: prepare.py engine|ifc|reports|tests|postgres|verapdf.

It uses only the standard library, writes only to standard error, and never removes anything.
"""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes.util import find_library
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
VERAPDF = VENV / "verapdf"
SET_UP_FAILED = 3
DEBIAN_POSTGRES = Path("/usr/lib/postgresql")
DEBIAN_PGBOUNCER = Path("/usr/sbin/pgbouncer")

# Each with the Debian package that has it.
REPORT_LIBRARIES = {
    "pango-1.0": "libpango-1.0-0",
    "pangoft2-1.0": "libpangoft2-1.0-0",
    "harfbuzz-subset": "libharfbuzz-subset0",
}
TEST_PROGRAMS = {
    "chromium": "chromium",
    "firefox-esr": "firefox-esr",
    "pdfsig": "poppler-utils",
    "msgfmt": "gettext",
}
QUICK_CHROMIUM = "chromium-headless-shell"  # Debian's; elsewhere the tests use the whole browser


def prepare(task: str) -> None:
    if task == "verapdf":
        prepare("reports")
        with one_at_a_time():
            install_verapdf()
        return
    requirements = lock_for(task)
    if is_installed(requirements) and not missing_packages(task):
        return
    with one_at_a_time():
        if packages := missing_packages(task):
            install_system_packages(packages)
        if not is_installed(requirements):
            install_requirements(requirements)


def lock_for(task: str) -> Path:
    """Once the extra for IFC has been asked for, it is upgraded with the rest."""
    run, ifc, dev = locks()
    return dev if task == "tests" else ifc if task == "ifc" or stamp(ifc).exists() else run


def locks() -> list[Path]:
    """Each holds those before it, at the same versions."""
    return [ROOT / "requirements" / f"{name}.txt" for name in ("run", "ifc", "dev")]


@contextmanager
def one_at_a_time() -> Iterator[None]:
    VENV.mkdir(exist_ok=True)
    with (VENV / "prepare.lock").open("w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def digest(requirements: Path) -> str:
    return hashlib.sha256(requirements.read_bytes()).hexdigest()


def stamp(requirements: Path) -> Path:
    return VENV / f"{requirements.stem}.sha256"


def is_installed(requirements: Path) -> bool:
    written = stamp(requirements)
    return PYTHON.exists() and written.exists() and written.read_text() == digest(requirements)


def install_requirements(requirements: Path) -> None:
    say(f"Installing {requirements.relative_to(ROOT)} into .venv. This is done once.")
    if not PYTHON.exists() or not succeeds(PYTHON, "-c", "import pip", quietly=True):
        make_venv()
    pip = (PYTHON, "-m", "pip", "install", "-qq", "--disable-pip-version-check")
    if not succeeds(*pip, "--require-hashes", "--no-deps", "-r", requirements):
        fail("The Python packages could not be installed. Check the network and run this again.")
    for done in locks()[: locks().index(requirements) + 1]:
        stamp(done).write_text(digest(done))


def make_venv() -> None:
    if find_spec("ensurepip") is None:
        install_system_packages([f"python3.{sys.version_info.minor}-venv"])
    if PYTHON.is_symlink() and not PYTHON.exists():
        fail(f"The Python that made {VENV} is gone. Remove that folder and run this again.")
    if not succeeds(sys.executable, "-m", "venv", VENV):
        fail(f"{VENV} could not be made.")


def missing_packages(task: str) -> list[str]:
    if task in ("engine", "ifc"):
        return []
    if task == "postgres":
        # Debian keeps the server's programs off the PATH.
        found = shutil.which("initdb") or any(DEBIAN_POSTGRES.glob("*/bin/initdb"))
        has_pooler = shutil.which("pgbouncer") or DEBIAN_PGBOUNCER.exists()
        return ([] if found else ["postgresql"]) + ([] if has_pooler else ["pgbouncer"])
    if sys.platform == "darwin":
        return missing_formulae(task)
    missing = [package for name, package in REPORT_LIBRARIES.items() if not find_library(name)]
    if task == "tests":
        missing += [package for name, package in TEST_PROGRAMS.items() if not shutil.which(name)]
        if shutil.which("apt-get") and not shutil.which(QUICK_CHROMIUM):
            missing.append(QUICK_CHROMIUM)
    return missing


def missing_formulae(task: str) -> list[str]:
    programs = {"pango-view": "pango"}
    if task == "tests":
        programs |= {"pdfsig": "poppler", "msgfmt": "gettext"}
    return [formula for name, formula in programs.items() if not shutil.which(name)]


def install_system_packages(packages: list[str]) -> None:
    names = " ".join(packages)
    if sys.platform == "darwin":
        fail(f"System packages are missing. Install them with:\n  brew install {names}")
    if not shutil.which("apt-get"):
        fail(f"Install your system's counterparts of these Debian packages: {names}")
    if os.geteuid() == 0:
        say(f"Installing {names}.")
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        apt = ("apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300")
        succeeds(*apt, "update")  # one unreachable source need not stop the install
        if succeeds(*apt, "install", "--yes", "--no-install-recommends", *packages):
            return
    fail(f"System packages are missing. Install them with:\n  sudo apt-get install {names}")


def install_verapdf() -> None:
    """Debian does not have it."""
    if shutil.which("verapdf") or (VERAPDF / "bin" / "verapdf").exists():
        return
    if not shutil.which("micromamba"):
        fail("Put veraPDF on the PATH, or micromamba, with which it is then installed.")
    say("Installing veraPDF from conda-forge into .venv. This is done once.")
    channel = ("--override-channels", "--channel", "conda-forge")
    if not succeeds("micromamba", "create", "-yq", "--prefix", VERAPDF, *channel, "verapdf>=1.28"):
        fail("veraPDF could not be installed. Check the network and run this again.")


def succeeds(*command: str | Path, quietly: bool = False) -> bool:
    output = subprocess.DEVNULL if quietly else sys.stderr
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, check=False
    )
    return done.returncode == 0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def fail(message: str) -> NoReturn:
    say(message)
    sys.exit(SET_UP_FAILED)


if __name__ == "__main__":
    try:
        prepare(sys.argv[1])
    except OSError as error:
        fail(f"Skyddsrum could not be set up: {error}")
    except KeyboardInterrupt:
        fail("The set-up was stopped. Run this again to go on.")
