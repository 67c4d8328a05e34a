using System.Xml.Linq;

namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// The entities that a sketch takes from other shapes. From 1.0 on the document has them; before, it has only the
/// links, each of which gives one entity.
/// </summary>
internal sealed class OutsideGeometry(FreeCadDocument document, DocumentObject sketch)
{
    private readonly Pose toSketch = sketch.Placement.Inverse;

    /// <summary>In the order by which constraints refer to them.</summary>
    public List<OutsideFigure> Read()
    {
        var links = sketch.Links("ExternalGeometry");
        var images = links.SelectMany(Project).ToList();

        // The first two are the sketch's axes.
        var stored = sketch.Content("ExternalGeo")?.Elements("Geometry").Skip(2).ToList() ?? [];
        return stored.Count > 0
            ? [.. stored.Select(Traced)]
            :
            [
                .. images.Select(
                    (image, i) => image with { Figure = image.Figure with { Id = $"e{i + 1}", IsConstruction = true } }
                ),
            ];

        OutsideFigure Traced(XElement entry, int place)
        {
            const int Defining = 1,
                FrozenOrDetached = 2 | 4;
            var figure = SketchGeometry.Read($"e{place + 1}", entry) with
            {
                IsConstruction = (entry.Whole("flags") & Defining) == 0,
            };
            if ((entry.Whole("flags") & FrozenOrDetached) != 0)
                return new OutsideFigure(figure, null);
            var owner = links.Find(link => link.Target.Name == entry.Text("ref").Split('.')[0]);
            var image = images
                .Where(image => image.Figure.IsImageOf(figure))
                .MinBy(image =>
                    image.Link == links.ElementAtOrDefault(place) ? 0
                    : image.Link!.Target == owner?.Target ? 1
                    : 2
                );
            return image is null
                ? new OutsideFigure(figure, owner is null ? null : new ElementLink(owner.Target))
                : image with
                {
                    Figure = figure,
                };
        }
    }

    private IEnumerable<OutsideFigure> Project(ElementLink link)
    {
        var target = link.Target;
        if (target.IsDatumPoint || target.Type == "App::Point")
            return [new(SketchFigure.Point("", toSketch.Apply(target.Placement.Origin)), link)];
        if (target.IsDatumLine || target.Type == "App::Line")
        {
            var (point, way) = LinkedGeometry.LineOf(document, link);
            return [new(Line(toSketch.Apply(point), toSketch.Turn(way)), link)];
        }

        if (target.IsDatumPlane || target.IsOfOrigin || (link.IsFace && !sketch.Has("ExternalGeo")))
        {
            var (point, normal) = LinkedGeometry.PlaneOf(document, link);
            var across = toSketch.Turn(normal);
            var foot = across.Dot(toSketch.Apply(point)) / across.Flat.Dot(across.Flat) * across.Flat;
            return [new(Line(foot, across.Cross(Xyz.UnitZ)), link)];
        }

        if (link.Element is ['?', ..] && sketch.Has("ExternalGeo"))
            return [];
        var shape = ElementNames.ShapeOf(link);
        if (link.IsVertex && shape.Vertex(link.Element) is var corner)
            return [new(SketchFigure.Point("", toSketch.Apply(corner)), link) { Corner = corner }];
        var edges =
            link.IsFace ? shape.Face(link.Element).Edges
            : link.Element == "" ? shape.Edges
            : [shape.Edge(link.Element)];
        return edges
            .Where(edge => edge.HasCurve)
            .Select(edge => new OutsideFigure(SketchFigure.Projected("", edge, toSketch), link, edge));

        static SketchFigure Line(Xyz point, Xyz way) =>
            way.Flat.Length < 1e-7
                ? SketchFigure.Point("", point)
                : new SketchFigure("", "line")
                {
                    From = point.Flat - 10 * way.Flat.Unit,
                    To = point.Flat + 10 * way.Flat.Unit,
                };
    }
}
