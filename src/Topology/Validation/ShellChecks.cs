using FeatureHistory.Topology.Queries;

namespace FeatureHistory.Topology.Validation;

/// <summary>
/// Holds Higashi's formula against shells and holes that do not come from the cycles that it counts. With H taken from
/// those same cycles it would hold for any order of the faces around the edges, even one that fits in no space.
/// </summary>
/// <remarks>
/// Part the faces wherever they meet only at a vertex, and thicken them. The skin of that has twice their Euler
/// characteristic, which takes no mate and no radial order to count. The skin consists of the surfaces that look at
/// empty space and those that look at material, so taking the latter away leaves what Higashi's shells must add up to.
/// </remarks>
internal static class ShellChecks
{
    public static IEnumerable<string> Of(Surfaces surfaces)
    {
        var store = surfaces.Store;
        var walked = ShellCounts.Of(surfaces);
        var shells = CountShells(store);
        if (shells != walked.Shells)
            yield return $"the faces hang together in {shells} shells, but their cycles form {walked.Shells}";

        // A closed surface of genus g has half the Euler characteristic 1 − g, and each contact at a vertex takes 1.
        var inMaterial = surfaces.Sides.Where(store.IsMaterial).Select(surfaces.Of).Distinct();
        var inEmptySpace = EulerCharacteristic(store) - inMaterial.Sum(surface => 1 - surfaces.GenusOf(surface));
        var holes = shells - (inEmptySpace - walked.VertexRings) - walked.EdgeRings;
        var found = walked with { Shells = shells, Holes = holes };
        if (!found.SatisfyFormula)
            yield return $"Higashi's formula (3) fails for {found}";
    }

    private static int CountShells(Store store)
    {
        var shells = new DisjointSets();
        foreach (var face in store.AllFaces)
        {
            if (store.IsMaterial(new Side(face, true)) && store.IsMaterial(new Side(face, false)))
                continue;
            foreach (var cell in store.ClosureOf(face))
                shells.Join(((Cell)face).Index, cell.Index);
        }

        return shells.Count;
    }

    // A vertex counts once for each fan of faces at it, and once more if it is a ring by itself.
    private static int EulerCharacteristic(Store store)
    {
        var fans = store.AllVertices.Sum(vertex => VertexLink.FansOfFaces(store, vertex).Count);
        var loneRings = store.AllVertices.Count(vertex => store[vertex].Ring != default);
        var edges = store.AllEdges.Count(edge => !store.IsWire(edge));
        var faces = store.AllFaces.Sum(face => 2 - store[face].Loops);
        return fans + loneRings - edges + faces;
    }
}
