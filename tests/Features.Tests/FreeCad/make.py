"""Makes the documents in this folder, and `edits.json`: FreeCAD's volume of each solid, before and after some edits.

Run it here with FreeCAD 1.1: `freecadcmd make.py`. The tests need only what it leaves.
"""

import json
import math
import os
import zipfile

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector
from Sketcher import Constraint

EDITS = []


class Document:
    def __init__(self, name):
        self.name, self.inner, self.edits = name, FreeCAD.newDocument(name), []

    def add(self, kind, name, holder=None, **properties):
        item = holder.newObject(kind, name) if holder else self.inner.addObject(kind, name)
        for key, value in properties.items():
            if isinstance(value, str) and value.startswith("="):
                item.setExpression(key, value[1:])
            else:
                setattr(item, key, value)
        self.inner.recompute()
        return item

    def sheet(self, **cells):
        sheet = self.add("Spreadsheet::Sheet", "Sizes")
        for row, (alias, content) in enumerate(cells.items(), 1):
            sheet.set(f"B{row}", content)
            sheet.setAlias(f"B{row}", alias)
        self.inner.recompute()
        return sheet

    def edit(self, solid, ours, item, key, value):
        """`ours` is a feature and its field, or a parameter. `key` is a property, a cell or a constraint's name."""
        self.edits.append((solid, ours, item, key, value))

    def save(self, name=None):
        self.inner.recompute()
        broken = [item.Name for item in self.inner.Objects if "Invalid" in item.State]
        assert not broken, broken
        self.inner.saveCopy(os.path.abspath("whole.FCStd"))
        with zipfile.ZipFile("whole.FCStd") as whole, zipfile.ZipFile(f"{name or self.name}.FCStd", "w") as lean:
            for part in whole.namelist():
                if part == "Document.xml" or ".Shape.b" in part or ".InternalShape.b" in part or "Edges" in part:
                    lean.writestr(zipfile.ZipInfo(part), whole.read(part), zipfile.ZIP_DEFLATED, 9)
        os.remove("whole.FCStd")

    def finish(self):
        self.save()
        for solid, ours, item, key, value in self.edits:
            before = solid.Shape.Volume
            old = self.change(item, key, value)
            assert solid.Shape.isValid() and not any("Invalid" in each.State for each in self.inner.Objects), ours
            EDITS.append(
                {
                    "file": self.name,
                    "body": solid.Name,
                    "edit": ours,
                    "value": value,
                    "before": round(before, 4),
                    "after": round(solid.Shape.Volume, 4),
                    "area": round(solid.Shape.Area, 4),
                }
            )
            self.change(item, key, old)

    def change(self, item, key, value):
        bases = [(each, each.Base) for each in self.inner.Objects if each.isDerivedFrom("PartDesign::DressUp")]
        if item.TypeId == "Spreadsheet::Sheet":
            old = item.getContents(item.getCellFromAlias(key))
            item.set(item.getCellFromAlias(key), str(value))
        elif item.TypeId == "Sketcher::SketchObject":
            old = item.getDatum(key).Value
            item.setDatum(key, value)
        else:
            old = getattr(item, key)
            setattr(item, key, value)
        self.inner.recompute()
        for each, base in bases:  # FreeCAD loses some edges, though these edits keep their numbers.
            each.Base = base
        self.inner.recompute()
        return old


class Body:
    """Its members' names start with its own, so that they do not depend on the other Bodies."""

    def __init__(self, document, name):
        self.document, self.inner = document, document.add("PartDesign::Body", name)

    def add(self, kind, name=None, **properties):
        item = self.document.add(f"PartDesign::{kind}", self.inner.Name + (name or kind), self.inner, **properties)
        if item.isDerivedFrom("PartDesign::Feature"):
            self.inner.Tip = item
            self.document.inner.recompute()
        return item

    def origin(self, role):
        return next(item for item in self.inner.Origin.OriginFeatures if item.Role == role), [""]

    def sketch(self, support="XY_Plane", offset=0, name="Sketch", mode="FlatFace"):
        support = self.origin(support) if isinstance(support, str) else support
        return self.document.add(
            "Sketcher::SketchObject",
            self.inner.Name + name,
            self.inner,
            AttachmentSupport=[support],
            MapMode=mode,
            AttachmentOffset=Placement(Vector(0, 0, offset), Rotation()),
        )

    def block(self, width=40, depth=30, height=10, **properties):
        self.outline = rectangle(self.sketch(), 0, 0, width, depth)
        return self.add("Pad", Profile=self.outline, Length=height, **properties)

    def edit(self, item, field, key, value):
        self.document.edit(self.inner, f"{item.Name} {field}", item, key, value)

    def widen(self, value):
        self.edit(self.outline, "constraints.width.value", "width", value)


