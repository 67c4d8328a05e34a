"""Run by ./run, which builds what this expects in out/."""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

OUT, ROOT = Path(__file__).resolve().parent / "out", Path(__file__).resolve().parents[2]
PARTS = [*sorted((ROOT / "examples").glob("*.json")), ROOT / "bench" / "workloads" / "block-150.csg"]
BLENDS = json.loads((OUT.parent / "blends.json").read_text())
VALIDATE = """require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync(process.argv[1])))
    .then(report => console.log(report.issues.numErrors + report.issues.numWarnings))"""
BESIDE = {
    "parts/lid.scad": "module lid(size) { cylinder(1, size, size); }",
    "heights.dat": "1 2 3\n2 5 2\n3 2 1\n",
    "ring.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="20mm" height="20mm" viewBox="0 0 20 20">'
                '<path d="M1 1H19V15H1Z M5 5V9H9V5Z"/></svg>',
}
SOURCES = {
    "library": "use <parts/lid.scad>\nsize = 1; lid(size);",
    "text": 'difference() { cube([40, 12, 2]); translate([1, 2, 1]) linear_extrude(2) text("Maß \\"8\\"", size = 7); }',
    "surface": 'surface("heights.dat", center = true);',
    "svg": 'linear_extrude(2, twist = 20) offset(0.5) import("ring.svg");',
    "dxf": 'rotate_extrude() import("cut.dxf");',
    "mesh": 'intersection() { import("bracket.stl"); cube(30); }',
    "section": 'linear_extrude(1) import("bracket.svg");',
}


def run(*words: object) -> str:
    return subprocess.run(list(map(str, words)), check=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True).stdout


def fh(*words: object) -> dict:
    return json.loads(run(OUT / "fh" / "fh", *words, "--json"))


def rendered(source: str, *options: str) -> float:
    """The volume of what OpenSCAD renders."""
    Path("source.scad").write_text(source)
    run("openscad", "-o", "rendered.stl", *options, "source.scad")
    points = [[*map(float, line.split()[1:])] for line in Path("rendered.stl").read_text().splitlines() if "vertex" in line]
    triangles = zip(points[0::3], points[1::3], points[2::3])
    return sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for a, b, c in triangles for i in range(3)) / 6


def report(what: str, theirs: float, ours: float, tolerance: float) -> bool:
    agrees = abs(theirs - ours) <= tolerance * ours
    print(f"{what:44}{theirs:16.9g}{ours:16.9g}  {'ok' if agrees else 'DIFFERS'}", flush=True)
    return agrees


def read_step(name: str, *options: str) -> tuple[float, float, float]:
    """What Open CASCADE finds in a design's STEP file: its valid solids, its faces and its volume."""
    fh("export", name, "-o", f"{name}.step", *options)
    valid, solids, faces, volume = map(float, run(OUT / "read_step", f"{name}.step").split()[-4:])
    return valid * solids, faces, volume


def true_shape(name: str, expected_solids: int) -> list[bool]:
    solids, _, volume = read_step(name)
    return [
        report(f"{name}: valid true solids", solids, expected_solids, 0),
        report(f"{name}: their volume", volume, fh("measure", name)["true"]["volume"], 1e-6),
    ]


def blend(part: dict) -> list[bool]:
    """The volumes and faces in blends.json are those of Open CASCADE's own fillets and shells."""
    name, is_faceted = part["name"], part.get("faceted", False)
    Path(f"{name}.json").write_text(json.dumps({"deviation": 0.01, "features": part["features"]}))
    fh("import", f"{name}.json")
    solids, faces, volume = read_step(name)
    return [
        report(f"{name}: valid solids", solids, 1, 0),
        report(f"{name}: volume", volume, part["volume"], 2e-3 if is_faceted else 1e-5),
        is_faceted or report(f"{name}: faces", faces, part["faces"], 0.2),
    ]


def exports(part: Path) -> list[bool]:
    name, result = part.stem, fh("import", part)["result"]
    for extension in ("glb", "stl", "3mf", "csg", "svg"):
        fh("export", name, "-o", f"{name}.{extension}")
    solids, _, volume = read_step(name, "--faceted")
    sources = {"stl": f'import("{name}.stl");', "3mf": f'import("{name}.3mf");', "csg": Path(f"{name}.csg").read_text()}
    return [
        report(f"{name}: valid solids in Open CASCADE", solids, result["solids"], 0),
        report(f"{name}: their volume", volume, result["volume"], 1e-9),
        *(true_shape(name, result["solids"]) if part.suffix == ".json" else []),
        report(f"{name}: faults of the .glb", float(run("node", "-e", VALIDATE, f"{name}.glb")), 0, 0),
        *(report(f"{name}: .{kind} in OpenSCAD", rendered(source), result["volume"], 2e-5) for kind, source in sources.items()),
    ]


def imports() -> list[bool]:
    for name, text in BESIDE.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    Path("cut.scad").write_text("translate([9, 0]) circle(3);")
    run("openscad", "-o", "cut.dxf", "cut.scad")
    return [
        report(f".scad with {name}", rendered(source, "-D", "size=4"),
               fh("import", "source.scad", "--design", name, "-D", "size=4")["result"]["volume"], 2e-4)
        for name, source in SOURCES.items()
    ]


with tempfile.TemporaryDirectory(prefix="fh größe ") as folder:
    os.chdir(folder)
    os.environ.update(FH_DATA=str(OUT / "data" / Path(folder).name), NODE_PATH=str(OUT / "node_modules"))
    print(f"{'':44}{'theirs':>16}{'ours':>16}")
    sys.exit(not all([*(agrees for part in PARTS for agrees in exports(part)),
                      *(agrees for part in BLENDS for agrees in blend(part)), *imports()]))
