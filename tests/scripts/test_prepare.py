import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from scripts import prepare


def locked(name):
    text = (prepare.ROOT / "requirements" / name).read_text()
    assert not re.search(r"^-|/", text, re.MULTILINE), "a lock names no index and no path"
    return dict(re.findall(r"^(\S+)==(\S+)", text, re.MULTILINE))


def test_the_locks_meet_pyproject_and_agree_with_each_other():
    project = tomllib.loads((prepare.ROOT / "pyproject.toml").read_text())["project"]
    run, ifc, dev = locked("run.txt"), locked("ifc.txt"), locked("dev.txt")
    for lock, wanted in [
        (run, project["dependencies"]),
        (ifc, project["optional-dependencies"]["ifc"]),
        (dev, project["optional-dependencies"]["dev"]),
    ]:
        for requirement in map(Requirement, wanted):
            assert lock[canonicalize_name(requirement.name)] in requirement.specifier
    assert run.items() < ifc.items() <= dev.items()


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """The commands that would be run on a Debian machine with a .venv and no system package."""
    (tmp_path / "requirements").mkdir()
    for name in ("run.txt", "ifc.txt", "dev.txt", "python"):
        (tmp_path / "requirements" / name).write_text(name)
    monkeypatch.setattr(prepare, "ROOT", tmp_path)
    monkeypatch.setattr(prepare, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(prepare, "PYTHON", tmp_path / "requirements" / "python")
    monkeypatch.setattr(prepare, "find_library", lambda name: None)
    monkeypatch.setattr(prepare.sys, "platform", "linux")
    monkeypatch.setattr(prepare.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setenv("DEBIAN_FRONTEND", "")
    run = []
    monkeypatch.setattr(prepare, "succeeds", lambda *words, **_: not run.append(words))
    return run


def test_packages_are_installed_once_for_each_lock_and_calc_needs_no_library(commands, capsys):
    prepare.prepare("engine")
    prepare.prepare("engine")
    assert sum("install" in words for words in commands) == 1
    (prepare.ROOT / "requirements" / "run.txt").write_text("newer")
    prepare.prepare("engine")
    assert sum("install" in words for words in commands) == 2
    assert capsys.readouterr().out == ""


def test_the_extra_is_installed_when_first_asked_for_and_then_kept_up(commands):
    for task in ("engine", "ifc", "ifc", "engine"):
        prepare.prepare(task)
    (prepare.ROOT / "requirements" / "ifc.txt").write_text("newer")
    prepare.prepare("engine")
    installed = [words[-1].name for words in commands if "install" in words]
    assert installed == ["run.txt", "ifc.txt", "ifc.txt"]


def test_a_failed_install_is_tried_again(commands, monkeypatch):
    monkeypatch.setattr(prepare, "succeeds", lambda *words, **_: "install" not in words)
    with pytest.raises(SystemExit, match="3"):
        prepare.prepare("engine")
    assert not prepare.is_installed(prepare.ROOT / "requirements" / "run.txt")


def test_root_gets_missing_libraries_installed(commands, monkeypatch):
    monkeypatch.setattr(prepare.os, "geteuid", lambda: 0)
    prepare.prepare("reports")
    assert any("libharfbuzz-subset0" in words for words in commands)
    assert not any("chromium" in words for words in commands)


def test_anyone_else_is_given_the_one_command(commands, monkeypatch, capsys):
    monkeypatch.setattr(prepare.os, "geteuid", lambda: 1000)
    with pytest.raises(SystemExit, match="3"):
        prepare.prepare("tests")
    assert re.search("sudo apt-get install libpango.* chromium", capsys.readouterr().err)
    assert commands == []


def test_postgres_is_installed_only_where_it_is_missing(commands, monkeypatch, tmp_path):
    monkeypatch.setattr(prepare.os, "geteuid", lambda: 0)
    monkeypatch.setattr(prepare, "DEBIAN_POSTGRES", tmp_path)
    monkeypatch.setattr(prepare, "DEBIAN_PGBOUNCER", tmp_path / "pgbouncer")
    prepare.prepare("postgres")
    (tmp_path / "15" / "bin").mkdir(parents=True)
    (tmp_path / "15" / "bin" / "initdb").touch()
    prepare.prepare("postgres")
    (tmp_path / "pgbouncer").touch()
    prepare.prepare("postgres")
    assert sum("postgresql" in words for words in commands) == 1
    assert sum("pgbouncer" in words for words in commands) == 2


def test_verapdf_comes_from_conda_forge_alone_and_is_never_passed_over(commands, monkeypatch):
    monkeypatch.setattr(prepare, "VERAPDF", prepare.VENV / "verapdf")
    with pytest.raises(SystemExit, match="3"):
        prepare.install_verapdf()
    monkeypatch.setattr(prepare.shutil, "which", lambda name: name == "micromamba")
    prepare.install_verapdf()
    assert commands[-1][-4:-1] == ("--override-channels", "--channel", "conda-forge")
