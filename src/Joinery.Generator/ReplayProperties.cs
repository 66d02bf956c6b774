namespace Joinery.Generator;

/// <summary>The names under which a diagnostic carries its counterexample to the code fix.</summary>
public static class ReplayProperties
{
    /// <summary>A class that replays it, with full names and lines that end in a line feed.</summary>
    public const string Code = "Replay";

    /// <summary>Why no such class could be written.</summary>
    public const string Obstacle = "NoReplay";
}
