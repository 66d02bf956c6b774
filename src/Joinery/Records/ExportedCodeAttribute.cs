using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The source that proofs in other projects read. It is an attribute because a reference assembly keeps little else.</summary>
/// <param name="version">The version of Joinery that wrote it.</param>
/// <param name="format">The layout of the content.</param>
/// <param name="content">The compressed source, with a checksum.</param>
[AttributeUsage(AttributeTargets.Assembly)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExportedCodeAttribute(string version, int format, string content) : Attribute
{
    /// <summary>The version of Joinery that wrote it.</summary>
    public string Version => version;

    /// <summary>The layout of the content.</summary>
    public int Format => format;

    /// <summary>The compressed source, with a checksum.</summary>
    public string Content => content;
}
