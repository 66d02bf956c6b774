namespace Joinery.Runtime;

/// <summary>Pending commits and the rights that they spend, as a store keeps them. They are never sent.</summary>
internal static class PendingBytes
{
    /// <summary>Gives no bytes for no commits.</summary>
    public static byte[] Encode(PendingCommit[] commits)
    {
        if (commits.Length == 0)
        {
            return [];
        }

        var output = new ByteWriter();
        output.Count(commits.Length);
        foreach (var pending in commits)
        {
            Encode(pending.Commit, output);
            output.Count(pending.Account.Spending.Count);
            foreach (var ((fund, direction), amount) in pending.Account.Spending)
            {
                Encode(fund.Origin, output);
                output.Signed(fund.Number);
                output.Flag(direction == EscrowDirection.Up);
                output.Big(amount);
            }
        }

        return Frame.Seal(Frame.Pending, output.Written, []);
    }

    public static List<PendingCommit> Decode(ReadOnlyMemory<byte> bytes, Guid holder)
    {
        List<PendingCommit> commits = [];
        if (bytes.IsEmpty)
        {
            return commits;
        }

        var input = new ByteReader(Frame.Open(bytes, Frame.Pending));
        for (var count = input.Count(); commits.Count < count;)
        {
            commits.Add(new(DecodeCommit(input), new(holder, [], null)));
            for (var left = input.Count(); left > 0; left--)
            {
                var fund = new FundId(DecodeCommit(input), (int)input.Signed(int.MinValue, int.MaxValue));
                commits[^1].Account.Spend(fund, input.Flag() ? EscrowDirection.Up : EscrowDirection.Down, (Int128)input.Big(0, Int128.MaxValue));
            }
        }

        input.End();
        return commits;
    }

    private static void Encode(Commit commit, ByteWriter output)
    {
        output.Id(commit.Replica);
        output.Signed(commit.Time);
    }

    private static Commit DecodeCommit(ByteReader input) => new(input.Id(), input.Signed());
}
