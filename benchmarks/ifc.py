"""Writing the IFC model against writing the DXF drawings. Run as `python -m benchmarks.ifc`."""

import sys
from functools import partial

from benchmarks.real_shelter import box_for_120
from benchmarks.timing import fastest, verdict
from calculations.documents.exporting import drawings_file, model_file
from calculations.figures.title_block import TitleBlock
from calculations.kinds import calculate


def main() -> int:
    exports = calculate(box_for_120()).appendix().exports()
    write = partial(model_file, exports, TitleBlock(), "sv")
    ifc, dxf = fastest(write, partial(drawings_file, exports, [], "sv"), rounds=3)
    bars = sum(row[2] for each in exports["model"]["bars"] for row in each["rows"])
    print(f"The box for 120: {bars} bars, {len(write()) / 1e6:.2f} MB, {ifc:.2f} s")
    return 0 if verdict("IFC over DXF", ifc / dxf, most=1) else 1


if __name__ == "__main__":
    sys.exit(main())
