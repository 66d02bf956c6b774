namespace Joinery.Runtime;

/// <summary>The bytes of a write of the element <paramref name="key"/>. An add or removal in the key's own form is only a tag.</summary>
internal readonly struct ElementBytes<T, TRules>(T key) : ISlotValue<(SetAct Act, T Form)>
    where TRules : IValueRules<T>
{
    private const int Spelled = 3;

    public static SlotBytes<(SetAct Act, T Form), ElementBytes<T, TRules>> Of(T key) => new(new(key));

    public int TagOf((SetAct Act, T Form) value) => TRules.Same(value.Form, key) ? (int)value.Act : Spelled;

    public void Encode((SetAct Act, T Form) value, ByteWriter output)
    {
        if (TagOf(value) == Spelled)
        {
            output.Byte((byte)value.Act);
            TRules.Encode(value.Form, output);
        }
    }

    public (SetAct Act, T Form) Decode(int tag, ByteReader input)
    {
        if (tag != Spelled)
        {
            return ((SetAct)tag, key);
        }

        var (act, form) = ((SetAct)input.Byte(), TRules.Decode(input));
        ByteReader.Require(Enum.IsDefined(act) && TRules.Compare(form, key) == 0, "a write to a set does not match its element");
        return (act, form);
    }
}
