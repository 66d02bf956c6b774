using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

/// <summary>Tells generators' files by their paths, which the compiler makes as root/assembly/generator/hint name.</summary>
internal static class GeneratedFiles
{
    // Every type asks, and the answer takes a pass over all files.
    private static readonly ConditionalWeakTable<Compilation, ConcurrentDictionary<string, ImmutableHashSet<SyntaxTree>>> OthersByFolder = new();

    public static bool IsNamed(SyntaxTree tree, string hintName) => Segments(tree) is { Length: >= 3 } path && path[path.Length - 1] == hintName;

    /// <summary>The files of all generators, given one of Joinery's.</summary>
    public static IEnumerable<SyntaxTree> Beside(SyntaxTree own, Compilation compilation)
    {
        var path = Segments(own);
        var root = path.Take(path.Length - 3).ToList();

        // Some hosts give generated files no root, and then only the user's files have one.
        return compilation.SyntaxTrees.Where(tree => path.Length >= 3 && Path.IsPathRooted(tree.FilePath) == Path.IsPathRooted(own.FilePath)
            && Segments(tree) is var other && other.Length >= path.Length && other.Take(root.Count).SequenceEqual(root));
    }

    /// <summary>The files of the other generators, given one of Joinery's.</summary>
    public static ImmutableHashSet<SyntaxTree> OfOthers(SyntaxTree own, Compilation compilation)
    {
        var path = Segments(own);
        var folder = own.FilePath.Substring(0, own.FilePath.Length - path[path.Length - 1].Length);
        return OthersByFolder.GetOrCreateValue(compilation).GetOrAdd(folder, _ => [.. Beside(own, compilation).Where(tree => Segments(tree)[path.Length - 2] != path[path.Length - 2])]);
    }

    private static string[] Segments(SyntaxTree tree) => tree.FilePath.Split('/', '\\');
}
