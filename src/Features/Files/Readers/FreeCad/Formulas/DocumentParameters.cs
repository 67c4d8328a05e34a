namespace FeatureHistory.Features.Files.Readers.FreeCad;

/// <summary>
/// Makes parameters of a document's named numbers, and formulas of its expressions. A feature's own number that some
/// expression reads becomes a parameter too, such as <c>Pad.Length</c>, which that feature then uses.
/// </summary>
internal sealed class DocumentParameters
{
    private const int LongestChain = 100;

    private readonly FreeCadDocument document;
    private readonly Dictionary<Variable, string> names = [];
    private readonly Dictionary<Variable, string> faults = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Variable> read = [];
    private readonly Dictionary<DocumentObject, HashSet<DocumentObject>> sources = [];
    private readonly HashSet<Variable> pending = [];
    private readonly HashSet<Variable> used = [];
    private readonly ILookup<string, Variable> byTitle;

    // For each parameter that stands for an expression as a plain number, or depends on one that does: why.
    private readonly Dictionary<string, string> losses = [];

    public DocumentParameters(FreeCadDocument document)
    {
        this.document = document;
        var named = document.Objects.SelectMany(Variable.NamedIn).ToList();
        byTitle = named.ToLookup(variable => variable.Title, StringComparer.OrdinalIgnoreCase);
        foreach (var owner in document.Objects)
        foreach (
            var expression in owner.Expressions.Values.Concat(
                owner.Cells.Values.Select(cell => cell.Text("content")).Where(text => text.StartsWith('='))
            )
        )
            Attempt(() => ExpressionParser.Translate(expression.TrimStart('='), path => NoteRead(owner, path)));

        // An alias may hold text, which is no fault until a feature reads it.
        foreach (var variable in named)
            Attempt(() => NameOf(variable));
    }

    public Parameters Parameters { get; } = new();

    /// <summary>The objects whose numbers an object's expressions read.</summary>
    public IEnumerable<DocumentObject> ReadBy(DocumentObject reader) => sources.GetValueOrDefault(reader) ?? [];

    /// <param name="warn">Is told if an expression is replaced by its value.</param>
    public Amount AmountOf(Variable variable, Action<string> warn)
    {
        used.Add(variable);
        var stored = variable.Stored ?? 0;
        if (variable.Stored is null || (variable.Expression is null && !read.Contains(variable)))
            return stored;
        var (formula, loss) = read.Contains(variable) ? Traced(NameOf(variable)) : Follow(variable);
        if (loss is not null)
            warn(loss);
        return new Amount(stored, formula is null || Formula.Parse(formula).Names.Count == 0 ? null : formula);
    }

    /// <summary>
    /// The paths of an object's expressions that no amount has been asked for, though they read something.
    /// </summary>
    public IEnumerable<string> Unused(DocumentObject owner) =>
        owner
            .Expressions.Where(entry =>
                !entry.Key.StartsWith("Constraints", StringComparison.Ordinal)
                && !used.Contains(new Variable(owner, entry.Key))
            )
            .Where(entry => !IsConstant(entry.Value))
            .Select(entry => entry.Key);

    private static bool IsConstant(string expression) =>
        Attempt(() =>
            ExpressionParser.Translate(expression, _ => throw new InvalidInputException("it reads something"))
        )
            is null;

    // Returns the complaint, if there is one.
    private static string? Attempt(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (InvalidInputException fault)
        {
            return fault.Message;
        }
    }

    private string NoteRead(DocumentObject reader, string[] path)
    {
        Attempt(() =>
        {
            var variable = Variable.Find(document, reader, path);
            read.Add(variable);
            sources.GetOrAdd(reader, () => []).Add(variable.Owner);
        });
        return "0";
    }

    private (string? Formula, string? Loss) Traced(string formula) =>
        (
            formula,
            Formula.Parse(formula).Names.Select(losses.GetValueOrDefault).FirstOrDefault(loss => loss is not null)
        );

    // With no formula, the stored value stands.
    private (string? Formula, string? Loss) Follow(Variable variable)
    {
        var title = $"{variable.Owner.Name}.{variable.Title}";
        if (variable.IsMeasured)
            return (null, $"{title} keeps its value, since a formula cannot read the measures of a sketch");
        if (variable.Expression is not { } expression)
            return default;
        try
        {
            var formula = ExpressionParser.Translate(expression, path =>
                NameOf(Variable.Find(document, variable.Owner, path))
            );
            if (variable.Owner.Content(variable.Path)?.Name == "Integer" && !Decimals.IsNumber(formula))
                formula = $"round({formula})";
            var value = Parameters.Evaluate(formula).ToDouble();
            if (variable.Stored is { } stored && !Agree(value, stored, variable))
                throw new InvalidInputException($"it gives {value:G9}, and the document has {stored:G9}");
            return Traced(formula);
        }
        catch (InvalidInputException fault) when (variable.Stored is not null)
        {
            return (null, $"{title} keeps its value in place of {new Value.Text(expression).Quote()}: {fault.Message}");
        }
    }

    // A placement's angle is stored within one turn.
    private static bool Agree(double value, double stored, Variable variable)
    {
        var difference = variable.Path.EndsWith("Rotation.Angle", StringComparison.Ordinal)
            ? Math.IEEERemainder(value - stored, 360)
            : value - stored;
        return Math.Abs(difference) < 1e-7;
    }

    private string NameOf(Variable variable)
    {
        if (names.TryGetValue(variable, out var known))
            return known;
        if (faults.TryGetValue(variable, out var fault))
            throw new InvalidInputException(fault);
        if (pending.Count > LongestChain || !pending.Add(variable))
            throw new InvalidInputException($"{variable.Title} depends on itself, or on too long a chain of others");
        fault = Attempt(() => Define(variable));
        pending.Remove(variable);
        if (fault is not null)
            faults[variable] = fault.Length > 200 ? fault : $"{variable.Title}: {fault}";
        return NameOf(variable);
    }

    private void Define(Variable variable)
    {
        Budget.Check();
        var (formula, loss) = Follow(variable);
        var name = NewName(variable);
        var value =
            formula is null ? new Amount(variable.Stored ?? 0).ToValue()
            : Decimals.IsNumber(formula) ? Value.Of(Decimals.Parse(formula))
            : new Value.Text(formula);
        if (Parameters.FaultOf(name, value) is { } fault)
            throw new InvalidInputException(fault);
        Parameters.Set(name, value);
        names[variable] = name;
        if (loss is not null)
            losses[name] = loss;
    }

    private string NewName(Variable variable)
    {
        var isAlone = byTitle[variable.Title].ToList() is [var only] && only == variable;
        var stem =
            isAlone && Formula.IsName(variable.Title)
                ? variable.Title
                : $"{Plain(variable.Owner.Name)}.{Plain(variable.Title)}";
        var name = stem;
        for (var count = 2; !taken.Add(name); count++)
            name = $"{stem}_{count}";
        return name;

        static string Plain(string word) =>
            (word is [>= '0' and <= '9', ..] ? "_" : "")
            + string.Concat(word.Select(letter => char.IsLetter(letter) || char.IsAsciiDigit(letter) ? letter : '_'));
    }
}
