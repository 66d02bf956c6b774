namespace Joinery.Generator.Emitting;

/// <summary>Finds the places where a person would break a long line of generated code.</summary>
internal static class LineBreaks
{
    /// <summary>Returns the first line and those to indent below it, or null if the line cannot be broken.</summary>
    public static IReadOnlyList<string>? Split(string code)
    {
        var depths = Depths(code);
        if (Outermost(code, depths, " => ").FirstOrDefault() is > 0 and var arrow)
        {
            return [code.Substring(0, arrow + 3), code.Substring(arrow + 4)];
        }

        foreach (var separator in new[] { " : ", " = ", " && " })
        {
            if (Outermost(code, depths, separator).ToList() is { Count: > 0 } places)
            {
                return Cut(code, places);
            }
        }

        if (LongestList(code, depths) is not var (open, close))
        {
            return null;
        }

        var commas = Enumerable.Range(open, close - open).Where(index => code[index] == ',' && depths[index] == 1);
        return Cut(code, commas.Prepend(open).Select(static index => index + 1));
    }

    private static List<string> Cut(string code, IEnumerable<int> places)
    {
        var starts = places.Prepend(0).ToList();
        return [.. starts.Zip(starts.Skip(1).Append(code.Length), (start, end) => code.Substring(start, end - start).Trim())];
    }

    private static IEnumerable<int> Outermost(string code, int[] depths, string separator)
    {
        for (var index = code.IndexOf(separator, StringComparison.Ordinal); index >= 0; index = code.IndexOf(separator, index + 1, StringComparison.Ordinal))
        {
            if (depths[index] == 0)
            {
                yield return index;
            }
        }
    }

    // Type arguments stay on one line, however long.
    private static (int Open, int Close)? LongestList(string code, int[] depths)
    {
        (int Open, int Close)? longest = null;
        for (var open = 0; open < code.Length; open++)
        {
            if (depths[open] == 1 && (open == 0 || depths[open - 1] == 0))
            {
                var close = Array.IndexOf(depths, 0, open);
                if ((open > 0 || code[0] == '[') && code[open] != '<' && close - open > (longest?.Close - longest?.Open ?? 1))
                {
                    longest = (open, close);
                }
            }
        }

        return longest;
    }

    /// <summary>For each character, the number of brackets that are open after it. Inside a literal it is -1.</summary>
    private static int[] Depths(string code)
    {
        var depths = new int[code.Length];
        var depth = 0;
        for (var index = 0; index < code.Length; index++)
        {
            var character = code[index];
            if (character is '"' or '\'')
            {
                for (var end = EndOfLiteral(code, index); index < end; index++)
                {
                    depths[index] = -1;
                }
            }
            else if (character is '(' or '<' or '{' or '[')
            {
                depth++;
            }
            else if (character is ')' or '}' or ']' || (character == '>' && code[index - 1] != '='))
            {
                depth = Math.Max(0, depth - 1);
            }

            depths[index] = depth;
        }

        return depths;
    }

    private static int EndOfLiteral(string code, int start)
    {
        var end = start + 1;
        while (end < code.Length && code[end] != code[start])
        {
            end += code[end] == '\\' ? 2 : 1;
        }

        return Math.Min(end, code.Length - 1);
    }
}
