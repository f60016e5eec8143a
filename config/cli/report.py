"""skyddsrum report FILE -o OUT.pdf [--language sv|en] [--brief]"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from calculations.documents import input_rows, read_document
from calculations.documents.reading import MOST_DOCUMENT_BYTES
from calculations.kinds import calculate
from calculations.sheet import Refused
from calculations.sheet.numbers import LANGUAGES
from config.cli.files import check_output, read_file, refusal_lines, write_file
from config.cli.status import CommandFailed, Status


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a document; - is standard input")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf")
    parser.add_argument("--language", choices=LANGUAGES, default="sv", help="default: sv")
    parser.add_argument("--brief", action="store_true", help="at most 12 pages")


def run(options: Namespace) -> Status:
    check_output(options.output, options.file)
    try:
        document = read_document(read_file(options.file, MOST_DOCUMENT_BYTES))
        passed = calculate(document).passed
    except Refused as refused:
        raise CommandFailed(refusal_lines(options.file, refused), Status.REFUSED) from None

    # Slow to import, so after any refusal.
    from projects.reports import Cover, render_draft
    from projects.reports.unprintable_text import unprintable_text, written_in

    write_file(
        options.output, render_draft(document, options.language, Cover(is_brief=options.brief))
    )
    for warning in unprintable_text(written_in(input_rows(document), Cover())):
        print(f"{options.file}: {warning}", file=sys.stderr)
    if passed:
        return Status.PASS
    print(f"{options.output} is written, but a check fails.", file=sys.stderr)
    return Status.FAIL
