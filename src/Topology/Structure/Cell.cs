using System.Globalization;

namespace FeatureHistory.Topology.Structure;

/// <summary>A kind of cell. Its value is the cell's dimension.</summary>
public enum CellKind
{
    Vertex,
    Edge,
    Face,
    Region,
}

/// <summary>
/// A cell of any dimension, of the model or of a primitive, written <c>v7</c>, <c>e7</c>, <c>f7</c> or <c>r7</c>.
/// </summary>
public readonly record struct Cell
{
    private const string Letters = "vefr";

    public Cell(CellKind kind, int number) => Index = checked(number * 4) | (int)kind;

    public CellKind Kind => (CellKind)(Index & 3);

    public int Number => Index >> 2;

    /// <summary>A small number that no other cell has.</summary>
    internal int Index { get; private init; }

    internal VertexId Vertex => new(Number);

    internal EdgeId Edge => new(Number);

    internal FaceId Face => new(Number);

    internal RegionId Region => new(Number);

    public static implicit operator Cell(VertexId id) => new(CellKind.Vertex, id.Value);

    public static implicit operator Cell(EdgeId id) => new(CellKind.Edge, id.Value);

    public static implicit operator Cell(FaceId id) => new(CellKind.Face, id.Value);

    public static implicit operator Cell(RegionId id) => new(CellKind.Region, id.Value);

    public static Cell Parse(ReadOnlySpan<char> text)
    {
        var kind = text.Length > 1 ? Letters.IndexOf(text[0]) : -1;
        if (kind < 0)
            throw new FormatException($"'{text}' does not name a cell.");
        return new Cell((CellKind)kind, int.Parse(text[1..], NumberStyles.None, CultureInfo.InvariantCulture));
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Letters[(int)Kind]}{Number}");

    internal static Cell At(int index) => new() { Index = index };
}
