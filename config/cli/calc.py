"""skyddsrum calc FILE... [--json]"""

import json
import sys
from argparse import ArgumentParser, Namespace

from calculations.documents import read_document
from calculations.documents.reading import MOST_DOCUMENT_BYTES
from calculations.kinds import calculate
from calculations.sheet import Language, Refused
from calculations.sheet.memory import collector_paused
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.public import refusal_json, result_json
from config.cli.files import read_file, refusal_lines
from config.cli.status import Status
from config.cli.summary import summary


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a document; - is standard input")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="default: en")


def run(options: Namespace) -> Status:
    statuses = []
    for name in options.files:
        status, output = _calculate(name, options.language, as_json=options.json)
        statuses.append(status)
        if output:
            print(output)
    return max(statuses)


@collector_paused()  # it would add a fifth to the time
def _calculate(name: str, language: Language, *, as_json: bool) -> tuple[Status, str]:
    try:
        document = read_document(read_file(name, MOST_DOCUMENT_BYTES))
        result = calculate(document)
    except Refused as refused:
        print(refusal_lines(name, refused, language), file=sys.stderr)
        return Status.REFUSED, json.dumps(refusal_json(refused, language)) if as_json else ""
    status = Status.PASS if result.passed else Status.FAIL
    if not as_json:
        return status, summary(document.name, result, language) + "\n"
    return status, json.dumps(result_json(result, language), allow_nan=False, check_circular=False)
