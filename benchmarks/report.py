"""The report of D03-101 against WeasyPrint's time for the same pages as plain text.

The baseline is the report's own HTML and styles with every formula as one run of plain text, no
figures and no gauges, written as an ordinary PDF. Only WeasyPrint is timed for it. The report is
timed from the document to the finished PDF/A. Each figure is the least CPU time of interleaved runs.

The brief report is timed against the full one.

    python -m benchmarks.report [runs]
"""

import gc
import re
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import replace

from calculations.documents import examples, write_document
from calculations.kinds import calculate
from projects.reports import Cover, Rendered, content, pdf, render_report
from projects.reports.rendering import rare_garbage_collection

RUNS = 3
MOST_TIMES_PLAIN = 1.5
MOST_SHARE_BRIEF = 1 / 3
MOST_MEGABYTES = 500

DOCUMENT = examples()["d03-101"].document
COVER = Cover(firm_name="Byrån AB", document_number="K-001", revision="A", designer="Designer One")


def report(*, is_brief: bool = False, has_sheets: bool = True) -> Rendered:
    result, cover = calculate(DOCUMENT), replace(COVER, is_brief=is_brief)
    if not has_sheets and result.appendix:
        appendix = replace(result.appendix(), exports=dict)
        result = replace(result, appendix=lambda: appendix)
    return render_report(result, write_document(DOCUMENT), cover, "sv")


def plain_html() -> str:
    html = content.report_html(calculate(DOCUMENT), DOCUMENT, COVER, "sv")
    html = re.sub(r'<svg.*?</svg>|<div class="bar">.*?</div></div>', "", html, flags=re.DOTALL)
    first_pages, heading, rest = html.partition("<h1")
    rest = rest.replace('<span class="den">', "/").replace("<br>", " ")
    return first_pages + heading + re.sub(r"</?(span|sub|sup)\b[^>]*>", "", rest)


def seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6


def main() -> int:
    rendered = report()
    megabytes = peak_megabytes()
    plain = plain_html()
    works: list[Callable[[], object]] = [
        report,
        lambda: report(has_sheets=False),
        lambda: pdf.lay_out(plain).write_pdf(),
        rare_garbage_collection()(lambda: pdf.lay_out(plain).write_pdf()),
        lambda: report(is_brief=True),
    ]
    runs = [
        [seconds(work) for work in works] for _ in range(int(sys.argv[1]) if sys.argv[1:] else RUNS)
    ]
    ours, bare, baseline, tuned, brief = map(min, zip(*runs, strict=True))
    ratio = ours / baseline
    holds = ratio <= MOST_TIMES_PLAIN and brief / ours <= MOST_SHARE_BRIEF
    holds = holds and megabytes <= MOST_MEGABYTES
    print(f"report, {rendered.page_count} pages: {ours:.2f} s")
    print(f"as plain text: {baseline:.2f} s; ratio {ratio:.2f} (at most {MOST_TIMES_PLAIN:g})")
    print(f"without its drawing sheets: {bare:.2f} s; ratio {bare / baseline:.2f} (no target)")
    print(f"plain text with our garbage collection: {tuned:.2f} s; ratio {ours / tuned:.2f}")
    print(f"brief report: {brief:.2f} s; share {brief / ours:.2f} (at most {MOST_SHARE_BRIEF:.2f})")
    print(f"peak memory of the process: {megabytes:.0f} MB (at most {MOST_MEGABYTES})")
    print("holds" if holds else "MISSED")
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
