using System.Globalization;
using System.Text;
using FeatureHistory.Topology.Geometry;
using FeatureHistory.Topology.Meshing;

namespace FeatureHistory.Projections.Exports;

/// <summary>
/// The boundary of the material and both sides of the sheets, as STL: binary, unless single precision would distort them.
/// </summary>
internal static class StlFile
{
    private const double MostError = 1e-5;

    public static byte[] Write(Part part, IReporter reporter)
    {
        var result = part.Model.Result;
        List<Triangle> solid = [.. result.Triangulate()];
        List<Triangle> sheets = [.. result.TriangulateSheets().SelectMany(t => (Triangle[])[t, new(t.A, t.C, t.B)])];
        if (solid.Count + sheets.Count == 0) reporter.Warn("the result has no face, so the STL has no triangle");
        if (sheets.Count > 0) reporter.Warn("the result has sheets, which the STL shows from both sides and with no thickness");
        if (result.WireLength > 0) reporter.Warn("the result has wires, which an STL cannot hold");

        var (closed, thin) = (Round(solid, coordinate => (float)coordinate), Round(sheets, coordinate => (float)coordinate));
        if (IsClose(VolumeOf(closed), result.Volume) && IsClose(thin.Sum(facet => facet.TwiceArea.Length) / 4, result.SheetArea))
            return Binary([.. closed, .. thin]);
        reporter.Warn("single precision would distort this part, so the STL is written as text");
        return Text(Round([.. solid, .. sheets], coordinate => coordinate));

        static bool IsClose(double rounded, double exact) => Math.Abs(rounded - exact) <= MostError * exact;
    }

    // A triangle with two corners that rounding has made one runs along an edge and back, so the mesh stays closed without it.
    private static List<Facet> Round(List<Triangle> triangles, Func<double, double> round)
    {
        return [.. triangles.Select(t => new Facet(Of(t.A), Of(t.B), Of(t.C))).Where(f => f.A != f.B && f.B != f.C && f.C != f.A)];

        // Adding zero turns −0 into 0, for readers that compare bytes.
        Vector Of(Point point) => new(round(point[0]) + 0.0, round(point[1]) + 0.0, round(point[2]) + 0.0);
    }

    private static double VolumeOf(List<Facet> facets) => facets.Sum(facet => facet.TwiceArea.Dot(facet.A - facets[0].A)) / 6;

    private static byte[] Binary(List<Facet> facets)
    {
        var bytes = new byte[84 + 50 * facets.Count];
        using var writer = new BinaryWriter(new MemoryStream(bytes));
        writer.Write(Encoding.ASCII.GetBytes("Feature History, millimetres".PadRight(80)));
        writer.Write(facets.Count);
        foreach (var facet in facets)
        {
            foreach (var (x, y, z) in (ReadOnlySpan<Vector>)[facet.Normal, facet.A, facet.B, facet.C])
                foreach (var coordinate in (ReadOnlySpan<double>)[x, y, z])
                    writer.Write((float)coordinate);
            writer.Write((ushort)0);
        }

        return bytes;
    }

    private static byte[] Text(List<Facet> facets) => Encoding.ASCII.GetBytes(string.Concat([
        "solid part\n",
        .. facets.Select(
            f => $"facet normal {f.Normal}\n outer loop\n  vertex {f.A}\n  vertex {f.B}\n  vertex {f.C}\n endloop\nendfacet\n"),
        "endsolid part\n",
    ]));

    private readonly record struct Facet(Vector A, Vector B, Vector C)
    {
        public Vector TwiceArea => (B - A).Cross(C - A);

        public Vector Normal =>
            TwiceArea is var n && n.Length is > 0 and var length ? new(n.X / length, n.Y / length, n.Z / length) : n;
    }

    private readonly record struct Vector(double X, double Y, double Z)
    {
        public double Length => Math.Sqrt(Dot(this));

        public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

        public Vector Cross(Vector other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

        public double Dot(Vector other) => X * other.X + Y * other.Y + Z * other.Z;

        public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{X} {Y} {Z}");
    }
}
