using System.Collections.Concurrent;
using Bank;
using Joinery;

const int Accounts = 3;
const int CallsPerBranch = 300;
const long Savings = 10_000;

var headOffice = new Ledger.Replica(new Ledger(Table<int, Account>.Empty));
for (var number = 0; number < Accounts; number++)
{
    headOffice.Open(number);
}

headOffice.Deposit(0, Savings);
Ledger.Replica[] branches = [headOffice, headOffice.Fork(), headOffice.Fork(), headOffice.Fork()];
var seen = new ConcurrentQueue<Ledger>();

var emptied = Race(branch => IsAccepted(branches[branch].WithdrawAsync(0, Savings)) ? 1 : 0);
Console.WriteLine($"{branches.Length} branches try to empty one account at once, and {emptied} does.");

var paidIn = Race(Trade);
Console.WriteLine($"Each then makes {CallsPerBranch} deposits, withdrawals and transfers, which leave {paidIn} cents.");

var everything = branches.Select(branch => branch.State).Aggregate((merged, next) => merged.Merge(next));
var mergedInTurn = branches.Select(branch =>
{
    Array.ForEach(branches, other => branch.Merge(other.State));
    return branch.State;
}).ToList();
foreach (var account in everything.Value.Accounts)
{
    Console.WriteLine($"  account {account.Number}: {account.Cents} cents");
}

(string Claim, bool Holds)[] outcomes =
[
    ("the savings were paid out once", emptied == 1),
    ("no branch ever saw an overdrawn account", seen.Append(everything.Value).All(ledger => ledger.Accounts.All(account => account.NeverOverdrawn))),
    ("no cent was made or lost", everything.Value.Accounts.Sum(account => account.Cents) == paidIn),
    ("the branches agree", mergedInTurn.All(everything.Equals)),
];
foreach (var (claim, holds) in outcomes)
{
    Console.WriteLine($"{(holds ? "ok" : "FAILED")}: {claim}");
}

return outcomes.All(outcome => outcome.Holds) ? 0 : 1;

// Gives what the branch took in, less what it paid out.
long Trade(int index)
{
    var (branch, random, net) = (branches[index], new Random(index), 0L);
    for (var call = 0; call < CallsPerBranch; call++)
    {
        var (number, cents) = (random.Next(Accounts), random.Next(1, 100));
        switch (random.Next(3))
        {
            case 0:
                branch.Deposit(number, cents);
                net += cents;
                break;
            case 1:
                net -= IsAccepted(branch.WithdrawAsync(number, cents)) ? cents : 0;
                break;
            default:
                IsAccepted(branch.TransferAsync(number, random.Next(Accounts), cents));
                break;
        }

        if (random.Next(10) == 0)
        {
            branch.Merge(branches[random.Next(branches.Length)].State);
        }

        seen.Enqueue(branch.Value);
    }

    return net;
}

// Runs each branch on a thread of its own, all starting together, and adds up their results.
long Race(Func<int, long> work)
{
    using var start = new Barrier(branches.Length);
    var threads = branches.Select((_, index) => Task.Factory.StartNew(
        () =>
        {
            start.SignalAndWait();
            return work(index);
        },
        TaskCreationOptions.LongRunning)).ToList();
    return threads.Sum(thread => thread.Result);
}

static bool IsAccepted(Task call)
{
    try
    {
        call.GetAwaiter().GetResult();
        return true;
    }
    catch (UpdateRefusedException)
    {
        return false;
    }
}
