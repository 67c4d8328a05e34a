namespace FeatureHistory.Features.Solving;

/// <summary>
/// A formula over numbered unknowns that finds its own derivatives. Each node remembers its last value, so a term
/// serves one thread.
/// </summary>
internal abstract class Quantity
{
    private enum Sign
    {
        Plus,
        Minus,
        Times,
        Over,
        Hypotenuse,
        Angle,
    }

    public static implicit operator Quantity(double value) => new Constant(value);

    public static Quantity operator +(Quantity a, Quantity b) => new Pair(Sign.Plus, a, b);

    public static Quantity operator -(Quantity a, Quantity b) => new Pair(Sign.Minus, a, b);

    public static Quantity operator *(Quantity a, Quantity b) => new Pair(Sign.Times, a, b);

    public static Quantity operator /(Quantity a, Quantity b) => new Pair(Sign.Over, a, b);

    public static Quantity Unknown(int index) => new Variable(index);

    public static Quantity Hypotenuse(Quantity x, Quantity y) => new Pair(Sign.Hypotenuse, x, y);

    /// <summary>Of the vector (x, y) from +x, between −π and π.</summary>
    public static Quantity Angle(Quantity x, Quantity y) => new Pair(Sign.Angle, x, y);

    /// <summary>Adds the unknowns that it depends on to a list, unless they are in it.</summary>
    public abstract void ListUnknowns(List<int> found);

    public abstract double Evaluate(double[] unknowns);

    /// <summary>Adds a multiple of its gradient, where it was last evaluated, to a sum.</summary>
    public abstract void AddGradient(double factor, double[] sum);

    private sealed class Constant(double value) : Quantity
    {
        public override void ListUnknowns(List<int> found) { }

        public override double Evaluate(double[] unknowns) => value;

        public override void AddGradient(double factor, double[] sum) { }
    }

    private sealed class Variable(int index) : Quantity
    {
        public override void ListUnknowns(List<int> found)
        {
            if (!found.Contains(index))
                found.Add(index);
        }

        public override double Evaluate(double[] unknowns) => unknowns[index];

        public override void AddGradient(double factor, double[] sum) => sum[index] += factor;
    }

    private sealed class Pair(Sign sign, Quantity first, Quantity second) : Quantity
    {
        private double a;
        private double b;

        public override void ListUnknowns(List<int> found)
        {
            first.ListUnknowns(found);
            second.ListUnknowns(found);
        }

        public override double Evaluate(double[] unknowns)
        {
            a = first.Evaluate(unknowns);
            b = second.Evaluate(unknowns);
            return sign switch
            {
                Sign.Plus => a + b,
                Sign.Minus => a - b,
                Sign.Times => a * b,
                Sign.Over => b == 0 ? 0 : a / b,
                Sign.Hypotenuse => Math.Sqrt(a * a + b * b),
                _ => Radians.Atan2(b, a),
            };
        }

        // Two points that are drawn in one place and must lie apart leave it along x.
        public override void AddGradient(double factor, double[] sum)
        {
            var square = a * a + b * b;
            var (byFirst, bySecond) = sign switch
            {
                Sign.Plus => (1, 1),
                Sign.Minus => (1, -1),
                Sign.Times => (b, a),
                Sign.Over => b == 0 ? (0, 0) : (1 / b, -a / (b * b)),
                Sign.Hypotenuse => square == 0 ? (1, 0) : (a / Math.Sqrt(square), b / Math.Sqrt(square)),
                _ => square == 0 ? (0.0, 0.0) : (-b / square, a / square),
            };
            first.AddGradient(factor * byFirst, sum);
            second.AddGradient(factor * bySecond, sum);
        }
    }
}
