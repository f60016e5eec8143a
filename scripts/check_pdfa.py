"""Has veraPDF judge drafts, a signed and an approved report, with logos, as PDF/A-3b.

python scripts/prepare.py verapdf && python -m scripts.check_pdfa
"""

import io
import json
import os
import subprocess
import sys
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from calculations.documents import examples, write_document
from calculations.kinds import calculate
from projects import signing
from projects.reports import Cover, render_draft, render_report

VERAPDF = Path(sys.prefix) / "verapdf"  # where prepare.py puts it
MUST_FAIL = "smoothed-logo"
# The last letters are taken from the machine's fonts, if it has them.
COVER = Cover(firm_name="Byrån AB", designer="Åsa Łęcka 李 ليلى", document_number="K-001")


def logo(mode: str, kind: str) -> bytes:
    written = io.BytesIO()
    Image.new("RGBA", (600, 200), (20, 80, 140, 200)).convert(mode).save(written, kind)
    return written.getvalue()


def reports() -> dict[str, bytes]:
    shelter, wall = (examples()[name].document for name in ("d03-101", "wall-plain"))
    cover = replace(COVER, logo=logo("RGBA", "PNG"), verify_at="https://example.com/verify/")
    rendered = render_report(calculate(shelter), write_document(shelter), cover, "sv")
    unsigned = signing.add_signature_fields(rendered.pdf, rendered.signature_boxes, "sv")
    person = signing.certify(signing.new_authority(), COVER.designer, address="a@example.com")
    now, expert = datetime.now(UTC), signing.Capacity(expert_certificate="1234")
    signed = signing.sign(unsigned, "designer", person, "sv", now)
    draft = render_draft(wall, "en", replace(COVER, logo=logo("CMYK", "JPEG")))
    return {
        "draft": draft,
        "brief": render_draft(shelter, "sv", replace(cover, is_brief=True)),
        "signed": signed,
        "approved": signing.sign(signed, "reviewer", person, "sv", now, capacity=expert),
        MUST_FAIL: draft.replace(b"/Interpolate false", b"/Interpolate true "),
    }


def broken_rules(files: dict[str, bytes]) -> dict[str, list[str]]:
    search = os.pathsep.join([str(VERAPDF / "bin"), os.environ["PATH"]])  # it has its own Java
    with TemporaryDirectory() as folder:
        for name, pdf in files.items():
            Path(folder, f"{name}.pdf").write_bytes(pdf)
        done = subprocess.run(
            ["verapdf", "--flavour", "3b", "--format", "json", folder],
            env=os.environ | {"PATH": search},
            stdout=subprocess.PIPE,
            check=False,
        )
    found = {}
    for job in json.loads(done.stdout)["report"]["jobs"]:
        [result] = job["validationResult"]
        rules = [
            f"{each['clause']} {each['description']}" for each in result["details"]["ruleSummaries"]
        ]
        name = Path(job["itemDetails"]["name"]).stem
        found[name] = [] if result["compliant"] else rules or ["not compliant"]
    return found


def main() -> int:
    files = reports()
    found = broken_rules(files)
    for name in files:
        expected = " (as it must, to show that the check can fail)" * (name == MUST_FAIL)
        print(f"{name}: {'fails' if found[name] else 'passes'}{expected}", *found[name], sep="\n  ")
    return 0 if [name for name in files if found[name]] == [MUST_FAIL] else 1


if __name__ == "__main__":
    sys.exit(main())
