namespace Joinery.Sync.Tests.Frozen;

/// <summary>The files beside this one are what release 1 sends and stores. Add lines for what is new, and never change one.</summary>
internal static class Vectors
{
    /// <summary>Each line has a label and then bytes in hexadecimal.</summary>
    public static List<(string Label, byte[] Bytes)> Read(string file)
    {
        using var reader = new StreamReader(typeof(Vectors).Assembly.GetManifestResourceStream(file));
        return
        [
            .. from line in reader.ReadToEnd().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries)
               let end = line.LastIndexOf(' ')
               select (line[..end], Convert.FromHexString(line[(end + 1)..])),
        ];
    }
}
