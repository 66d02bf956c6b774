using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal static class Interceptors
{
    /// <summary>Whether the compiler will call another method than the one that is written, which nothing in the operation shows.</summary>
    public static bool IsIntercepted(this IInvocationOperation call) =>
        call.Syntax is InvocationExpressionSyntax written && call.SemanticModel?.GetInterceptorMethod(written) is not null;
}
