namespace Joinery.Testing;

/// <summary>Puts a schedule into words.</summary>
internal sealed class Narrator(Scenario scenario, Model model)
{
    public IEnumerable<string> Tell(World world, IEnumerable<Move> moves)
    {
        foreach (var move in moves)
        {
            var next = model.Apply(world, move)!;
            var node = world.Nodes[move.Node];
            var place = move.Delivered is null && node.Answer is null ? model.Nodes[move.Node].PlaceOf(node.Position) : null;
            yield return Tell(world, move, next) + (place is null ? "" : $" ({place})");
            world = next;
        }
    }

    private string Tell(World before, Move move, World after)
    {
        var (name, node) = (scenario.Nodes[move.Node].Name, before.Nodes[move.Node]);
        if (move.Delivered is { } number)
        {
            var held = after.Nodes[move.Node].Held;
            var missing = before.Commit(number).Past - held;
            return $"{name} receives {model.Numbers.NameOf(number)}{(missing.IsEmpty ? "" : $" without {model.Numbers.NamesOf(before, missing)}")}: "
                + Changes(model.Views.Of(before, node.Held)!.State, model.Views.Of(before, held)!.State);
        }

        var call = node.Answer ?? node.Next;
        var caller = node.Next.Wish is { } served ? scenario.Nodes[served.Donor].Name : name;
        return node.Donor is { } donor ? Answer(name, node, caller, after.Nodes[donor].Position, after) : call.Kind switch
        {
            PointKind.Read => $"{name} reads {scenario.Origin.Show(after.Nodes[move.Node].Position.Input!.View!.State)}",
            PointKind.Change => $"{name} {Change(after.Nodes[move.Node].Position, after) ?? "runs a change, which commits nothing"}",
            PointKind.Accept => $"{name} takes in its accepted commit",
            PointKind.Fetch => $"{caller} reads the coordinator, which holds {model.Numbers.NamesOf(before, before.Log.Commits)}",
            _ => $"The coordinator {(after.Log == before.Log ? "rejects" : "accepts")} {model.Numbers.NameOf(call.Offered!.Number)}",
        };
    }

    private string Answer(string name, NodeState asker, string donor, Position position, World after)
    {
        var wish = asker.Next.Wish!;
        var member = wish.Key is null ? wish.Member : $"{wish.Member} of {ValueText.Of(wish.Key)}";
        var start = asker.Answer is null ? $"{name} wants to hold {ValueText.Of(wish.Amount)} of the rights to {member}, and {donor}" : donor;
        var deed = position.Reached.Kind == PointKind.Fetch ? "needs the coordinator to answer"
            : position.Commit is not null ? Change(position, after, "a gift")
            : asker.AnswerReply is { IsYes: true } ? $"sends its gift to {name}"
            : "gives none";
        return $"{start} {deed}";
    }

    private string? Change(Position position, World after, string? effect = null)
    {
        if (position.Commit is not { } commit)
        {
            return null;
        }

        var later = Bits.Of(after.Stamps.Where(other => other.Time > commit.Time).Select(other => other.Number));
        var locks = position.Reached.Locks.Where(use => use.Key.Scope is not (LockScope.Sender or LockScope.Round)).Select(use => use.Key.ToString()).ToList();
        return $"{(position.Committed is null ? "prepares" : "commits")} {model.Numbers.NameOf(commit.Number)}"
            + (position.Committed is null && locks.Count > 0 ? $" under {string.Join(" and ", locks)}" : "")
            + (later.IsEmpty ? "" : $", stamped before {model.Numbers.NamesOf(after, later)}")
            + $": {effect ?? Changes(commit.Before.State, commit.After)}";
    }

    private string Changes(object before, object after) => scenario.Origin.Changes(before, after);
}