def at(item, kind, *points):
    """The faces, edges or vertices of an object that pass through some points."""
    elements = getattr(item.Shape, {"Vertex": "Vertexes"}.get(kind, kind + "s"))
    return item, [
        kind + str(1 + min(range(len(elements)), key=lambda i: elements[i].distToShape(Part.Vertex(*point))[0]))
        for point in points
    ]


def dimension(sketch, name, *arguments):
    index = sketch.addConstraint(Constraint(*arguments))
    if name and name not in [constraint.Name for constraint in sketch.Constraints]:
        sketch.renameConstraint(index, name)


def polygon(sketch, *corners, closed=True):
    ends = list(zip(corners, corners[1:] + corners[:1]))[: None if closed else -1]
    lines = [sketch.addGeometry(Part.LineSegment(Vector(*a, 0), Vector(*b, 0))) for a, b in ends]
    for line, following in list(zip(lines, lines[1:] + lines[:1]))[: None if closed else -1]:
        sketch.addConstraint(Constraint("Coincident", line, 2, following, 1))
    return lines


def rectangle(sketch, x, y, width, depth):
    lines = polygon(sketch, (x, y), (x + width, y), (x + width, y + depth), (x, y + depth))
    for line, way in zip(lines, ["Horizontal", "Vertical"] * 2):
        sketch.addConstraint(Constraint(way, line))
    dimension(sketch, "left", "DistanceX", -1, 1, lines[0], 1, x)
    dimension(sketch, "", "DistanceY", -1, 1, lines[0], 1, y)
    dimension(sketch, "width", "Distance", lines[0], width)
    dimension(sketch, "depth", "Distance", lines[1], depth)
    sketch.Document.recompute()
    return sketch


def circle(sketch, point, radius, is_placed=True):
    """The centre is given in the Body's coordinates."""
    x, y, _ = sketch.Placement.inverse().multVec(Vector(*point))
    index = sketch.addGeometry(Part.Circle(Vector(x, y, 0), Vector(0, 0, 1), radius))
    dimension(sketch, "radius", "Radius", index, radius)
    if is_placed:
        dimension(sketch, "x", "DistanceX", -1, 1, index, 3, x)
        dimension(sketch, "y", "DistanceY", -1, 1, index, 3, y)
    sketch.Document.recompute()
    return sketch


def bracket():
    """A plate with a boss, a hole and rounded corners, sized by a spreadsheet. It is saved three times."""
    document = Document("bracket")
    sheet = document.sheet(plate="=4 mm", bore="=0.25 in", title="bracket")
    body = Body(document, "Bracket")
    pad = body.block(Label="Base plate")
    pad.setExpression("Length", "Sizes.plate")
    document.inner.recompute()
    boss = body.add(
        "Pad",
        "Boss",
        Profile=circle(body.sketch(at(pad, "Face", (5, 5, 4)), name="Ring"), (20, 15, 0), 8),
        Length="=BracketPad.Length * 2",
    )
    centre = circle(body.sketch(at(boss, "Face", (20, 15, 12)), name="Centre"), (20, 15, 0), 1)
    hole = body.add("Hole", Profile=centre, Diameter="=<<Sizes>>.bore", DepthType="ThroughAll")
    body.add("Fillet", Base=at(hole, "Edge", (0, 0, 2), (40, 0, 2)), Radius=3)
    body.widen(50)
    document.edit(body.inner, "plate", sheet, "plate", 6)
    document.finish()
    document.change(body.outline, "width", 50)
    document.save("bracket-wider")
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document").SetBool("SaveBinaryBrep", True)
    document.save("bracket-binary")
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document").SetBool("SaveBinaryBrep", False)


