using System.Text.RegularExpressions;
using Mono.Cecil;

namespace FeatureHistory.Host.Tests;

/// <summary>
/// Which folders of a project use which, read from its compiled code. A <c>using</c> would not tell, since some are
/// global and a public type keeps its released namespace in whatever folder it lies.
/// </summary>
internal sealed partial class FolderGraph
{
    private readonly Dictionary<(string From, string To), SortedSet<string>> uses = [];

    public FolderGraph(string project, string assembly)
    {
        var folders = DeclarationsIn(project).DistinctBy(type => type.FullName).ToDictionary(type => type.FullName);
        using var module = ModuleDefinition.ReadModule(assembly);
        foreach (var type in module.GetTypes())
        {
            if (!folders.TryGetValue(OutermostName(type), out var user))
                continue;
            foreach (var name in UsedBy(type).SelectMany(Unwrap).Select(OutermostName).Distinct())
            {
                if (!folders.TryGetValue(name, out var used) || used.Folder == user.Folder)
                    continue;
                uses.TryAdd((user.Folder, used.Folder), []);
                uses[(user.Folder, used.Folder)].Add($"{user.Name}>{used.Name}");
            }
        }
    }

    public IEnumerable<(string From, string To)> Uses => uses.Keys;

    /// <summary>The types that are not nested in another.</summary>
    public static IEnumerable<Declaration> DeclarationsIn(string project) =>
        from file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
        let folder = Path.GetRelativePath(project, Path.GetDirectoryName(file))
        where folder.Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
        let text = File.ReadAllText(file)
        from match in TypeHeading().Matches(text)
        select new Declaration(folder, NamespaceLine().Match(text).Groups[1].Value, match.Groups[1].Value);

    /// <summary>Each use that lies on a cycle of any length, with the types that make it.</summary>
    public List<string> UsesOnCycles() =>
        [
            .. from use in uses
            where Reaches(use.Key.To, use.Key.From, [])
            orderby use.Key
            select $"{use.Key.From} -> {use.Key.To}: {string.Join(' ', use.Value)}",
        ];

    private static IEnumerable<TypeReference> UsedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(SignatureOf),
            .. type.Methods.Where(method => method.HasBody).SelectMany(BodyOf),
        ];

    private static IEnumerable<TypeReference> SignatureOf(MethodReference method) =>
        [
            method.DeclaringType,
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
        ];

    private static IEnumerable<TypeReference> BodyOf(MethodDefinition method) =>
        method
            .Body.Instructions.SelectMany(instruction =>
                instruction.Operand switch
                {
                    TypeReference type => [type],
                    FieldReference field => [field.DeclaringType],
                    MethodReference called => SignatureOf(called),
                    _ => [],
                }
            )
            .Concat(method.Body.ExceptionHandlers.Select(handler => handler.CatchType));

    private static IEnumerable<TypeReference> Unwrap(TypeReference type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Unwrap)],
            TypeSpecification wrapped => Unwrap(wrapped.ElementType),
            _ => [type],
        };

    private static string OutermostName(TypeReference type) => type.FullName.Split('/', '`')[0];

    [GeneratedRegex(
        @"^(?:public|internal) (?:[a-z]+ )*?(?:class|struct|interface|enum|record(?: struct)?) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TypeHeading();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    private bool Reaches(string from, string goal, HashSet<string> seen) =>
        from == goal || (seen.Add(from) && Uses.Any(use => use.From == from && Reaches(use.To, goal, seen)));

    internal sealed record Declaration(string Folder, string Namespace, string Name)
    {
        public string FullName => $"{Namespace}.{Name}";
    }
}
