using FeatureHistory.Topology.Cancelling;
using FeatureHistory.Topology.Editing;
using FeatureHistory.Topology.Extraction;
using FeatureHistory.Topology.Fills;
using FeatureHistory.Topology.Operators;
using FeatureHistory.Topology.Queries;
using FeatureHistory.Topology.Replacing;
using FeatureHistory.Topology.Shapes;
using FeatureHistory.Topology.Snapshots;
using FeatureHistory.Topology.Validation;

namespace FeatureHistory.Topology;

/// <summary>
/// Masuda's merged object: all live primitives in one exact non-manifold complex, changed only by operators. A change
/// that fails leaves it as it was. One thread at a time may use it.
/// </summary>
public sealed class Model
{
    private readonly Editor editor = new();

    /// <summary>An empty model, whose result follows the given expression or an empty one of its own.</summary>
    public Model(Expression? expression = null)
    {
        Expression = expression ?? new Expression();
        Result = new Result(Store, Expression);
    }

    public Expression Expression { get; }

    public Result Result { get; }

    /// <summary>The cells of the merged object, to walk and to count.</summary>
    public Scene Scene => new(Store);

    public Counts Counts => Store.Counts;

    /// <summary>
    /// Identifies the exact geometry of the cells and which of them are in the result. It does not depend on ids, the
    /// order of merging, the route that led here, or the machine.
    /// </summary>
    public string Digest => Result.Digest;

    public IReadOnlyCollection<int> Primitives => Store.Provenance.Primitives;

    /// <summary>
    /// Is given the operators of each change while that is under way, so that they can be stored meanwhile. It must not
    /// use the model. If the change fails, it is not told that they were inverted.
    /// </summary>
    public Action<Operator>? Watcher
    {
        get => editor.Watcher;
        set => editor.Watcher = value;
    }

    internal Store Store => editor.Store;

    /// <summary>Reads what <see cref="ToSnapshot"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, or of another version.</exception>
    public static Model FromSnapshot(byte[] snapshot, Expression? expression = null)
    {
        var model = new Model(expression);
        SnapshotReader.Read(snapshot, model.Store);
        return model;
    }

    /// <summary>
    /// The cells and labels, without the expression. Equal models have equal snapshots but for the first
    /// <see cref="SnapshotFormat.HeaderLength"/> bytes.
    /// </summary>
    public byte[] ToSnapshot() => SnapshotWriter.Write(Store);

    public bool Contains(int primitive) => Store.Provenance.Knows(primitive);

    /// <summary>Adds a primitive under an id that is not in use, and returns the operators that did so.</summary>
    public IReadOnlyList<Operator> Merge(int primitive, Shape shape)
    {
        if (Contains(primitive))
            throw new ArgumentException($"Primitive {primitive} is in the model already.", nameof(primitive));
        return Change(() => Merging.Merge.Run(editor, primitive, shape.Cells));
    }

    /// <summary>
    /// Gives a primitive another shape, and returns the operators that did so. If most of its faces stay in their
    /// planes, the new shape is merged before the old one is cancelled, so that the cells which they share cost no
    /// operator. Of a large solid, only the facets that differ are merged. A fill that loses a face goes, as with <see cref="Cancel"/>.
    /// </summary>
    public IReadOnlyList<Operator> Replace(int primitive, Shape shape)
    {
        if (!Contains(primitive))
            throw new ArgumentException($"Primitive {primitive} is not in the model.", nameof(primitive));
        return Change(() =>
        {
            var mayBeLocal = FacetDifference.MayBeSmall(shape);
            if (mayBeLocal && FacetDifference.Of(Store, primitive, shape) is { IsSmall: true } difference)
            {
                new LocalReplacement(editor, primitive, difference).Run();
                return;
            }

            if (Likeness.StaysInPlace(Store, primitive, shape.Planes))
            {
                new Cancellation(editor).Replace(Merging.Merge.MakeCells(editor, primitive, shape.Cells));
                return;
            }

            new Cancellation(editor).Run([primitive]);
            Merging.Merge.Run(editor, primitive, shape.Cells);
        });
    }

