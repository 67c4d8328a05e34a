using System.Text.Json.Serialization;

namespace FeatureHistory.Projections.Access;

/// <summary>Each may do all that those before it may.</summary>
internal enum Role
{
    [JsonStringEnumMemberName("viewer")]
    Viewer,

    [JsonStringEnumMemberName("editor")]
    Editor,

    [JsonStringEnumMemberName("admin")]
    Admin,
}

/// <summary>A role, written <c>editor</c> if it is for all designs, or else <c>editor:bracket</c>.</summary>
/// <param name="Design">With all its branches.</param>
internal sealed record Grant(Role Role, string? Design = null)
{
    public static string NameOf(Role role) => role.ToString().ToLowerInvariant();

    /// <summary>Null if it is no role of ours.</summary>
    public static Grant? Parse(string text) =>
        Enum.GetValues<Role>()
            .Select(role => new Grant(role, text.Split(':', 2).ElementAtOrDefault(1)))
            .FirstOrDefault(grant => grant.ToString() == text);

    public override string ToString() => Design is null ? NameOf(Role) : $"{NameOf(Role)}:{Design}";
}

/// <summary>Someone whose token was accepted.</summary>
internal sealed record Caller(string User, IReadOnlyList<Grant> Grants)
{
    /// <summary>The one who started the host may do anything to a design, but manages no tokens.</summary>
    public bool IsLocal { get; init; }

    /// <param name="design">Null asks for the role on all designs.</param>
    public bool Has(Role role, string? design) =>
        (IsLocal && design is not null)
        || Grants.Any(grant => grant.Role >= role && (grant.Design is null || grant.Design == design));
}
