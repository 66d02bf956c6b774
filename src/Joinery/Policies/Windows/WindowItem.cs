namespace Joinery.Runtime;

/// <summary>One push: its commit, its place among that commit's pushes, and its value.</summary>
internal readonly record struct WindowItem<T>(Commit Commit, int Position, T Value)
{
    public static int Compare(WindowItem<T> a, WindowItem<T> b) =>
        Commit.Compare(a.Commit, b.Commit) is var order and not 0 ? order : a.Position.CompareTo(b.Position);

    public readonly struct Bytes<TRules> : IItemBytes<WindowItem<T>>
        where TRules : IValueRules<T>
    {
        public bool IsNews(WindowItem<T> item, Since since) => since.Lacks(item.Commit);

        public bool IsDefault(WindowItem<T> item) => item.Commit.IsDefault;

        public int Compare(WindowItem<T> a, WindowItem<T> b) => WindowItem<T>.Compare(a, b);

        public void Encode(WindowItem<T> item, int more, StateWriter output)
        {
            output.Stamp(item.Commit, more, 1);
            output.Count(item.Position);
            TRules.Encode(item.Value, output);
        }

        public WindowItem<T> Decode(StateReader input, out int flags) =>
            new(input.Stamp(1, out flags, mayBeDefault: true), (int)input.Unsigned(int.MaxValue), TRules.Decode(input));
    }
}
