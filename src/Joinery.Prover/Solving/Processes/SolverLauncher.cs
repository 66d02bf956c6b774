using System.ComponentModel;
using System.Diagnostics;

namespace Joinery.Prover.Solving.Processes;

/// <summary>Starts the first solver that works: the user's own, or else the bundled one, or else z3 on the PATH.</summary>
internal sealed class SolverLauncher(SolverOptions options)
{
    private const string MemoryCap = "-memory:2048";
    private const string Advice = "Install Z3 (for example 'apt install z3' or 'brew install z3') and put it on the PATH, or set the MSBuild property JoineryZ3Path to its executable.";
    private const string Greeting = "(assert false)\n(check-sat)\n";

    // Long enough to spare the other types of one compilation the wait, and short enough that installing Z3 takes effect.
    private static readonly TimeSpan FailureMemory = TimeSpan.FromSeconds(5);

    private volatile Failure? lastFailure;

    /// <summary>The file, size and date of each program that would be tried.</summary>
    public static string Identity(SolverOptions options) =>
        Decode(options.Z3Path) is { Length: > 0 } chosen ? Describe(chosen) : $"{Describe(Decode(options.BundledSolverPath) ?? "")}|{Describe("z3")}";

    /// <exception cref="SolverUnavailableException">None could be started.</exception>
    public SolverProcess Start(CancellationToken cancellation)
    {
        if (lastFailure is { } recent && recent.Age.Elapsed < FailureMemory)
        {
            throw new SolverUnavailableException(recent.Message);
        }

        var tried = new List<string>();
        foreach (var (description, start) in Candidates())
        {
            try
            {
                return Greet(start(), cancellation);
            }
            catch (Exception error) when (error is SolverFailedException or Win32Exception or IOException or InvalidOperationException)
            {
                tried.Add($"{description}: {SolverFailedException.Excerpt(error.Message).TrimEnd('.')}");
            }
        }

        var message = $"No solver could be started. Tried {string.Join("; ", tried)}. {Advice}";
        lastFailure = new(message, Stopwatch.StartNew());
        throw new SolverUnavailableException(message);
    }

    private static string Describe(string program)
    {
        try
        {
            var file = new FileInfo(Executables.Find(program));
            return FormattableString.Invariant($"{file.FullName}|{file.Length}|{file.LastWriteTimeUtc.Ticks}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return program;
        }
    }

    private IEnumerable<(string Description, Func<SolverProcess> Start)> Candidates()
    {
        if (Decode(options.Z3Path) is { Length: > 0 } chosen)
        {
            yield return ($"JoineryZ3Path '{chosen}'", () => StartZ3(Executables.Find(chosen)));
            yield break;
        }

        if (Decode(options.BundledSolverPath) is { Length: > 0 } bundled)
        {
            yield return ($"the bundled solver '{bundled}'", () => StartBundled(bundled));
        }

        yield return ("z3 on the PATH", () => StartZ3(Executables.Find("z3")));
    }

    // Joinery.Settings.props hides the characters that start a comment in the compiler's settings.
    private static string? Decode(string? path) => path?.Trim().Replace("?hash?", "#").Replace("?semicolon?", ";");

    private static SolverProcess StartZ3(string path) => new(new(path, $"-in {MemoryCap}"), endsWithItsInput: false);

    private static SolverProcess StartBundled(string path)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException("there is no such file");
        }

        var command = new ProcessStartInfo(Executables.FindDotNet(), $"exec \"{Path.GetFullPath(path)}\" {MemoryCap}");

        // A killed runtime would leave its debugger pipes in the temporary folder, and the parent's hooks are not for it.
        command.Environment["DOTNET_EnableDiagnostics"] = "0";
        command.Environment.Remove("DOTNET_STARTUP_HOOKS");
        command.Environment.Remove("DOTNET_ROLL_FORWARD");
        return new(command, endsWithItsInput: true);
    }

    private SolverProcess Greet(SolverProcess child, CancellationToken cancellation)
    {
        try
        {
            if (child.Exchange(Greeting, options.Timeout, cancellation) is not "unsat" and var reply)
            {
                throw SolverFailedException.Unexpected(reply);
            }

            child.Reset();
            return child;
        }
        catch
        {
            child.Dispose();
            throw;
        }
    }

    private sealed record Failure(string Message, Stopwatch Age);
}
