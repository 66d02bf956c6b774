using System.Reflection;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Translation;

public class ValueConverterTests
{
    [Fact]
    public void Every_kind_of_value_comes_back_the_same()
    {
        var variables = Prelude.Variables.DistinctBy(variable => variable.Type).Where(variable => variable.Name is not ("cached" or "node" or "loose" or "recent"));
        var code = new TestCompilation([$"public class All {{ public static void F({string.Join(", ", variables.Select(variable => $"{variable.Type} {variable.Name}"))}) {{ }} }}", Prelude.Declarations]);
        var (symbol, samples) = ((IMethodSymbol)code.Member("All", "F"), new Samples(seed: 3));

        Assert.All(code.Load().GetType("All")!.GetMethod("F")!.GetParameters(), parameter =>
        {
            var shape = code.Shapes.Of(symbol.Parameters[parameter.Position].Type);
            for (var run = 0; run < 20; run++)
            {
                var real = samples.Of(parameter.ParameterType, new NullabilityInfoContext().Create(parameter));
                var value = ValueConverter.ToValue(real, shape);
                var back = ValueConverter.ToObject(value, shape, parameter.ParameterType);

                Assert.Equal(Term.True, Value.Same(value, ValueConverter.ToValue(back, shape)));
                Assert.True(real is System.Collections.IEnumerable || parameter.Name == "bag" || Equals(real, back));
            }
        });
    }
}
