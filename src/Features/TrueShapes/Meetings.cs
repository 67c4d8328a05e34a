namespace FeatureHistory.Features.TrueShapes;

/// <summary>The lines, circles and ellipses in which two surfaces cross or touch.</summary>
internal static class Meetings
{
    /// <param name="near">A point near the edge that is looked for.</param>
    public static List<TrueCurve> Of(Carrier one, Carrier other, Xyz near)
    {
        if (one is FlatCarrier first && other is FlatCarrier second)
            return [.. OfPlanes(first, second, near)];
        if (one is not TurnedCarrier turned)
            return other is TurnedCarrier ? Of(other, one, near) : [];
        IEnumerable<TrueCurve> found =
        [
            .. Circles(turned, other),
            .. Rulings(turned, other, near),
            .. Meridians(turned, other, near),
            .. other is TurnedCarrier also ? Meridians(also, turned, near) : [],
        ];
        return found.Any() ? [.. found] : [.. Ellipses(turned, other)];
    }

    private static IEnumerable<TrueCurve> OfPlanes(FlatCarrier one, FlatCarrier other, Xyz near)
    {
        var way = one.Normal.Cross(other.Normal);
        if (way.Length < Accuracy.Angle)
            yield break;
        var shift =
            one.Probe(near).Distance * other.Normal.Cross(way) + other.Probe(near).Distance * way.Cross(one.Normal);
        yield return new StraightCurve(near - shift / way.Dot(way), way.Unit);
    }

    // Surfaces about one axis meet where their profiles do.
    private static IEnumerable<TrueCurve> Circles(TurnedCarrier one, Carrier other)
    {
        var axis = (one.Kind, other) switch
        {
            (not SurfaceKind.Sphere, _) => one.Axis,
            (_, FlatCarrier flat) => flat.Normal,
            (_, TurnedCarrier { Kind: SurfaceKind.Sphere } ball) => (ball.Origin - one.Origin).Unit,
            (_, TurnedCarrier turned) => turned.Axis,
            _ => one.Axis,
        };
        if (ProfileOf(one) is not { } first || ProfileOf(other) is not { } second)
            return [];
        return first
            .Meet(second)
            .Where(point => point.X > Accuracy.Length)
            .Select(point => OvalCurve.Circle(one.Origin + point.Y * axis, axis, point.X));

        LineOrCircle? ProfileOf(Carrier surface)
        {
            if (surface is FlatCarrier flat && Accuracy.AreParallel(flat.Normal, axis))
                return new LineOrCircle(new Xyz(0, (flat.Origin - one.Origin).Dot(axis)), Xyz.UnitX, 0);
            if (surface is not TurnedCarrier turned)
                return null;
            var shift = turned.Origin - one.Origin;
            var isAlong = turned.Kind == SurfaceKind.Sphere || Accuracy.AreParallel(turned.Axis, axis);
            if (!isAlong || !(shift.Without(axis).Length < Accuracy.Length / 2))
                return null;
            var way = new Xyz(Math.Sin(turned.Lean), Math.Cos(turned.Lean) * Math.Sign(turned.Axis.Dot(axis)));
            return new LineOrCircle(new Xyz(turned.Radius, shift.Dot(axis)), way, turned.Tube);
        }
    }

    // Surfaces along one direction meet where their cross sections do.
    private static IEnumerable<TrueCurve> Rulings(TurnedCarrier one, Carrier other, Xyz near)
    {
        if (one.Kind != SurfaceKind.Cylinder)
            return [];
        var section = new FlatCarrier(near, one.Axis);
        LineOrCircle? second = other switch
        {
            FlatCarrier flat when Accuracy.AreSquare(flat.Normal, one.Axis) => new LineOrCircle(
                section.Locate(flat.Nearest(near)),
                section.Locate(near + flat.Normal.Cross(one.Axis)).Unit,
                0
            ),
            TurnedCarrier { Kind: SurfaceKind.Cylinder } turned when Accuracy.AreParallel(turned.Axis, one.Axis) =>
                new LineOrCircle(section.Locate(turned.Origin), default, turned.Radius),
            _ => null,
        };
        var points = second?.Meet(new LineOrCircle(section.Locate(one.Origin), default, one.Radius)) ?? [];
        return points.Select(point => new StraightCurve(
            near + point.X * section.Start + point.Y * one.Axis.Cross(section.Start),
            one.Axis
        ));
    }

