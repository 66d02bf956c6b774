using System.Diagnostics;

namespace Joinery.Testing;

/// <summary>Finds the line of the user's program that is using a replica.</summary>
internal static class CallingLine
{
    public static string? Find(Type replica)
    {
        var frame = Array.Find(new StackTrace(fNeedFileInfo: true).GetFrames(), frame =>
            frame.GetFileName() is not null && frame.GetMethod()?.DeclaringType is { } type && type != replica
            && type.Assembly != typeof(CallingLine).Assembly && type.Assembly != typeof(ReplicaVersion).Assembly);
        return frame is null ? null : FormattableString.Invariant($"{Path.GetFileName(frame.GetFileName())}:{frame.GetFileLineNumber()}");
    }
}
