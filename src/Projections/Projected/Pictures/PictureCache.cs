namespace FeatureHistory.Projections.Projected.Pictures;

/// <summary>
/// The pictures that viewers were sent last, so that the next can be drawn and sent as a change to one of them.
/// </summary>
internal sealed class PictureCache
{
    // About 250 MB of triangles if no two pictures shared any.
    private const long MostItems = 7_000_000;
    private const int FewestPictures = 4;
    private const int MostPictures = 1000;

    private readonly List<(string Design, string Layer, Picture Picture)> oldestFirst = [];

    /// <summary>A picture of that design, or else the empty one.</summary>
    public Picture Find(string design, string? id)
    {
        lock (oldestFirst)
            return oldestFirst.FindLast(kept => kept.Design == design && kept.Picture.Id == id).Picture ?? Picture.None;
    }

    public Picture Newest(string design, string layer)
    {
        lock (oldestFirst)
            return oldestFirst.FindLast(kept => kept.Design == design && kept.Layer == layer).Picture ?? Picture.None;
    }

    public void Keep(string design, string layer, Picture picture)
    {
        lock (oldestFirst)
        {
            oldestFirst.Add((design, layer, picture));
            var size = oldestFirst.Sum(kept => kept.Picture.Size);
            while (oldestFirst.Count > (size > MostItems ? FewestPictures : MostPictures))
            {
                size -= oldestFirst[0].Picture.Size;
                oldestFirst.RemoveAt(0);
            }
        }
    }
}