    // A meridian can lie on another surface only in a plane that the two have in common, so those are tried.
    private static IEnumerable<TrueCurve> Meridians(TurnedCarrier one, Carrier other, Xyz near)
    {
        if (one.Kind is not (SurfaceKind.Cone or SurfaceKind.Torus))
            return [];
        Xyz[] ways = other switch
        {
            FlatCarrier flat => [flat.Normal.Cross(one.Axis), flat.Normal],
            TurnedCarrier turned => [turned.Axis.Cross(one.Axis), turned.Origin - one.Origin, turned.Axis],
            _ => [],
        };
        var v = one.Locate(near).Y;
        return ways.Select(way => way.Without(one.Axis))
            .Append((near - one.Origin).Without(one.Axis))
            .Where(way => way.Length > Accuracy.Length)
            .Select(way => one.Meridian(way.Dot(near - one.Origin) < 0 ? -way.Unit : way.Unit))
            .Where(curve => Enumerable.Range(-2, 5).All(i => LiesOnOther(curve.At(v + 0.1 * i))))
            .Take(1);

        bool LiesOnOther(Xyz point) =>
            other.DistanceTo(point) < Accuracy.Length / 4 || one.DistanceTo(point) > Accuracy.Length;
    }

    private static IEnumerable<TrueCurve> Ellipses(TurnedCarrier one, Carrier other)
    {
        if (one.Tube > 0)
            return [];
        if (other is FlatCarrier flat)
            return Slice(one, flat);
        if (other is not TurnedCarrier { Kind: SurfaceKind.Cylinder } second || one.Kind != SurfaceKind.Cylinder)
            return [];

        // Equal cylinders whose axes cross meet in the two planes that halve the angles between them.
        var across = one.Axis.Cross(second.Axis);
        var shift = second.Origin - one.Origin;
        var gap = Math.Abs(one.Radius - second.Radius) + Math.Abs(shift.Dot(across.Unit));
        if (!(gap < Accuracy.Length / 2) || across.Length < Accuracy.Angle)
            return [];
        var crossing = one.Origin + shift.Cross(second.Axis).Dot(across) / across.Dot(across) * one.Axis;
        return
        [
            .. Slice(one, new FlatCarrier(crossing, (one.Axis + second.Axis).Unit)),
            .. Slice(one, new FlatCarrier(crossing, (one.Axis - second.Axis).Unit)),
        ];
    }

    // The long axis joins the steepest ruling to the one opposite.
    private static IEnumerable<TrueCurve> Slice(TurnedCarrier ruled, FlatCarrier plane)
    {
        const double Shallowest = 1e-3;
        var away = plane.Normal.Without(ruled.Axis).Unit;
        var one = ruled.Meridian(away);
        var other = ruled.Meridian(-away);
        if (!(Rate(one) * Rate(other) > Shallowest * Shallowest))
            yield break;
        var centre = (End(one) + End(other)) / 2;
        var first = End(one) - centre;
        var radius = ruled.Radius + (centre - ruled.Origin).Dot(ruled.Axis) * Math.Tan(ruled.Lean);
        var off = (centre - ruled.Origin).Dot(away);
        var minor = Math.Min(first.Length, Math.Sqrt(radius * radius - off * off));
        if (minor > Accuracy.Length)
            yield return new OvalCurve(centre, first.Unit, plane.Normal.Cross(first.Unit), first.Length, minor);

        double Rate(TrueCurve line) => line.Velocity(0).Dot(plane.Normal);

        Xyz End(TrueCurve line) => line.At(-plane.Probe(line.At(0)).Distance / Rate(line));
    }
}
