namespace Joinery.Testing;

/// <summary>Where a node is after some inputs. A node's positions form a tree, which is built as the search needs it.</summary>
internal sealed class Position(Position? parent, Input? input, Point next)
{
    public Position? Parent { get; } = parent;

    public Input? Input { get; } = input;

    /// <summary>Where the program waits.</summary>
    public Point Next { get; } = next;

    /// <summary>Where the answer to a request waits, if the last input was for one.</summary>
    public Point? Answer { get; init; }

    /// <summary>The replica's new state, if the last input made a commit.</summary>
    public object? Committed { get; init; }

    /// <summary>The commit that the last input has made or prepared.</summary>
    public ModelCommit? Commit { get; set; }

    /// <summary>The point of whichever code the last input was for.</summary>
    public Point Reached => Answer ?? Next;

    public Position[] Path()
    {
        var path = new Stack<Position>();
        for (var position = this; position is not null; position = position.Parent)
        {
            path.Push(position);
        }

        return [.. path];
    }

    public bool Repeats(Position first, ReplicaType type) =>
        Next.Repeats(first.Next, type) && (Answer is null || Answer.Repeats(first.Answer!, type)) && type.SameStates(Committed, first.Committed);
}
