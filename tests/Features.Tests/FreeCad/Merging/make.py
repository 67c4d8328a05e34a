"""Makes the documents of this folder: a plate, and that plate after each of some edits. Run `freecadcmd make.py` here."""
import FreeCAD
import Part
from FreeCAD import Vector
from Sketcher import Constraint

WIDTH, DEPTH = 9, 10


def sketch_at(document, height):
    sketch = document.Body.newObject("Sketcher::SketchObject", "Sketch")
    sketch.AttachmentSupport = [(document.XY_Plane, "")]
    sketch.MapMode = "FlatFace"
    sketch.AttachmentOffset = FreeCAD.Placement(Vector(0, 0, height), FreeCAD.Rotation())
    return sketch


def add_circle(sketch, x, y, radius):
    circle = sketch.addGeometry(Part.Circle(Vector(x, y, 0), Vector(0, 0, 1), radius))
    return sketch.addConstraint(Constraint("Radius", circle, radius))


def plate(document):
    document.addObject("PartDesign::Body", "Body")
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "10")
    sheet.setAlias("A1", "high")
    sketch = sketch_at(document, 0)
    corners = [Vector(0, 0, 0), Vector(40, 0, 0), Vector(40, 20, 0), Vector(0, 20, 0)]
    sketch.addGeometry([Part.LineSegment(corners[i - 1], corners[i % 4]) for i in range(1, 5)])
    sketch.addConstraint([Constraint("Coincident", i, 2, (i + 1) % 4, 1) for i in range(4)])
    sketch.addConstraint([Constraint("Vertical" if i % 2 else "Horizontal", i) for i in range(4)])
    sketch.addConstraint(Constraint("Coincident", 0, 1, -1, 1))
    sketch.addConstraint([Constraint("DistanceX", 0, 1, 0, 2, 40), Constraint("DistanceY", 1, 1, 1, 2, 20)])
    document.recompute()
    pad = document.Body.newObject("PartDesign::Pad", "Pad")
    pad.Profile = sketch
    pad.setExpression("Length", "Sheet.high")


def pocket(document, x, y, radius):
    sketch = sketch_at(document, 20)
    add_circle(sketch, x, y, radius)
    document.recompute()
    cut = document.Body.newObject("PartDesign::Pocket", "Pocket")
    cut.Profile = sketch
    cut.Type = "ThroughAll"


def fillet(document):
    tip = document.Body.Tip
    number = next(i for i, edge in enumerate(tip.Shape.Edges, 1) if edge.CenterOfMass.isEqual(Vector(20, 20, 10), 1e-6))
    blend = document.Body.newObject("PartDesign::Fillet", "Fillet")
    blend.Base = (tip, [f"Edge{number}"])
    blend.Radius = 2


def driven_bore(document):
    document.Sketch.setExpression(f"Constraints[{add_circle(document.Sketch, 30, 10, 2)}]", "Sheet.high / 5")


def cut_corner(document):
    document.Sketch.fillet(0, 1, Vector(38, 0, 0), Vector(40, 2, 0), 3, True, True)


def dimension(number, value):
    return lambda document: document.Sketch.setDatum(number, FreeCAD.Units.Quantity(f"{value} mm"))


EDITS = {
    "left-pocket": lambda document: pocket(document, 10, 10, 3),
    "right-pocket": lambda document: pocket(document, 30, 10, 2),
    "near-pocket": lambda document: pocket(document, 12, 10, 2),
    "notch": lambda document: pocket(document, 0, 0, 4),
    "fillet": fillet,
    "cut-corner": cut_corner,
    "wide": dimension(WIDTH, 50),
    "wider": dimension(WIDTH, 60),
    "deep": dimension(DEPTH, 30),
    "left-bore": lambda document: add_circle(document.Sketch, 10, 10, 3),
    "driven-bore": driven_bore,
    "high": lambda document: document.Sheet.set("A1", "12"),
    "note": lambda document: document.Sheet.set("B2", "a <note> & more"),
    "no-pad": lambda document: (document.Body.removeObject(document.Pad), document.removeObject("Pad")),
}


def save(document, change, name):
    change(document)
    document.recompute()
    document.saveCopy(f"{name}.FCStd")
    FreeCAD.closeDocument(document.Name)


save(FreeCAD.newDocument("plate"), plate, "plate")
for label, edit in EDITS.items():
    save(FreeCAD.openDocument("plate.FCStd"), edit, label)
