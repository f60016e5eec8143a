"""The command line. A command is a module here with `add_arguments` and `run`, and a line below.

Only the chosen command is imported, so `calc` starts without Django.
"""

import io
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module

from config.cli.status import CommandFailed, Status

COMMANDS = {
    "serve": "Serve the web application on this computer. This is the default.",
    "calc": "Calculate documents, and print a summary or JSON.",
    "report": "Write a document's report, as an unsigned draft.",
    "export": "Write a shelter's drawings (PDF, DXF), bar schedule (.xlsx) or model (IFC).",
    "propose": "Propose a complete shelter from the need, and write it as a document.",
    "optimise": "Find the best design for a shelter, and write it as a document.",
    "verify": "Tell who signed a report, and whether it has changed since.",
    "recheck": "Calculate approved revisions again, and list those whose results differ.",
    "audit": "Check every stored revision against its hash and its signatures.",
    "backup": "Write everything, keys included, to one file. The server may be running.",
    "backup-key": "Make a key with which backups are encrypted.",
    "restore": "Fill an empty installation from a backup.",
    "schema": "Print the JSON Schema of the document.",
    "worker": "Render and sign issued reports, beside another web server.",
    "migrate": "Create or update the database.",
    "recover": "Print a link with which someone chooses a new password.",
}
_STATUSES = """exit status:
  0  no check fails
  1  a check fails, a report is not signed and whole, a recheck differs or an audit finds a fault
  2  the input is refused
  3  the command could not run"""


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments) or ["serve"]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has φ
    try:
        options = _parser(words[0]).parse_args(words)
        status = int(options.run(options))
        sys.stdout.flush()
    except CommandFailed as failure:
        print(failure, file=sys.stderr)
        return failure.status
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except BrokenPipeError:
        # The reader has had enough. Python would otherwise complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.PIPE_CLOSED
    except Exception:
        # Python's own status for this is 1, which a script would read as a failing check.
        sys.excepthook(*sys.exc_info())
        return Status.COULD_NOT_RUN
    return status


def _parser(chosen: str) -> ArgumentParser:
    parser = ArgumentParser(
        prog="skyddsrum",
        description="Design Swedish civil-defence shelters.",
        epilog=_STATUSES,
        formatter_class=RawDescriptionHelpFormatter,
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        if name == chosen:
            module = import_module(f"{__name__}.{name.replace('-', '_')}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
