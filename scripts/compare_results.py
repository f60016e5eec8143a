"""Compares today's results with those of an earlier commit, key by key.

Run as `python -m scripts.compare_results COMMIT`. The documents are that commit's examples and
cases, and seeded ones from its generators. Every third is also compared as it would be stored,
with its text, figures and schedule. New keys, and changes of wording and order, are
listed apart, and do not fail.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
_SHELTERS_PER_SEED = 5  # most of the engine is the shelter's
_WORDING = ("label", "advice", "text", "warnings", "not_covered", "message", "words", "order")
_LAYOUT = {"words": "the text between the lines", "order": "the order of the lines"}


def _documents(seeds: int) -> Iterator[tuple[str, Any]]:
    for path in sorted(
        [*Path().glob("calculations/examples/*.json"), *Path().glob("tests/cases/rules/*.json")]
    ):
        yield path.stem, json.loads(path.read_text(encoding="utf-8"))
    seeded = import_module("tests.calculations.properties.documents")
    for kind, generate in seeded.GENERATORS.items():
        for seed in range(seeds * (_SHELTERS_PER_SEED if kind == "shelter" else 1)):
            yield f"{kind} {seed}", generate(seeded.random_of(kind, seed))


def _outcome(data: Any, *, whole: bool) -> dict[str, Any]:
    from calculations.documents import validate
    from calculations.kinds import calculate
    from calculations.sheet import Refused
    from calculations.sheet.public import refusal_json, result_json
    from calculations.sheet.storage import freeze

    try:
        result = calculate(validate(data))
    except Refused as refused:
        return refusal_json(refused)
    found = result_json(result)
    found["order"] = [" ".join(found[part]) for part in ("values", "checks", "bars")]
    if whole:
        stored = freeze(result)
        found["made_from"] = {
            line["key"]: [line["field"], line["based_on"]] for line in stored["lines"]
        }
        found["figures"] = [_digest(_numbers(figure)) for figure in stored["figures"]]
        found["appendix"] = _digest(stored["appendix"])
        found["words"] = [_digest(chapter) for chapter in stored["chapters"]]
    return found


def _numbers(stored: Any) -> list[str]:
    """A figure's geometry and values, without its words."""
    return re.findall(r"\d+", json.dumps(stored, ensure_ascii=False))


def _digest(stored: Any) -> str:
    return sha256(json.dumps(stored).encode()).hexdigest()[:12]


def _write_outcomes(documents: Path, seeds: int) -> None:
    """Runs in the tree that is asked about. The first to run draws the documents."""
    if not documents.exists():
        documents.write_text(json.dumps(dict(_documents(seeds))), encoding="utf-8")
    for number, (name, data) in enumerate(json.loads(documents.read_bytes()).items()):
        print(json.dumps([name, _outcome(data, whole=number % 3 == 0)]))


def _outcomes(tree: Path, documents: Path, seeds: int) -> bytes:
    command = [sys.executable, __file__, "-", f"--seeds={seeds}", f"--write={documents}"]
    environment = os.environ | {"PYTHONPATH": str(tree)}
    return subprocess.check_output(command, cwd=tree, env=environment)


def _flat(entry: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    if isinstance(entry, dict | list):
        for key, each in entry.items() if isinstance(entry, dict) else enumerate(entry):
            yield from _flat(each, (*path, str(key)))
    else:
        yield path, entry


def _differences(before: Any, after: Any) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    if before != after:
        old, new = dict(_flat(before)), dict(_flat(after))
        for path, value in old.items():
            if value != new.get(path):
                yield path, value, new.get(path)


def _added(before: Any, after: Any) -> Iterator[str]:
    yield from after.keys() - before.keys()
    for part in ("values", "checks", "bars"):
        yield from (
            f"{part} {key}" for key in after.get(part, ()) if key not in before.get(part, ())
        )


def _earlier(commit: str, seeds: int) -> tuple[Path, bytes]:
    """Its documents and their outcomes, which are kept between runs."""
    commit = subprocess.check_output(["git", "rev-parse", commit], cwd=ROOT, text=True).strip()
    method = _digest(Path(__file__).read_text(encoding="utf-8"))
    folder = Path(tempfile.gettempdir(), f"skyddsrum-results-{commit}-{seeds}-{method}")
    documents, outcomes = folder / "documents.json", folder / "outcomes.jsonl"
    if not outcomes.exists():
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        with tarfile.open(fileobj=BytesIO(archive)) as files:
            files.extractall(folder / "tree", filter="data")
        outcomes.write_bytes(_outcomes(folder / "tree", documents, seeds))
    return documents, outcomes.read_bytes()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("--seeds", type=int, default=12, help="for each kind")
    parser.add_argument("--write", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.write:
        _write_outcomes(arguments.write, arguments.seeds)
        return 0
    documents, earlier = _earlier(arguments.commit, arguments.seeds)
    today = _outcomes(ROOT, documents, arguments.seeds)
    reworded: Counter[str] = Counter()
    added: Counter[str] = Counter()
    changed: dict[str, list[str]] = {}
    for old_line, new_line in zip(earlier.splitlines(), today.splitlines(), strict=True):
        (name, before), (_, after) = json.loads(old_line), json.loads(new_line)
        added.update(_added(before, after))
        for path, old, new in _differences(before, after):
            if any(part in _WORDING for part in path):
                reworded[_LAYOUT.get(path[0]) or f"{old} → {new}"] += 1
            else:
                changed.setdefault(name, []).append(
                    f"{' '.join(path)}: {old!s:.200} → {new!s:.200}"
                )
    for wording, times in reworded.most_common():
        print(f"reworded {times} times: {wording}")
    for key, times in added.most_common():
        print(f"added {times} times: {key}")
    for name, found in changed.items():
        print(f"{name}: {len(found)} changed", *found[:3], sep="\n    ")
    print(f"{len(changed)} of {len(today.splitlines())} documents have another result")
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
