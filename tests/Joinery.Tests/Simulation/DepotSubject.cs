using static Joinery.EscrowDirection;

namespace Joinery.Tests;

/// <summary>Escrow at the root and in a row, and locked calls, whose commits may reach only the coordinator.</summary>
internal sealed class DepotSubject(Random random) : Subject(random)
{
    private const string Docks = "Docks";
    private const string Stock = "Parts.Stock";
    private static readonly (string Member, EscrowDirection Way)[] Funds = [(Docks, Down), (Docks, Up), (Stock, Down)];

    private readonly InProcessCoordinator<Depot.ReplicaState> _coordinator = new();
    private readonly Dictionary<Step, Posting[]> _postings = [];
    private readonly HashSet<Step> _audits = [];
    private readonly Dictionary<IReplica, HashSet<(string, EscrowDirection)>> _reported = [];
    private ulong _accepted = 1;

    public override IReplica Found()
    {
        var founder = Connect(new(Depot.Initial, Clock) { WriteId = Replicas.Id(0) });
        _postings[Steps[0].Step] = [new(founder.Id, Docks, Down, 10), new(founder.Id, Docks, Up, 20), new(founder.Id, Stock, Down, 10)];
        return founder;
    }

    public override IReplica Open(byte[] bytes, Guid id, int writer, bool mayBeOld) =>
        Connect(Reopen<Depot.Replica, Depot, Depot.ReplicaMembers, Depot.ReplicaState>(bytes, id, writer, Clock));

    public override Capture StateOf(IReplica replica) => Capture.Of<Depot, Depot.ReplicaState>((Depot.Replica)replica);

    public override void Coordinate(Machine machine)
    {
        var replica = (Depot.Replica)machine.Replica;
        var link = (FaultyLink<Depot.ReplicaState>)replica.Coordinator;
        var writes = link.Writes;
        replica.SyncAsync().GetAwaiter().GetResult();
        machine.Seen |= _accepted;
        _accepted |= link.Writes > writes ? machine.Seen : 0;
    }

    public override void Commit(Machine machine)
    {
        var replica = (Depot.Replica)machine.Replica;
        var (member, way) = Random.Pick([.. Funds.Where(fund => RightsOf(replica, fund.Member).Held(fund.Way) > 0), Random.Pick(Funds)]);
        if (Random.Next(5) == 0)
        {
            Audit(machine, replica);
            return;
        }

        var (rights, step, other) = (RightsOf(replica, member), NewStep(machine), Random.Pick([.. _reported.Keys]).Id);
        var (held, isGift) = (rights.Held(way), other != replica.Id && Random.Next(3) < (machine.Writer == 0 ? 2 : 1));
        var amount = (int)Random.Pick(held / 2, held, held, held + 1);
        var rise = way == Up ? amount : -amount;
        Action commit = isGift ? () => rights.Give(other, way, amount)
            : () => replica.Update(depot => member == Docks ? depot with { Docks = depot.Docks + rise } : depot.Restock(0, rise));
        if (amount > held)
        {
            Assert.Equal("Escrow", Assert.Throws<UpdateRefusedException>(commit).Rule);
        }
        else if (amount > 0 && replica.FindOverdrafts() is [])
        {
            Posting gain = isGift ? new(other, member, way, amount) : new(replica.Id, member, way == Up ? Down : Up, amount);
            _postings[step] = [new(replica.Id, member, way, -amount), gain];
            Make(machine, step, commit);
        }
    }

