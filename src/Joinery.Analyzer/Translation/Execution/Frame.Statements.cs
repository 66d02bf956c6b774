using System.Collections.Immutable;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    private static Value Nothing => NullValue.Instance;

    private Value RunBody(IOperation? body)
    {
        Run(body);
        var result = state.Result ?? Nothing;
        state = state with { Returned = Term.False, Result = null };
        return result;
    }

    private Value Run(IOperation? statement)
    {
        if (statement is null)
        {
            return Nothing;
        }

        var outer = current;
        current = statement;
        Step();
        switch (statement)
        {
            case IBlockOperation block:
                RunAll(block.Operations, 0);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (var declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                {
                    Declare(declarator);
                }

                break;
            case IExpressionStatementOperation expression:
                Evaluate(expression.Operation);
                break;
            case IConditionalOperation conditional:
                Branch(Test(conditional.Condition), () => Run(conditional.WhenTrue), () => Run(conditional.WhenFalse));
                break;
            case ISwitchOperation choice:
                RunCases(choice, Read(choice.Value), 0);
                state = state with { Broke = Term.False };
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                var result = exit.ReturnedValue is { } returned ? Evaluate(returned) : null;
                state = state with { Returned = Term.True, Result = result };
                break;
            case IBranchOperation { BranchKind: BranchKind.Break }:
                state = state with { Broke = Term.True };
                break;
            case IThrowOperation:
                throw new PathEndedException();
            case ILocalFunctionOperation or IEmptyOperation:
                break;
            case ILoopOperation:
                throw Refuse("The prover does not read loops; use All, Any, Count, Sum, Min or Max");
            default:
                throw Refuse($"The prover does not read '{statement.Syntax.GetFirstToken().Text}' statements");
        }

        current = outer;
        return Nothing;
    }

    private Value RunAll(ImmutableArray<IOperation> statements, int start)
    {
        for (var i = start; i < statements.Length; i++)
        {
            Run(statements[i]);
            var (returned, result, broke, next) = (state.Returned, state.Result, state.Broke, i + 1);
            if (next < statements.Length && (returned | broke) is { IsFalse: false } left)
            {
                state = state with { Returned = Term.False, Result = null, Broke = Term.False };
                return Branch(left, Leave, () => RunAll(statements, next));
            }

            Value Leave()
            {
                state = state with { Returned = broke.IsFalse ? true : returned, Result = result, Broke = returned.IsFalse ? true : broke };
                return Nothing;
            }
        }

        return Nothing;
    }

    private void Declare(IVariableDeclaratorOperation declarator)
    {
        if (declarator.Symbol is not { IsRef: false, IsUsing: false })
        {
            throw Refuse("The prover does not read 'ref' or 'using' variables");
        }

        if (declarator.GetVariableInitializer() is { } initializer)
        {
            Bind(declarator.Symbol, Evaluate(initializer.Value));
        }
    }

    private Value RunCases(ISwitchOperation choice, Operand input, int position)
    {
        Step();
        if (position == choice.Cases.Length)
        {
            return choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause is IDefaultCaseClauseOperation)) is { } fallback ? RunAll(fallback.Body, 0) : Nothing;
        }

        var applies = choice.Cases[position].Clauses.Aggregate(Term.False, (earlier, clause) => OrElse(earlier, () => Applies(clause, input)));
        return Branch(applies, () => RunAll(choice.Cases[position].Body, 0), () => RunCases(choice, input, position + 1));
    }

    private Term Applies(ICaseClauseOperation clause, Operand input) => clause switch
    {
        IPatternCaseClauseOperation pattern => AndAlso(Match(pattern.Pattern, input), () => pattern.Guard is null ? true : Test(pattern.Guard)),
        ISingleValueCaseClauseOperation single => IsConstant(input, single.Value),
        _ => false,
    };
}
