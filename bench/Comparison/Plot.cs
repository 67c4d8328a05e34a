namespace FeatureHistory.Bench;

/// <summary>Seconds against the number of features, both on logarithmic axes, as SVG.</summary>
internal static class Plot
{
    private static readonly string[] Colours = ["#b3451e", "#8a6d00", "#1a66c2"];
    private static readonly string[] Decades = ["1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"];

    public static string Draw(int[] sizes, OrderedDictionary<string, List<double>> curves) =>
        string.Join(
            '\n',
            [
                """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 380" font-family="sans-serif" font-size="13" fill="#333">""",
                """<rect width="640" height="380" fill="#fff"/>""",
                Text(70, 22, "start", "Time to rework and commit an early feature"),
                Text(310, 368, "middle", "features in the part"),
                .. Decades.SelectMany(
                    (label, i) =>
                        (string[])
                            [
                                $"""<path d="M70 {Y(Math.Pow(10, i - 3)):F0}H550" stroke="#ddd"/>""",
                                Text(60, Y(Math.Pow(10, i - 3)) + 4, "end", label),
                            ]
                ),
                .. sizes.Select(size => Text(X(size, sizes), 348, "middle", $"{size:N0}")),
                .. curves.SelectMany(
                    (curve, i) =>
                        Curve(curve.Key, [.. sizes.Zip(curve.Value, (size, time) => (X(size, sizes), Y(time)))], i)
                ),
                "</svg>\n",
            ]
        );

    private static double X(int size, int[] sizes) =>
        80 + 460 * Math.Log((double)size / sizes[0], (double)sizes[^1] / sizes[0]);

    private static double Y(double seconds) => 330 - 58 * (Math.Log10(seconds) + 3);

    private static string Text(double x, double y, string anchor, string text) =>
        $"""<text x="{x:F0}" y="{y:F0}" text-anchor="{anchor}">{text}</text>""";

    private static string[] Curve(string name, (double X, double Y)[] points, int number) =>
        [
            $"""<g fill="{Colours[number]}">""",
            $"""<polyline points="{string.Join(' ', points.Select(p => $"{p.X:F0},{p.Y:F0}"))}" fill="none" stroke="{Colours[number]}"/>""",
            .. points.Select(p => $"""<circle cx="{p.X:F0}" cy="{p.Y:F0}" r="3.5"/>"""),
            Text(points[^1].X + 14, points[^1].Y + 4, "start", name),
            "</g>",
        ];
}
