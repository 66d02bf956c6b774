namespace Joinery.Runtime;

/// <summary>The bytes of a row's mark. Updates and deletes are only a tag.</summary>
internal readonly struct MarkBytes : ISlotValue<RowMark>
{
    private const int Spelled = 3;

    public int TagOf(RowMark value) => Math.Min((int)value + 1, Spelled);

    public void Encode(RowMark value, ByteWriter output)
    {
        if (TagOf(value) == Spelled)
        {
            output.Byte((byte)value);
        }
    }

    public RowMark Decode(int tag, ByteReader input) =>
        tag != Spelled ? (RowMark)(tag - 1)
        : (RowMark)input.Byte() is var mark && Enum.IsDefined(mark) ? mark
        : throw MergeRefusedException.Newer("the row mark", (ulong)mark);
}
