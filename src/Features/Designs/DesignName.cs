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

    public static DesignName OfFile(string path) => new(path) { IsFile = true };

    /// <summary>With a revision, if it has revisions.</summary>
    public string At(int revision) => IsFile ? Design : $"{this}, revision {revision}";

    public override string ToString() => Branch == Main ? Design : $"{Design}@{Branch}";
}

internal sealed class DesignNameRules : AbstractValidator<DesignName>
{
    public DesignNameRules()
    {
        RuleFor(name => name.Design).IsName("the design's name", "@/");
        RuleFor(name => name.Branch).IsName("the branch's name", "@/");
    }
}
