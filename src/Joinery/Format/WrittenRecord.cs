namespace Joinery.Runtime;

/// <summary>The layouts that one record or table has in a message. A layout is the set of members that an instance carries.</summary>
/// <param name="schema">All the members that the state may hold there, known to this version or not.</param>
/// <param name="isDigested">Whether the bytes are only wanted member by member, for <see cref="Digests"/>.</param>
internal sealed class WrittenRecord(RecordSchema schema, bool isDigested = false)
{
    public const int EmptyLayout = 0;

    private readonly WrittenRecord?[] _inner = new WrittenRecord?[schema.Members.Length];
    private readonly List<Layout> _layouts = [];
    private ByteWriter?[]? _columns;
    private int[]? _known;

    public RecordSchema Schema => schema;

    public bool IsDigested => isDigested;

    public Layout NoMembers { get; } = new(null, -1);

    /// <summary>Where each of the members that this version knows is in <see cref="Schema"/>.</summary>
    public int[] IndexesOf(RecordSchema known) => _known ??= Array.ConvertAll(known.Members, member => schema.IndexOf(member.Name));

    public WrittenRecord Inner(int member) => _inner[member] ??= new(schema.Members[member].Record!, isDigested);

    public int NumberOf(Layout layout)
    {
        if (layout.Number == EmptyLayout)
        {
            _layouts.Add(layout);
            layout.Number = _layouts.Count;
        }

        return layout.Number;
    }

    public void AddToDigest(int member, ReadOnlySpan<byte> bytes) => ((_columns ??= new ByteWriter?[_inner.Length])[member] ??= new()).Raw(bytes);

    /// <summary>A digest of all that was written of each member, at any depth.</summary>
    public IEnumerable<InitialPart> Digests(string path) => schema.Members.SelectMany((member, index) => (IEnumerable<InitialPart>)
    [
        .. member.Policy != StoredPolicy.Nested && _columns?[index] is { } column ? [InitialPart.Of($"{path}.{member.Name}", member, column.Written)] : Array.Empty<InitialPart>(),
        .. _inner[index]?.Digests($"{path}.{member.Name}") ?? [],
    ]);

    /// <summary>Writes the members that some layout has, and then the layouts.</summary>
    public void Describe(ByteWriter output)
    {
        int[] used = [.. _layouts.SelectMany(layout => layout.Members).Distinct().Order()];
        output.Count(used.Length);
        foreach (var index in used)
        {
            output.String(schema.Members[index].Name);
            output.Raw(schema.Members[index].Signature);
            _inner[index]?.Describe(output);
        }

        output.Count(_layouts.Count);
        foreach (var layout in _layouts)
        {
            var mask = output.Take((used.Length + 7) / 8);
            mask.Clear();
            foreach (var bit in layout.Members.Select(member => Array.BinarySearch(used, member)))
            {
                mask[bit / 8] |= (byte)(1 << (bit % 8));
            }
        }
    }

    /// <summary>A layout is a shorter one and a last member, so rows find theirs as they are written.</summary>
    public sealed class Layout(Layout? shorter, int last)
    {
        private readonly Layout? _shorter = shorter;
        private readonly int _last = last;
        private Dictionary<int, Layout>? _longer;
        private Layout? _latest;

        public int Number { get; set; }

        public IEnumerable<int> Members
        {
            get
            {
                for (var layout = this; layout._shorter is not null; layout = layout._shorter)
                {
                    yield return layout._last;
                }
            }
        }

        public Layout With(int member)
        {
            if (_latest?._last != member)
            {
                if (_latest is not null)
                {
                    (_longer ??= []).TryAdd(_latest._last, _latest);
                }

                _latest = _longer?.GetValueOrDefault(member) ?? new(this, member);
            }

            return _latest;
        }
    }
}
