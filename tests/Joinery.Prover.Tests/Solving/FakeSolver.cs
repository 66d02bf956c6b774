using System.Globalization;

namespace Joinery.Prover.Tests.Solving;

/// <summary>A shell script in place of z3, which notes the id of each process that runs it.</summary>
internal sealed class FakeSolver : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("joinery solver ");

    public FakeSolver(string script)
    {
        Path = System.IO.Path.Combine(folder.FullName, "z3");
        File.WriteAllText(Path, $"#!/bin/sh\necho $$ >> \"$0.started\"\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    public string Path { get; }

    public int[] Started => File.Exists(Path + ".started") ? [.. File.ReadLines(Path + ".started").Select(line => int.Parse(line, CultureInfo.InvariantCulture))] : [];

    public bool HasBeenAsked => File.Exists(Path + ".asked");

    public static FakeSolver RealZ3() => new("exec z3 \"$@\"");

    /// <summary>Greets like a solver, and then runs commands in place of each query, or of each request for a model.</summary>
    public static FakeSolver Answering(string query, string model = ":") => new($$"""
        while read -r line; do
            case "$line" in
                "(check-sat)") echo unsat ;;
                "(check-sat-using"*) : > "$0.asked"; {{query}} ;;
                "(get-value"*) {{model}} ;;
                "(echo"*) line=${line#*\"}; echo "${line%\"*}" ;;
            esac
        done
        """);

    public void Dispose() => folder.Delete(recursive: true);
}
