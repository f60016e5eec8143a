"""skyddsrum export FILE -o OUT.pdf|OUT.dxf|OUT.xlsx|OUT.ifc [--language sv|en]"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from calculations.documents import read_document
from calculations.documents.exporting import NoModel
from calculations.documents.reading import MOST_DOCUMENT_BYTES
from calculations.kinds import calculate
from calculations.sheet import Refused, Text, refusal
from calculations.sheet.numbers import LANGUAGES
from config.cli.files import check_output, read_file, refusal_lines, write_file
from config.cli.status import CommandFailed, Status
from projects.reports import Cover
from projects.reports.sheets import EXTENSIONS, file_of

_NO_APPENDIX = Text(
    "Only a new shelter, or a strengthening, has drawings and a bar schedule.",
    "Bara ett nytt skyddsrum, eller en förstärkning, har ritningar och armeringsförteckning.",
)
_DRAFT = Text("Draft, not issued", "Utkast, inte utgivet")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a shelter's document; - is standard input")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT.pdf|OUT.dxf|OUT.xlsx|OUT.ifc"
    )
    parser.add_argument("--language", choices=LANGUAGES, default="sv", help="default: sv")


def run(options: Namespace) -> Status:
    output, language = options.output, options.language
    extension = output.suffix.lower().removeprefix(".")
    if extension not in EXTENSIONS:
        cause = (
            "The name must end in .pdf or .dxf for the drawings, .xlsx for the bar schedule, "
            "or .ifc for the model."
        )
        raise CommandFailed(f"{output}: {cause}", Status.REFUSED)
    check_output(output, options.file)
    try:
        document = read_document(read_file(options.file, MOST_DOCUMENT_BYTES))
        result = calculate(document)
        if result.appendix is None:
            raise refusal("kind", _NO_APPENDIX)
    except Refused as refused:
        raise CommandFailed(refusal_lines(options.file, refused), Status.REFUSED) from None

    cover = Cover(subject=document.name or result.title.to(language), is_draft=True)
    heading, exports = [cover.subject, _DRAFT.to(language)], result.appendix().exports()
    try:
        write_file(output, file_of(extension, exports, cover, heading, language))
    except NoModel as error:
        raise CommandFailed(error.why.to("en")) from None
    if result.passed:
        return Status.PASS
    print(f"{output} is written, but a check fails.", file=sys.stderr)
    return Status.FAIL
