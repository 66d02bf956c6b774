using System.Runtime.InteropServices;

namespace Joinery.Solver;

/// <summary>The few functions of Z3's C API that are needed. Microsoft.Z3's managed layer does not work with Debian's older library.</summary>
internal static partial class Z3Library
{
    private const string Name = "z3";

    /// <summary>Loads the bundled library, or else the system's. Returns what went wrong, or null.</summary>
    public static string? Load()
    {
        var (system, file) = OperatingSystem.IsWindows() ? ("win", "libz3.dll") : OperatingSystem.IsMacOS() ? ("osx", "libz3.dylib") : ("linux", "libz3.so.4");
        var platform = $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        var bundled = Path.Combine(AppContext.BaseDirectory, "native", platform, file);
        if (!NativeLibrary.TryLoad(bundled, out var library) && !(OperatingSystem.IsLinux() && NativeLibrary.TryLoad(file, out library)))
        {
            return File.Exists(bundled) ? $"its Z3 library for {platform} does not load on this system" : $"it has no Z3 library for {platform}";
        }

        NativeLibrary.SetDllImportResolver(typeof(Z3Library).Assembly, (name, _, _) => name == Name ? library : 0);
        return null;
    }

    [LibraryImport(Name, EntryPoint = "Z3_global_param_set", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetGlobalParameter(string name, string value);

    [LibraryImport(Name, EntryPoint = "Z3_mk_context")]
    public static partial nint MakeContext(nint configuration);

    [LibraryImport(Name, EntryPoint = "Z3_del_context")]
    public static partial void DeleteContext(nint context);

    [LibraryImport(Name, EntryPoint = "Z3_set_error_handler")]
    public static partial void SetErrorHandler(nint context, nint handler);

    [LibraryImport(Name, EntryPoint = "Z3_eval_smtlib2_string", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint Evaluate(nint context, string commands);
}
