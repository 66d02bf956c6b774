using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>One way to hold the catalog.</summary>
internal abstract class Library(string name)
{
    public string Name => name;

    /// <summary>Whether it settles conflicts.</summary>
    public virtual bool IsCrdt => true;

    /// <summary>Whether its immutable states remember work done on them, so that a timed run needs new ones.</summary>
    public virtual bool CachesLazily => false;

    /// <summary>Whether applying a delta visits every row, so that few can be timed.</summary>
    public virtual bool ScansOnDelta => false;

    /// <summary>With more edits than this, it sends its whole state.</summary>
    public virtual int LargestDelta => int.MaxValue;

    public abstract ICopy Empty();

    public abstract ICopy Decode(byte[] state);
}

/// <summary>One replica of the catalog.</summary>
internal interface ICopy
{
    IEnumerable<Row> Rows { get; }

    Row? Find(string key);

    void Insert(Row row);

    void Commit(Edit edit);

    /// <summary>Another replica with the same state. A mutable library copies it.</summary>
    ICopy Fork(int writer);

    void Merge(ICopy other);

    byte[] Encode();

    void MergeBytes(byte[] state);

    /// <summary>Closes the updates since the fork or the last call. All the work of making their delta is left to the result.</summary>
    Func<byte[]> CloseDelta();

    void ApplyDelta(byte[] delta);
}