    public override void Check(Machine machine)
    {
        var replica = (Depot.Replica)machine.Replica;
        var steps = Steps.Numbers(machine.Seen).Select(number => Steps[number].Step).ToList();
        var postings = steps.SelectMany(step => _postings.GetValueOrDefault(step, [])).ToLookup(posting => (posting.Member, posting.Way));
        var (value, overdrafts) = (replica.Value, replica.FindOverdrafts());
        Assert.True(
            (value.Docks, value.Parts[0].Stock, value.Audits) == (Sum(postings[(Docks, Down)]), 2 + Sum(postings[(Stock, Down)]), steps.Count(_audits.Contains)),
            "The value is not the sum of the commits.");
        Assert.True(overdrafts.All(overdraft => _reported[replica].Contains((overdraft.Member, overdraft.Direction))), "An overdraft was not reported.");
        Assert.True(overdrafts is [] ? value is { Docks: >= 0 and <= 30 } && value.Parts[0].Stock >= 2 : HasTwins(machine), "Rights were spent twice.");
        Met.UnionWith(overdrafts.Select(_ => "overdraft"));
        foreach (var (member, way) in replica.Roster.Retired is [] ? Funds : [])
        {
            var balances = postings[(member, way)].GroupBy(posting => posting.Holder).ToDictionary(own => own.Key, Sum);
            Assert.True(Math.Max(0, balances.GetValueOrDefault(replica.Id)) == RightsOf(replica, member).Held(way), "The replica holds other rights than it has gained.");
            Assert.True(
                balances.Values.Sum(balance => Math.Max(0, -balance)) == overdrafts.Where(debt => (debt.Member, debt.Direction) == (member, way)).Sum(debt => debt.Amount),
                "The overdrafts are not the negative balances.");
        }
    }

    public override void CheckEnd(Machine[] machines)
    {
        var replicas = machines.Select(machine => (Depot.Replica)machine.Replica).ToList();
        var (value, overdrafts) = (replicas[0].Value, replicas[0].FindOverdrafts());
        Assert.Equal(
            [value.Docks, 30 - value.Docks, value.Parts[0].Stock - 2],
            Funds.Select(fund => replicas.Sum(replica => RightsOf(replica, fund.Member).Held(fund.Way)) - overdrafts.Where(debt => (debt.Member, debt.Direction) == fund).Sum(debt => debt.Amount)));
        Assert.Equal(0UL, _accepted & ~machines[0].Seen);
    }

    private static int Sum(IEnumerable<Posting> postings) => postings.Sum(posting => posting.Amount);

    private static EscrowRights RightsOf(Depot.Replica replica, string member) => member == Docks ? replica.DocksRights : replica.PartsStockRights(0);

    /// <summary>Whether the machine has seen two steps that spent under one id without one seeing the other.</summary>
    private bool HasTwins(Machine machine)
    {
        var spending = Steps.Numbers(machine.Seen & ~1UL).Select(number => Steps[number].Step).Where(_postings.ContainsKey).ToList();
        return spending.Exists(a => spending.Exists(b => a != b && _postings[a][0].Holder == _postings[b][0].Holder && !a.Past.Contains(b) && !b.Past.Contains(a)));
    }

    private Depot.Replica Connect(Depot.Replica replica)
    {
        replica.Coordinator = new FaultyLink<Depot.ReplicaState>(_coordinator);
        var reported = _reported[replica] = [.. replica.FindOverdrafts().Select(overdraft => (overdraft.Member, overdraft.Direction))];
        replica.RightsOverspent += (_, report) => reported.UnionWith(report.Overdrafts.Select(overdraft => (overdraft.Member, overdraft.Direction)));
        return replica;
    }

    private void Audit(Machine machine, Depot.Replica replica)
    {
        Coordinate(machine);
        var (step, seen) = (NewStep(machine), machine.Seen);
        var lost = Random.Next(2) == 0 ? ((FaultyLink<Depot.ReplicaState>)replica.Coordinator).HoldNextWrite() : null;
        _audits.Add(step);
        var call = replica.UpdateAsync(depot => depot.Audited());
        Assert.True(lost?.ArriveAsync().GetAwaiter().GetResult() ?? call.IsCompletedSuccessfully);
        var bit = Steps.Add(step, seen, lost?.Write.State.Version ?? replica.Version);
        (_accepted, machine.Seen) = (_accepted | seen | bit, lost is null ? seen | bit : seen);
        if (lost is not null)
        {
            Met.Add("commit at the coordinator only");
            lost.BreakConnection();
            Assert.Throws<OutcomeUnknownException>(() => call.GetAwaiter().GetResult());
        }
    }

    /// <summary>A change of one replica's rights. A step's first is what it spends.</summary>
    private sealed record Posting(Guid Holder, string Member, EscrowDirection Way, int Amount);
}
