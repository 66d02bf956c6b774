using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Settings;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Tests.Editing;

public class InterceptorTests
{
    [Fact]
    public void A_call_that_an_interceptor_replaces_is_not_proved_or_recalled()
    {
        var options = CSharpParseOptions.Default.WithFeatures([new("InterceptorsNamespaces", "Hooks")]);
        var plain = UserProject.Of("[Lattice] public partial record Mark(int X) { public Mark Merge(Mark other) => new(Math.Max(X, other.X)); }").Compilation;
        plain = plain.RemoveAllSyntaxTrees().AddSyntaxTrees(plain.SyntaxTrees.Select(tree => tree.WithRootAndOptions(tree.GetRoot(), options)));
        var model = plain.SyntaxTrees.First();
        var place = plain.GetSemanticModel(model).GetInterceptableLocation(model.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>().Single());
        var hooked = plain.AddSyntaxTrees(CSharpSyntaxTree.ParseText(
            $$"""
            namespace System.Runtime.CompilerServices { sealed class InterceptsLocationAttribute(int version, string data) : Attribute; }
            namespace Hooks { static class Hook { [System.Runtime.CompilerServices.InterceptsLocation({{place.Version}}, "{{place.Data}}")] public static int First(int a, int b) => a; } }
            """,
            options));
        var proof = new CachedProof(new(), RememberingSolver.Instance, "");
        string Verdict(Compilation compilation) => Assert.Single(proof.Run(compilation.GetTypeByMetadataName("Mark"), compilation, ProofSettings.Default, CancellationToken.None)).Id;

        Assert.DoesNotContain(hooked.GetDiagnostics(), found => found.Severity == DiagnosticSeverity.Error);
        Assert.Equal(["JOIN400", "JOIN302"], [Verdict(plain), Verdict(hooked)]);
    }
}