def extents():
    document = Document("extents")
    body = Body(document, "Side")
    pad = body.block(SideType="Symmetric")
    body.add("Pocket", Profile=circle(body.sketch(at(pad, "Face", (40, 9, 0)), name="Eye"), (40, 15, 0), 4.5), Length=8)
    body.edit(pad, "height", "Length", 20)
    body.widen(45)

    body = Body(document, "Two")
    pad = body.block(SideType="Two sides", Length2=3, TaperAngle=-5, TaperAngle2=2, Reversed=True)
    body.add("Pocket", Profile=circle(body.sketch(name="Eye"), (9, 9, 0), 3), Type="ThroughAll", SideType="Symmetric")
    body.edit(pad, "height", "Length", 12)

    body = Body(document, "Up")
    pad = body.block()
    top = at(pad, "Face", (5, 5, 10))
    body.add(
        "Pad", "First", Profile=circle(body.sketch(offset=30, name="A"), (9, 9, 0), 3), Type="UpToFirst", Reversed=True
    )
    body.add("Pad", "Last", Profile=rectangle(body.sketch(offset=-8, name="B"), 35, 5, 3, 3), Type="UpToLast")
    body.add(
        "Pocket",
        Profile=circle(body.sketch(name="C"), (25, 20, 0), 3),
        Type="UpToFace",
        UpToFace=top,
        Offset=-2,
        Reversed=True,
    )
    body.edit(pad, "height", "Length", 14)

    body = Body(document, "Slant")
    pad = body.block(UseCustomVector=True, Direction=Vector(1, 0, 2), AlongSketchNormal=False)
    body.widen(20)
    body.edit(pad, "height", "Length", 12)

    body = Body(document, "Face")
    pad = body.block()
    body.add("Pad", "More", Profile=at(pad, "Face", (40, 5, 5)), Length=6)
    body.edit(pad, "height", "Length", 12)

    body = Body(document, "Datum")
    pad = body.block()
    plane = body.add(
        "Plane",
        AttachmentSupport=[at(pad, "Face", (5, 5, 10))],
        MapMode="FlatFace",
        AttachmentOffset=Placement(Vector(0, 0, 4), Rotation(Vector(1, 0, 0), 10)),
    )
    body.add("Pocket", Profile=rectangle(body.sketch((plane, [""]), name="Slot"), 5, 5, 10, 10), Length=9)
    body.inner.Placement = Placement(Vector(5, 60, 7), Rotation(Vector(1, 2, 3), 40))
    body.edit(pad, "height", "Length", 3)

    body = Body(document, "Tip")
    pad = body.block()
    body.add("Pocket", "Off", Profile=circle(body.sketch(offset=10, name="A"), (9, 9, 0), 3), Length=2, Suppressed=True)
    kept = body.add("Pocket", Profile=circle(body.sketch(offset=10, name="B"), (20, 9, 0), 3), Length=2)
    body.add("Fillet", Base=at(kept, "Edge", (0, 0, 5)), Radius=4)
    body.inner.Tip = kept
    body.edit(pad, "height", "Length", 9)
    document.finish()


