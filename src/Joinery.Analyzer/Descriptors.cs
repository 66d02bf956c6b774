using System.Collections.Immutable;
using Joinery.Generator;
using Joinery.Prover.Model;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer;

/// <summary>The prover's diagnostics. Each message is one line, since a build prints no more.</summary>
internal static class Descriptors
{
    private const string Category = "Joinery.Proofs";

    public static readonly DiagnosticDescriptor NotCommutative = new(
        "JOIN101", "The merge is not commutative", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN101"));

    public static readonly DiagnosticDescriptor NotAssociative = new(
        "JOIN102", "The merge is not associative", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN102"));

    public static readonly DiagnosticDescriptor NotIdempotent = new(
        "JOIN103", "The merge is not idempotent", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN103"));

    public static readonly DiagnosticDescriptor ComparisonDisagrees = new(
        "JOIN104", "The comparison disagrees with the merge", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN104"));

    public static readonly DiagnosticDescriptor InvariantBroken = new(
        "JOIN201", "An invariant can be broken", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN201"));

    public static readonly DiagnosticDescriptor NoValidValue = new(
        "JOIN202", "No value satisfies the invariants", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN202"));

    public static readonly DiagnosticDescriptor Undecided = new(
        "JOIN301", "Neither proved nor refuted", "{0}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN301"));

    public static readonly DiagnosticDescriptor Unsupported = new(
        "JOIN302", "The prover cannot read this expression", "{0}, so '{1}' is not proved", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN302"));

    public static readonly DiagnosticDescriptor NoSolver = new(
        "JOIN303", "No solver could be started", "'{0}' is not proved: {1}", Category, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN303"));

    public static readonly DiagnosticDescriptor BadSetting = new(
        "JOIN304", "A setting is not valid", "{0}", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN304"));

    public static readonly DiagnosticDescriptor Proved = new(
        "JOIN400", "Proved", "{0}", Category, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN400"));

    public static readonly DiagnosticDescriptor NeverCommits = new(
        "JOIN401", "An operation can never commit", "{0}", Category, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN401"));

    public static readonly DiagnosticDescriptor NeedlessLock = new(
        "JOIN402", "A lock can be dropped or narrowed", "The lock '{0}' excludes more calls than the invariants of '{1}' need. They are still proved if you {2}.", Category, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN402"));

    public static readonly DiagnosticDescriptor NeedlessCoordination = new(
        "JOIN403", "Coordination is not needed", "No invariant of '{1}' needs {0} to be coordinated. They are still proved if you {2}.", Category, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: HelpLinks.For("JOIN403"));

    public static ImmutableArray<DiagnosticDescriptor> Advice => [NeedlessLock, NeedlessCoordination];

    public static ImmutableArray<DiagnosticDescriptor> All =>
        [NotCommutative, NotAssociative, NotIdempotent, ComparisonDisagrees, InvariantBroken, NoValidValue, Undecided, Unsupported, NoSolver, BadSetting, Proved, NeverCommits];

    public static DiagnosticDescriptor For(Fault fault) => fault switch
    {
        Fault.NotCommutative => NotCommutative,
        Fault.NotAssociative => NotAssociative,
        Fault.NotIdempotent => NotIdempotent,
        Fault.ComparisonDisagrees => ComparisonDisagrees,
        Fault.InvariantBroken => InvariantBroken,
        Fault.NoValidValue => NoValidValue,
        Fault.NeverCommits => NeverCommits,
        _ => Undecided,
    };
}
