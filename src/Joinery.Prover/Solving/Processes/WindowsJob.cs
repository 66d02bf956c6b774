using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Joinery.Prover.Solving.Processes;

/// <summary>A job object, whose processes Windows kills when the last handle to it closes.</summary>
internal static class WindowsJob
{
    private const int ExtendedLimitInformation = 9;
    private const int LimitFlagsOffset = 16;
    private const int KillOnJobClose = 0x2000;

    public static IDisposable Holding(Process child)
    {
        var limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        BitConverter.GetBytes(KillOnJobClose).CopyTo(limits, LimitFlagsOffset);
        var job = CreateJobObjectW(IntPtr.Zero, IntPtr.Zero);
        if (job.IsInvalid || !SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length) || !AssignProcessToJobObject(job, child.SafeHandle))
        {
            var error = new Win32Exception();
            job.Dispose();
            throw error;
        }

        return job;
    }

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern SafeWaitHandle CreateJobObjectW(IntPtr attributes, IntPtr name);

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern bool SetInformationJobObject(SafeWaitHandle job, int kind, byte[] information, int length);

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern bool AssignProcessToJobObject(SafeWaitHandle job, SafeProcessHandle process);
}