def sketches():
    document = Document("sketches")
    body = Body(document, "Outside")
    pad = body.block()
    sketch = body.sketch(at(pad, "Face", (5, 5, 10)), name="Step")
    for kind, point in [("Edge", (40, 9, 10)), ("Vertex", (0, 30, 10))]:
        sketch.addExternal(pad.Name, at(pad, kind, point)[1][0])
    polygon(sketch, (40, 5), (0, 30), (10, 5))
    sketch.addConstraint(
        [
            Constraint("PointOnObject", 0, 1, -3),
            Constraint("Coincident", 0, 2, -4, 1),
            Constraint("Horizontal", 2),
            Constraint("DistanceY", 2, 1, 5),
            Constraint("DistanceX", 2, 1, 10),
        ]
    )
    body.add("Pocket", Profile=sketch, Length=4)
    body.widen(60)

    body = Body(document, "Joined")
    pad = body.block()
    upper = body.add("Pad", "Upper", Profile=at(pad, "Face", (5, 5, 10)), Length=5, Refine=True)
    sketch = body.sketch(at(upper, "Face", (5, 0, 5)), name="Notch")
    sketch.addExternal(upper.Name, at(upper, "Edge", (40, 0, 5))[1][0])
    polygon(sketch, (40, 0), (40, 15), (30, 8))
    sketch.addConstraint(
        [
            Constraint("Coincident", 0, 1, -3, 1),
            Constraint("Coincident", 0, 2, -3, 2),
            Constraint("DistanceX", 1, 2, 30),
            Constraint("DistanceY", 1, 2, 8),
        ]
    )
    notch = body.add("Pocket", Profile=sketch, Length=4)
    body.add("Pad", "Side", Profile=at(notch, "Face", (0, 5, 5)), Length=2)
    body.edit(pad, "height", "Length", 13)

    body = Body(document, "Copied")
    body.outline = circle(body.sketch(), (0, 0, 0), 10)
    body.add("Pad", Profile=body.outline, Length=3)
    sketch = body.sketch(name="Rim")
    sketch.addExternal(body.outline.Name, "Edge1")
    sketch.addGeometry(Part.Circle(Vector(), Vector(0, 0, 1), 10))
    sketch.addConstraint([Constraint("Coincident", 0, 3, -3, 3), Constraint("Equal", 0, -3)])
    body.add("Pad", "Wall", Profile=circle(sketch, (0, 0, 0), 7), Length=9)
    body.edit(body.outline, "constraints.radius.value", "radius", 12)

    body = Body(document, "Slot")
    sketch = body.outline = body.sketch()
    sketch.addGeometry(
        [
            Part.ArcOfCircle(Part.Circle(Vector(), Vector(0, 0, 1), 5), math.pi / 2, 3 * math.pi / 2),
            Part.LineSegment(Vector(0, -5, 0), Vector(20, -5, 0)),
            Part.ArcOfCircle(Part.Circle(Vector(20, 0, 0), Vector(0, 0, -1), 5), math.pi / 2, 3 * math.pi / 2),
            Part.LineSegment(Vector(20, 5, 0), Vector(0, 5, 0)),
        ]
    )
    sketch.addConstraint(
        [Constraint("Tangent", i, 2, (i + 1) % 4, 1) for i in range(4)]
        + [
            Constraint("Equal", 0, 2),
            Constraint("Coincident", 0, 3, -1, 1),
            Constraint("Diameter", 0, 10),
            Constraint("Angle", -1, 1, 1, 1, math.radians(20)),
        ]
    )
    dimension(sketch, "width", "Distance", 0, 3, 2, 3, 20)
    body.add("Pad", Profile=sketch, Length=3)
    body.widen(30)

    body = Body(document, "Curves")
    sketch = body.sketch()
    sketch.addGeometry(Part.Ellipse(Vector(20, 5, 0), Vector(-2, 8, 0), Vector()))
    sketch.exposeInternalGeometry(0)
    for is_closed, poles in [
        (True, [(-8, -3), (-2, -3), (-1, 2), (-5, 4), (-9, 1)]),
        (False, [(3, 0), (5, 5), (9, 6), (11, 1)]),
    ]:
        spline = Part.BSplineCurve()
        spline.buildFromPoles([Vector(*pole, 0) for pole in poles], is_closed, 3)
        sketch.exposeInternalGeometry(sketch.addGeometry(spline))
    polygon(sketch, (11, 1), (3, 0), closed=False)
    body.edit(body.add("Pad", Profile=sketch, Length=3), "height", "Length", 5)

    body = Body(document, "Bound")
    binder = body.add("SubShapeBinder", Support=[(document.inner.Copied, ["CopiedSketch."])])
    body.edit(body.add("Pad", Profile=binder, Length=2, Reversed=True), "height", "Length", 5)

    body = Body(document, "Varied")
    sizes = document.add("App::VarSet", "VarSet")
    sizes.addProperty("App::PropertyLength", "Height").Height = 8
    pad = body.block()
    pad.setExpression("Length", "VarSet.Height > 10 mm ? VarSet.Height / 2 : VarSet.Height + 1 cm * sin(30 deg)")
    body.outline.setExpression("Constraints.depth", ".Constraints.width / 2")
    document.edit(body.inner, "Height", sizes, "Height", 12)
    body.widen(50)
    document.finish()


