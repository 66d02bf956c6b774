using System.Text;

namespace Joinery.Generator.Emitting;

/// <summary>Writes indented code, and breaks the lines that are too long.</summary>
internal sealed class CodeWriter
{
    private const int Width = 120;
    private const int IndentSize = 4;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isAtStart = true;

    private int Room => Width - (_depth * IndentSize);

    public void Line(string code)
    {
        if (code.Length > Room && LineBreaks.Split(code) is { } pieces)
        {
            // A collection's closing bracket stands below its opening one.
            var last = pieces[pieces.Count - 1];
            var end = pieces[0] == "[" ? last.LastIndexOf(']') : last.Length;
            Line(pieces[0]);
            Indented([.. pieces.Take(pieces.Count - 1).Skip(1), last.Substring(0, end)]);
            if (end < last.Length)
            {
                Verbatim(last.Substring(end));
            }
        }
        else
        {
            Verbatim(code);
        }
    }

    public void Verbatim(string text)
    {
        _text.Append(' ', _depth * IndentSize).Append(text).Append('\n');
        _isAtStart = false;
    }

    public void Indented(IEnumerable<string> lines)
    {
        _depth++;
        foreach (var line in lines)
        {
            Line(line);
        }

        _depth--;
    }

    /// <summary>Leaves an empty line, unless a block has just begun.</summary>
    public void Gap()
    {
        if (!_isAtStart)
        {
            _text.Append('\n');
            _isAtStart = true;
        }
    }

    public void Block(string head, Action body)
    {
        Line(head);
        Verbatim("{");
        _isAtStart = true;
        _depth++;
        body();
        _depth--;
        Verbatim("}");
    }

    /// <summary>Starts a member with its summary.</summary>
    public void Summary(string text)
    {
        Gap();
        Doc($"<summary>{text}</summary>");
    }

    /// <summary>Starts a member that has the documentation of the one that it implements.</summary>
    public void InheritDoc()
    {
        Gap();
        Doc("<inheritdoc/>");
    }

    public void Doc(string xml)
    {
        var line = "///";
        foreach (var word in xml.Split(' '))
        {
            if (line.Length + word.Length >= Room && line != "///")
            {
                Verbatim(line);
                line = "///";
            }

            line += " " + word;
        }

        Verbatim(line);
    }

    public override string ToString() => _text.ToString();
}