    /// <summary>
    /// Makes a primitive of the spaces that the terms before it in its group close off, or brings that primitive up to
    /// date after they have changed. Returns the operators that did so.
    /// </summary>
    /// <param name="suspects">
    /// If given, only these regions can be wrong: the <see cref="RegionsAt"/> each primitive that changed, from before
    /// and after, and those that the fill had if it was cancelled on the way. Otherwise all regions are searched.
    /// </param>
    public IReadOnlyList<Operator> Fill(int primitive, IEnumerable<RegionId>? suspects = null)
    {
        if (!Expression.Has(primitive))
            throw new ArgumentException($"The expression has no term {primitive}.", nameof(primitive));
        List<RegionId> regions = [.. suspects?.Where(region => Store.Contains(region)) ?? Store.AllRegions];
        return Change(() => new ClosedSpaces(editor, Expression, primitive).Update(regions));
    }

    /// <summary>A primitive as it was merged, whatever has divided it since. It must not be a fill.</summary>
    /// <param name="like">
    /// The model does not keep which side of a sheet is its front. Sheets look the way that the faces with their
    /// numbers do in this shape.
    /// </param>
    public Shape ShapeOf(int primitive, Shape? like = null) =>
        Contains(primitive)
            ? new MergedPrimitive(Store, primitive).ToShape(like)
            : throw new ArgumentException($"Primitive {primitive} is not in the model.", nameof(primitive));

    /// <summary>What the terms before one in its group give.</summary>
    public Material MaterialBefore(int term) => Material.Before(editor, Expression, term);

    /// <summary>What a primitive or a group gives by itself.</summary>
    public Material MaterialOf(int term) => Material.Of(editor, Expression, term);

    /// <summary>What one expression over the model's primitives gives and another does not.</summary>
    public Material MaterialBetween(Expression inside, Expression outside) => Material.Between(editor, inside, outside);

    /// <summary>
    /// The other primitives that one meets, and for each whether it is more than their boundaries that do.
    /// </summary>
    public IReadOnlyDictionary<int, bool> FindContacts(int primitive) => PrimitiveContacts.Of(Store, primitive);

    /// <summary>A box round those of some primitives that are in the model. Fills have no part in it.</summary>
    public Vicinity VicinityOf(IEnumerable<int> primitives) =>
        Vicinity.Around(
            from cell in primitives.SelectMany(Store.Provenance.CellsOf)
            where cell.Kind == CellKind.Vertex
            select Store[cell.Vertex].Point
        );

    /// <summary>The regions inside a primitive or beside its faces, some of them more than once.</summary>
    public IEnumerable<RegionId> RegionsAt(int primitive) =>
        Store
            .Provenance.CellsOf(primitive)
            .Where(cell => cell.Kind == CellKind.Face)
            .SelectMany(cell => (RegionId[])[Store[cell.Face].Front, Store[cell.Face].Back])
            .Concat(Store.Provenance.VolumesOf(primitive).Select(cell => cell.Region));

    /// <summary>
    /// Takes primitives out, leaving what never having merged them gives. A fill that loses a face goes with them.
    /// Returns the operators that did so.
    /// </summary>
    public IReadOnlyList<Operator> Cancel(params IEnumerable<int> primitives)
    {
        int[] all = [.. primitives.Distinct()];
        foreach (var primitive in all)
            if (!Contains(primitive))
                throw new ArgumentException($"Primitive {primitive} is not in the model.", nameof(primitives));
        return Change(() => new Cancellation(editor).Run(all));
    }

    /// <summary>Runs a recorded operator. No geometry is evaluated.</summary>
    /// <exception cref="PreconditionException">The operator does not fit the model.</exception>
    public void Apply(Operator step)
    {
        try
        {
            step.ApplyTo(Store);
        }
        catch (PreconditionException fault)
        {
            throw new PreconditionException($"{step.GetType().Name}: {fault.Message}");
        }
    }

    /// <summary>
    /// Checks the whole structure, its geometry and formula (3). Returns what is wrong, which is nothing for a sound
    /// model.
    /// </summary>
    public IReadOnlyList<string> Validate() => Validator.Run(Store);

    // The index catches up at once, so that no edit leaves work for a later one.
    private List<Operator> Change(Action work)
    {
        var operators = editor.Transact(work);
        editor.Index.CatchUp();
        return operators;
    }
}
