import sys
import time

from config.cli import supervisor

# It dies at its first start, and at its second waits to be asked to stop.
CHILD = """
import pathlib, sys
log = pathlib.Path(sys.argv[1])
if not log.exists():
    log.write_text("died")
    sys.exit(7)
log.write_text("restarted")
sys.stdin.read()
log.write_text("stopped")
"""


def test_a_child_is_restarted_when_it_dies_and_stopped_at_the_end(tmp_path, capsys):
    log, deadline = tmp_path / "log", time.monotonic() + 30
    with supervisor.supervised([sys.executable, "-c", CHILD, str(log)]):
        while not (log.exists() and log.read_text() == "restarted"):
            assert time.monotonic() < deadline
            time.sleep(0.05)
    assert log.read_text() == "stopped"
    assert "status 7" in capsys.readouterr().err


def test_a_child_that_does_not_stop_is_killed(monkeypatch, tmp_path):
    monkeypatch.setattr(supervisor, "_GRACE_SECONDS", 0.1)
    stop = supervisor.threading.Event()
    stop.set()
    assert supervisor._run_once([sys.executable, "-c", "import time; time.sleep(60)"], stop) < 0
