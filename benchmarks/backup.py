"""Peak memory of backup and restore, for a small archive and one ten times as large.

python -m benchmarks.backup
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

_RELEASE = Path(__file__).resolve().parents[1] / "tests" / "releases" / "0.1.0" / "backup.zip"
_ADD_REPORTS = """
import os, sys
from config.cli.database import start_django
start_django()
from projects.models import DraftReport
for number in range(int(sys.argv[1])):
    DraftReport.objects.create(calculation_id=1, fingerprint=number, cover={}, pdf=os.urandom(10**6))
"""


def peak_megabytes(folder: Path, *arguments: object) -> float:
    environment = os.environ | {"SKYDDSRUM_DATA": str(folder), "DATABASE_URL": ""}
    command = [sys.executable, *map(str, arguments)]
    child = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{arguments} failed")
    return usage.ru_maxrss / 1000


def peaks(reports: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as scratch:
        old, new, file = (Path(scratch, name) for name in ("old", "new", "backup.zip"))
        peak_megabytes(old, "-m", "config", "restore", _RELEASE)
        peak_megabytes(old, "-c", _ADD_REPORTS, reports)
        saving = peak_megabytes(old, "-m", "config", "backup", file)
        return saving, peak_megabytes(new, "-m", "config", "restore", file)


if __name__ == "__main__":
    for name, small, large in zip(("backup", "restore"), peaks(20), peaks(200), strict=True):
        print(
            f"{name}: {small:.0f} MB for 20 MB of PDF, {large:.0f} MB for 200: {large / small:.2f}"
        )
