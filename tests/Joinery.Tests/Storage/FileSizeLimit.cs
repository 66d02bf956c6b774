using System.Runtime.InteropServices;

namespace Joinery.Tests.Storage;

/// <summary>Has Unix stop this process's writes past one offset of any file, which interrupts a transaction at the same place in every run.</summary>
internal static class FileSizeLimit
{
    private const int FileSizeResource = 1;
    private const int CoreSizeResource = 4;
    private const int FileSizeSignal = 25;

    /// <summary>The exit code of a process that the limit has killed.</summary>
    public const int Killed = 128 + FileSizeSignal;

    /// <summary>Sets whether such a write kills the process, or only fails.</summary>
    public static void SetFatal(bool isFatal)
    {
        Set(CoreSizeResource, 0);
        Assert.NotEqual(-1, SetSignal(FileSizeSignal, isFatal ? 0 : 1));
    }

    public static void Set(long offset) => Set(FileSizeResource, offset);

    public static void Lift() => Set(FileSizeResource, null);

    private static void Set(int resource, long? size)
    {
        var limits = new long[2];
        Assert.Equal(0, GetLimits(resource, limits));
        Assert.Equal(0, SetLimits(resource, [size ?? limits[1], limits[1]]));
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimits(int resource, [Out] long[] limits);

    [DllImport("libc", EntryPoint = "setrlimit")]
    private static extern int SetLimits(int resource, long[] limits);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignal(int signal, nint handler);
}
