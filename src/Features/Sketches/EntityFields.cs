namespace FeatureHistory.Features.Sketches;

/// <summary>An entity from and to its entries in a sketch's geometry.</summary>
internal static class EntityFields
{
    private static readonly string[] Common = ["id", "kind", "construction", "copy", "after"];

    /// <param name="given">It has passed its form.</param>
    public static Entity Read(string id, Value.Map given)
    {
        if (Entity.Frame.Any(own => own.Id == id))
            throw new InvalidInputException("origin, x and y name the sketch's own origin and axes; choose another id");
        var kind = Enum.Parse<EntityKind>(given["kind"]!.AsText, ignoreCase: true);
        string[] known = [.. Common, .. Entity.PointNamesOf(kind), .. OtherFieldsOf(kind)];
        if (given.FirstNameBeyond(known) is { } name)
            throw new InvalidInputException($"a {Entity.NameOf(kind)} has no '{name}'{Suggestion.OrList(name, known)}");

        var source = SourceOf(given);
        var numbers = NumbersOf(given, kind);
        if (numbers.Any(number => Math.Abs(number.ToDouble()) > Point.Limit))
            throw new InvalidInputException(FormattableString.Invariant($"no number may exceed {Point.Limit:0e0}"));
        return new Entity(id, kind, numbers)
        {
            IsConstruction = given["construction"]?.AsFlag ?? source is not null,
            Basis = kind == EntityKind.Spline ? BasisOf(given) : null,
            Source = source,
        };
    }

    /// <summary>The entries that say where an entity lies, to nine decimal places.</summary>
    public static IEnumerable<(string Name, Value Value)> PlaceOf(Entity entity)
    {
        var numbers = entity.Numbers.Select(number => Decimals.Round(number, 9)).ToList();
        var points = numbers.Chunk(2).Take(entity.PointCount).Select(Value.Vector).ToList();
        return entity.Kind switch
        {
            EntityKind.Spline => [("points", Value.Of(points))],
            EntityKind.Circle => [("centre", points[0]), ("radius", Value.Of(numbers[^1]))],
            EntityKind.Ellipse => [.. entity.PointNames.Zip(points), ("minorRadius", Value.Of(numbers[^1]))],
            _ => entity.PointNames.Zip(points),
        };
    }

    private static string[] OtherFieldsOf(EntityKind kind) =>
        kind switch
        {
            EntityKind.Point => ["vertex"],
            EntityKind.Circle => ["radius", "edge"],
            EntityKind.Ellipse => ["minorRadius"],
            EntityKind.Spline => ["points", "degree", "knots", "weights", "closed"],
            _ => ["edge"],
        };

    private static OutsideSource? SourceOf(Value.Map given)
    {
        var faces = given["edge"] ?? given["vertex"];
        if (faces is null && given["after"] is not null)
            throw new InvalidInputException("after is for an entity that follows an edge or a vertex");
        if (faces is null && given["copy"] is null)
            return null;
        if (faces is not null && given["copy"] is not null)
            throw new InvalidInputException("it can follow faces or copy an entity, but not both");
        return new OutsideSource(
            [.. faces?.AsList.Select(face => face.AsText) ?? []],
            given["copy"]?.AsText,
            given["after"]?.AsText
        );
    }

    private static Sequence<Rational> NumbersOf(Value.Map given, EntityKind kind)
    {
        var isWhole = kind == EntityKind.Ellipse && given["from"] is null && given["to"] is null;
        var names = Entity.PointNamesOf(kind).SkipLast(isWhole ? 2 : 0);
        var points = kind == EntityKind.Spline ? Needed("points").AsList : names.Select(Needed);
        var numbers = points.SelectMany(point => point.AsList).Select(number => number.AsNumber).ToList();
        if (kind is EntityKind.Circle or EntityKind.Ellipse)
            numbers.Add(Needed(kind == EntityKind.Circle ? "radius" : "minorRadius").AsNumber);
        if (kind is EntityKind.Arc or EntityKind.Ellipse && Reach(1) == 0)
            throw new InvalidInputException($"its '{Entity.PointNamesOf(kind)[1]}' must not lie at its centre");
        if (kind == EntityKind.Arc)
            numbers.Add(Decimals.Of(Math.Min((Reach(1) + Reach(2)) / 2, 2 * Point.Limit)));
        return [.. numbers];

        Value Needed(string name) =>
            given[name]
            ?? throw new InvalidInputException(
                $"'{name}' is missing"
                    + (
                        SourceOf(given) is null
                            ? ""
                            : "; draw it roughly where it lies, so that the rest keeps its side of it"
                    )
            );

        double Reach(int place) => Xy.Of((numbers[2 * place] - numbers[0], numbers[2 * place + 1] - numbers[1])).Length;
    }

    private static SplineBasis BasisOf(Value.Map given)
    {
        var poles = given["points"]!.AsList.Count;
        var isClosed = given["closed"]?.AsFlag ?? false;
        var degree = given["degree"]?.AsInteger ?? (isClosed ? 3 : Math.Min(3, poles - 1));
        return new SplineBasis(poles, degree, isClosed, Doubles("knots"), Doubles("weights"));

        double[]? Doubles(string name) => given[name]?.AsList.Select(number => number.AsNumber.ToDouble()).ToArray();
    }
}
