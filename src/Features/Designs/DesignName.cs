using FluentValidation;

namespace FeatureHistory.Features.Designs;

/// <summary>One branch of one design, written <c>name</c> or <c>name@branch</c>.</summary>
internal sealed record DesignName(string Design, string Branch = DesignName.Main)
{
    public const string Main = "main";

    public static DesignName Parse(string text) =>
        text.Split('@', 2) is [var design, var branch] ? new(design, branch) : new(text);

    /// <summary>Whether it stands for a file, which has no branches and no revisions.</summary>
    public bool IsFile { get; private init; }

    /// <summary>
    /// What people call the design's branches, by the names under which they are stored, where the two differ. Two
    /// names are equal whatever this holds.
    /// </summary>
    public Func<string, string>? Labels { get; init; }

    /// <summary>What people call its branch.</summary>
    public string Label => LabelOf(Branch);

    public static DesignName OfFile(string path) => new(path) { IsFile = true };

    /// <summary>With a revision, if it has revisions.</summary>
    public string At(int revision) => IsFile ? Design : $"{this}, revision {revision}";

    public string LabelOf(string branch) => Labels?.Invoke(branch) ?? branch;

    public bool Equals(DesignName? other) => (Design, Branch) == (other?.Design, other?.Branch);

    public override int GetHashCode() => HashCode.Combine(Design, Branch);

    public override string ToString() => Branch == Main ? Design : $"{Design}@{Label}";
}

internal sealed class DesignNameRules : AbstractValidator<DesignName>
{
    public DesignNameRules()
    {
        RuleFor(name => name.Design).IsName("the design's name", "@/");
        RuleFor(name => name.Branch).IsName("the branch's name", "@/");
    }
}

/// <summary>
/// As a branch is stored, it may have a mark after an <c>@</c>, which tells it from others of its name.
/// </summary>
internal sealed class StoredNameRules : AbstractValidator<DesignName>
{
    public StoredNameRules()
    {
        RuleFor(name => name.Design).IsName("the design's name", "@/");
        RuleFor(name => name.Branch.Split('@', StringSplitOptions.None)[0])
            .IsName("the branch's name", "@/")
            .OverridePropertyName(nameof(DesignName.Branch));
        RuleFor(name => name.Branch)
            .Matches(@"^[^@]*(@[0-9a-f-]{1,40}){0,3}\z")
            .WithMessage("the branch's name has a mark that no fh makes");
    }
}
