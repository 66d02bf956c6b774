using System.Runtime.InteropServices;

namespace Joinery.Solver;

/// <summary>Runs SMT-LIB commands in a Z3 context.</summary>
internal sealed class Z3Session
{
    public const string Reset = "(reset)";

    private nint context = NewContext();

    /// <summary>Returns what the commands print, errors included.</summary>
    public string Run(string commands)
    {
        // Through the API, a reset keeps the table of terms, whose numbering would let one query steer the next.
        if (commands == Reset + "\n")
        {
            Z3Library.DeleteContext(context);
            context = NewContext();
            return "";
        }

        return Marshal.PtrToStringUTF8(Z3Library.Evaluate(context, commands)) ?? "";
    }

    private static nint NewContext()
    {
        var created = Z3Library.MakeContext(configuration: 0);

        // The default handler exits at the first error.
        Z3Library.SetErrorHandler(created, handler: 0);

        // The first evaluation sets the parser up, which costs more than a small query. This does it while the parent is busy.
        Z3Library.Evaluate(created, "");
        return created;
    }
}
