"""The plan editor's geometry, run in Playwright's own Node, which is quicker than a page."""

import json
import subprocess
from pathlib import Path

import playwright

NODE = next((Path(playwright.__file__).parent / "driver").glob("node*"))
SCENE = """
globalThis.document = {
  documentElement: { lang: "en" },
  createElementNS: () => ({ setAttribute(key, it) { this[key] = it; }, append(it) { this.held = it; } }),
};
const { sceneOf } = await import("./scene.js");
const { movedTo } = await import("./moves.js");
const { drawDimensions } = await import("./dimensions.js");
const sceneFor = (typed, openings = []) => {
  const form = { inner_walls: [], beams: [], columns: [], load_cases: [], openings: ["a"], ...typed };
  const labels = Object.fromEntries([1, 2, 3, 4].map((n) => [`side${n}`, `Side ${n}`]));
  const sketch = { problems: [], walls: [], thickness: 350, step: 50, labels, openings };
  return sceneOf({ sketch, form }, form);
};
"""
ROOM = {"geometry.way": "outline", "geometry.outline_mm": "0; 0\n12000; 0\n12000; 8000\n0; 8000"}


def evaluated(expression, *scene):
    script = f"{SCENE}const scene = sceneFor(...{json.dumps(scene)});"
    script += f"console.log(JSON.stringify({expression}));"
    folder = Path(__file__).parents[2] / "static/js/plan"
    command = [NODE, "--input-type=module", "-e", script]
    return json.loads(subprocess.check_output(command, cwd=folder))


def test_a_column_and_an_inner_wall_take_their_own_piles_along():
    form = ROOM | {
        "foundation": "piles",
        "piles": "on",
        "piles.width_mm": "270",
        "piles.at_mm": "-175; -175\n3000; 3600\n3000; 4400\n6000; 4000\n9000; 4000\n9000; -175",
        "columns": ["a", "b"],
        "columns.a.at_mm": "3000; 4000",
        "columns.b.at_mm": "6000; 4000",
        "inner_walls": ["w"],
        "inner_walls.w.centre_mm": "",
        "inner_walls.w.way": "ends",
        "inner_walls.w.from_mm": "9000; 0",
        "inner_walls.w.to_mm": "9000; 8000",
        "inner_walls.w.thickness_mm": "200",
    }
    form |= {f"columns.{key}.{size}_mm": "400" for key in "ab" for size in ("width", "depth")}
    with_column, with_wall = evaluated(
        """[["columns.a", [3500, 4100]], ["inner_walls.w", [9500, 0]]].map(([id, to]) =>
        movedTo(scene, scene.pieces.find((it) => it.id === id), to).texts["piles.at_mm"])""",
        form,
    )
    before = form["piles.at_mm"]
    assert with_column == before.replace("3000; 3600\n3000; 4400", "3500; 3700\n3500; 4500")
    assert with_wall == before.replace("9000; 4000", "9500; 4000")


def test_a_side_is_named_clear_of_an_opening_in_its_middle():
    door = {
        "wall": "side1",
        "offset": 5500,
        "placings": {"side1": {"width": 1000, "stretches": []}},
    }
    labels = evaluated(
        """drawDimensions({ scale: 0.03, origin: [0, 0] }, scene, null)
        .filter((it) => it.class === "plan-figure").map((it) => [it.held.held, it.transform])""",
        ROOM | {"openings.a.wall": "side1"},
        [door],
    )
    (text, south), _east, (_text, north), _west = labels
    pixels = [float(it.removeprefix("translate(").split(",")[0]) for it in (south, north)]
    assert text.startswith("Side 1")
    assert abs(pixels[0] - 180) > 15 + 2.5 * len(text)  # half the door and half the text
    assert pixels[1] == 180