def turned():
    document = Document("turned")
    body = Body(document, "Wheel")
    body.outline = rectangle(body.sketch("XZ_Plane"), 5, 0, 15, 8)
    body.add("Revolution", Profile=body.outline, ReferenceAxis=(body.outline, ["V_Axis"]), Angle=270)
    body.add(
        "Groove",
        Profile=circle(body.sketch("XZ_Plane", name="Cord"), (20, 0, 4), 2),
        ReferenceAxis=body.origin("Z_Axis"),
        Angle=100,
        Reversed=False,
    )
    body.widen(14)

    body = Body(document, "Hinge")
    body.outline = rectangle(body.sketch(), 5, 0, 6, 8)
    body.add("Revolution", Profile=body.outline, ReferenceAxis=(body.outline, ["Edge2"]), Angle=90, Midplane=True)
    body.widen(9)

    body = Body(document, "Holes")
    pad = body.block()
    heads = [
        {},
        {"HoleCutType": "Counterbore", "HoleCutDiameter": 6, "HoleCutDepth": 2},
        {"HoleCutType": "Countersink", "HoleCutDiameter": 6},
        {"DrillForDepth": True},
        {"HoleCutType": "Counterdrill", "HoleCutDiameter": 6, "HoleCutDepth": 2},
        {"Tapered": True, "TaperedAngle": 85},
    ]
    for i, head in enumerate(heads):
        sketch = circle(
            body.sketch(at(pad, "Face", (5, 5, 10)), name="Spot"), (8 + 12 * (i % 3), 8 + 12 * (i // 3), 0), 1
        )
        body.add("Hole", Profile=sketch, Diameter=3, Depth=7, **head)
    body.edit(pad, "height", "Length", 6)

    body = Body(document, "Loft")
    body.outline = rectangle(body.sketch(), 0, 0, 20, 10)
    body.add(
        "AdditiveLoft", Profile=body.outline, Sections=[rectangle(body.sketch(offset=15, name="Top"), 4, 2, 10, 5)]
    )
    body.widen(24)

    body = Body(document, "Pipe")
    path = body.sketch("XZ_Plane", name="Path")
    polygon(path, (0, 0), (0, 10), closed=False)
    path.addGeometry(Part.ArcOfCircle(Part.Circle(Vector(10, 10, 0), Vector(0, 0, 1), 10), math.pi / 2, math.pi))
    body.outline = rectangle(body.sketch(), -2, -2, 4, 4)
    body.add("AdditivePipe", Profile=body.outline, Spine=(path, []))
    body.widen(5)

    body = Body(document, "Bent")
    path = body.sketch("XZ_Plane", name="Path")
    polygon(path, (0, 0), (6, 12), closed=False)
    path.addConstraint([Constraint("Coincident", 0, 1, -1, 1), Constraint("DistanceY", 0, 2, 12)])
    dimension(path, "reach", "DistanceX", 0, 2, 6)
    document.inner.recompute()
    section = rectangle(body.sketch((path, ["Edge1", "Vertex2"]), mode="NormalToEdge"), -1, -2, 3, 4)
    body.add("AdditivePipe", Profile=section, Spine=(path, []))
    body.edit(path, "constraints.reach.value", "reach", 16)

    body = Body(document, "Spigot")
    body.outline = circle(body.sketch(), (5, 0, 0), 10)
    pad = body.add("Pad", Profile=body.outline, Length=3)
    slot = rectangle(body.sketch(at(pad, "Edge", (5, 10, 3)), name="Slot", mode="Concentric"), -2, -2, 20, 4)
    body.add("Pocket", Profile=slot, Length=2)
    body.edit(body.outline, "constraints.x.value", "x", 9)

    body = Body(document, "Spring")
    body.outline = rectangle(body.sketch("XZ_Plane"), 6, 0, 2, 1)
    body.add(
        "AdditiveHelix",
        Profile=body.outline,
        ReferenceAxis=(body.outline, ["V_Axis"]),
        Pitch=4,
        Height=6,
        LeftHanded=True,
    )
    body.widen(3)
    document.finish()


def dressed():
    document = Document("dressed")
    body = Body(document, "Round")
    pad = body.block()
    body.add("Fillet", Base=(pad, ["Edge1"]), UseAllEdges=True, Radius=2)
    body.edit(pad, "height", "Length", 14)

    body = Body(document, "Bevel")
    pad = body.block()
    last = body.add("Chamfer", Base=at(pad, "Face", (5, 5, 10)), ChamferType="Two distances", Size=1, Size2=3)
    body.add("Chamfer", "Foot", Base=at(last, "Edge", (9, 0, 0)), ChamferType="Distance and Angle", Size=2, Angle=30)
    body.widen(50)

    body = Body(document, "Half")
    pad = body.block()
    slot = body.add(
        "Pocket", Profile=rectangle(body.sketch(at(pad, "Face", (5, 5, 10)), name="Slot"), 10, -1, 5, 40), Length=5
    )
    body.add("Fillet", Base=at(slot, "Edge", (30, 0, 10)), Radius=3)
    body.edit(pad, "height", "Length", 14)

    for name, is_inward, join in [("Cup", True, "Intersection"), ("Cover", False, "Arc")]:
        body = Body(document, name)
        pad = body.block()
        body.add("Thickness", Base=at(pad, "Face", (5, 5, 10)), Value=2, Reversed=is_inward, Join=join)
        body.widen(50)

    body = Body(document, "Lean")
    pad = body.block()
    body.add("Draft", Base=at(pad, "Face", (0, 5, 5), (5, 0, 5)), NeutralPlane=at(pad, "Face", (5, 5, 0)), Angle=10)
    body.edit(pad, "height", "Length", 14)

    body = Body(document, "Steep")
    sketch = body.sketch("XZ_Plane")
    polygon(sketch, (0, 0), (20, 0), (20, 10), (1, 10))
    document.inner.recompute()
    pad = body.add("Pad", Profile=sketch, Length=10)
    draft = body.add("Draft", Base=at(pad, "Face", (0.5, -5, 5)), NeutralPlane=body.origin("XY_Plane"), Angle=15)
    draft.touch()  # FreeCAD's first pass takes the plane in the wrong frame.
    body.edit(pad, "height", "Length", 14)
    document.finish()


def repeated():
    document = Document("repeated")
    body = Body(document, "Row")
    pad = body.block()
    boss = body.add(
        "Pad", "Boss", Profile=circle(body.sketch(at(pad, "Face", (5, 5, 10)), name="A"), (5, 5, 0), 3), Length=4
    )
    bore = body.add(
        "Pocket", Profile=circle(body.sketch(at(boss, "Face", (5, 5, 14)), name="B"), (5, 5, 0), 1), Type="ThroughAll"
    )
    body.add("LinearPattern", Originals=[boss, bore], Direction=body.origin("X_Axis"), Length=25, Occurrences=4)
    body.edit(pad, "height", "Length", 14)

    body = Body(document, "Ring")
    body.outline = circle(body.sketch(), (5, 0, 0), 20)
    pad = body.add("Pad", Profile=body.outline, Length=3)
    cut = body.add("Pocket", Profile=rectangle(body.sketch(offset=3, name="Notch"), 20, -2, 20, 4), Length=2)
    body.add("PolarPattern", Originals=[cut], Axis=at(pad, "Edge", (5, 20, 3)), Angle=200, Occurrences=4, Reversed=True)
    body.edit(body.outline, "constraints.x.value", "x", 8)

    body = Body(document, "Twin")
    pad = body.block()
    body.add("Mirrored", Originals=[pad], MirrorPlane=at(pad, "Face", (40, 5, 5)))
    body.widen(50)

    body = Body(document, "Grid")
    pad = body.block()
    sketch = circle(body.sketch(name="Peg"), (5, 5, 0), 2)
    peg = body.add("Pad", "Pin", Profile=sketch, Length=15)
    both = body.add("MultiTransform", Originals=[peg])
    both.Transformations = [
        body.add("LinearPattern", "Along", Direction=(sketch, ["V_Axis"]), Mode="Spacing", Offset=8, Occurrences=3),
        body.add("Mirrored", "Across", MirrorPlane=at(pad, "Face", (5, 5, 10))),
    ]
    body.inner.Tip = both
    body.edit(pad, "height", "Length", 12)
    document.finish()


def primitives():
    document = Document("primitives")
    body = Body(document, "Blocks")
    box = body.add("AdditiveBox", Length=60, Width=30, Height=10)
    top = at(box, "Face", (5, 5, 10))
    shapes = [
        ("AdditiveCylinder", {"Radius": 3, "Angle": 200}),
        ("SubtractiveCone", {"Radius1": 1, "Radius2": 3}),
        ("SubtractiveSphere", {"Radius": 4}),
        ("AdditivePrism", {"Circumradius": 4, "Polygon": 5, "FirstAngle": 10}),
        ("SubtractiveTorus", {"Radius1": 4, "Radius2": 1.5}),
        ("AdditiveWedge", {}),
        ("AdditiveEllipsoid", {"Radius1": 5, "Radius2": 3}),
    ]
    for i, (kind, sizes) in enumerate(shapes):
        offset = Placement(Vector(8 + 14 * (i % 4), 7 + 12 * (i // 4), -1), Rotation())
        body.add(kind, AttachmentSupport=[top], MapMode="FlatFace", AttachmentOffset=offset, **sizes)
    body.edit(box, "size.2", "Height", 12)

    tool = Body(document, "Tool")
    rod = tool.add("AdditiveCylinder", Radius=4, Height=30)
    tool.inner.Placement.Base = Vector(10, 10, -5)
    body = Body(document, "Drilled")
    body.block()
    body.add("Boolean", Group=[tool.inner], Type="Cut")
    body.edit(rod, "radius", "Radius", 6)

    box = document.add("Part::Box", "Box", Length=20, Width=20, Height=8)
    bore = document.add(
        "Part::Cylinder",
        "Bore",
        Radius=3,
        Height=30,
        Placement=Placement(Vector(10, -5, 4), Rotation(Vector(1, 0, 0), -90)),
    )
    cut = document.add(
        "Part::Cut", "Cut", Base=box, Tool=bore, Placement=Placement(Vector(100, 0, 0), Rotation(Vector(0, 0, 1), 30))
    )
    mirrored = document.add("Part::Mirroring", "Mirrored", Source=cut, Base=Vector(80, 0, 0), Normal=Vector(1, 0, 0))
    outline = rectangle(document.add("Sketcher::SketchObject", "Outline"), 50, 5, 60, 3)
    bar = document.add("Part::Extrusion", "Bar", Base=outline, DirMode="Normal", LengthFwd=2, LengthRev=1, Solid=True)
    document.edit(document.add("Part::MultiFuse", "Pair", Shapes=[cut, mirrored, bar]), "Box size.2", box, "Height", 11)

    cube = document.add("Part::Box", "Cube")
    soft = document.add("Part::Fillet", "Soft", Base=cube, Edges=[(1, 2, 2), (7, 2, 2)])
    ball = document.add("Part::Sphere", "Ball", Radius=12, Angle1=10, Angle2=70, Angle3=80)
    document.edit(document.add("Part::Common", "Both", Base=soft, Tool=ball), "Cube size.0", cube, "Length", 8)
    document.finish()


def foreign():
    """A Body with a feature that we have no kind for, between two that we have."""
    document = Document("foreign")
    body = Body(document, "Odd")
    pad = body.block()
    peg = body.add("Pad", "Peg", Profile=rectangle(body.sketch(offset=8, name="Foot"), 5, 5, 4, 4), Length=4)
    body.add("Scaled", Originals=[peg], Factor=2, Occurrences=2, Label="Grown peg")
    body.add(
        "Pocket", Profile=rectangle(body.sketch(at(pad, "Face", (30, 5, 10)), name="Dent"), 25, 5, 10, 10), Length=3
    )
    document.finish()


for make in (bracket, extents, sketches, turned, dressed, repeated, primitives, foreign):
    make()
with open("edits.json", "w") as file:
    file.write("[\n" + ",\n".join(json.dumps(edit) for edit in EDITS) + "\n]\n")
