using System.Numerics;

namespace Joinery.Runtime;

/// <summary>The bytes of a ledger's slot.</summary>
internal readonly struct LedgerBytes : IItemBytes<LedgerSlot>
{
    private const int HasGiven = 2;

    // Far above what commits can add up to, and far enough below the end of an Int128 for any sum of them.
    private static readonly BigInteger Most = BigInteger.One << 96;

    public bool IsNews(LedgerSlot item, Since since) => since.Lacks(item.Commit);

    public bool IsDefault(LedgerSlot item) => item.Commit.IsDefault;

    public int Compare(LedgerSlot a, LedgerSlot b) => LedgerSlot.CompareOwners(a, b);

    public void Encode(LedgerSlot item, int more, StateWriter output)
    {
        output.Stamp(item.Commit, more | (item.Given.Length > 0 ? HasGiven : 0), 2);
        output.Stamp(item.Fund.Origin);
        output.Signed(item.Fund.Number);
        output.Identity(item.Holder);
        output.Big(item.Down);
        output.Big(item.Up);
        if (item.Given.Length > 0)
        {
            output.Count(item.Given.Length);
        }

        foreach (var (to, direction, amount) in item.Given)
        {
            output.Identity(to);
            output.Flag(direction == EscrowDirection.Up);
            output.Big(amount);
        }
    }

    public LedgerSlot Decode(StateReader input, out int flags)
    {
        var commit = input.Stamp(2, out flags, mayBeDefault: true);
        var fund = new FundId(input.Stamp(0, out _, mayBeDefault: true), (int)input.Signed(int.MinValue, int.MaxValue));
        ByteReader.Require(!commit.IsDefault || fund.Origin.IsDefault, "a default is in the fund of a write");
        var (holder, down, up) = (input.Identity(), Amount(input), Amount(input));
        List<Transfer> given = [];
        for (var count = (flags & HasGiven) == 0 ? 0 : input.Count(); given.Count < count;)
        {
            given.Add(new(input.Identity(), input.Flag() ? EscrowDirection.Up : EscrowDirection.Down, Amount(input)));
        }

        return new(fund, commit, holder, down, up, [.. given]);
    }

    private static Int128 Amount(ByteReader input) => (Int128)input.Big(-Most, Most);
}
