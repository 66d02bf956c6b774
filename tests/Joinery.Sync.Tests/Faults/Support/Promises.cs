using System.Collections.Concurrent;
using System.Globalization;
using Tickets;

namespace Joinery.Sync.Tests.Faults;

/// <summary>What the customers were told, kept apart from every replica.</summary>
internal sealed class Promises
{
    private readonly ConcurrentQueue<string> _buyers = [];
    private readonly ConcurrentQueue<string> _waiting = [];
    private readonly ConcurrentDictionary<string, int> _numbers = [];
    private readonly ConcurrentQueue<string> _turnedAway = [];
    private int _customers;

    public string NewName(IDesk desk) => string.Create(CultureInfo.InvariantCulture, $"{desk.Name}-{Interlocked.Increment(ref _customers)}");

    public static Task StockAsync(IDesk desk, int count) =>
        Patience.UntilAsync(async () => await desk.AnswerAsync(FormattableString.Invariant($"stock {count}")) == FormattableString.Invariant($"holding {count}"));

    /// <summary>Sells a ticket or, if the desk has none, puts the customer on the waiting list. Neither may need the network.</summary>
    public async Task<bool> ServeAsync(IDesk desk)
    {
        var name = NewName(desk);
        var answer = await desk.AnswerAsync($"sell {name}");
        if (answer == "sold")
        {
            _buyers.Enqueue(name);
            return true;
        }

        Assert.StartsWith("refused", answer, StringComparison.Ordinal);
        Assert.Equal("listed", await desk.AnswerAsync($"wait {name}"));
        _waiting.Enqueue(name);
        return false;
    }

    /// <summary>One locked call for a new guest. Null if it gave no number.</summary>
    public async Task<int?> TryPassAsync(IDesk desk)
    {
        var guest = NewName(desk);
        var answer = await desk.AnswerAsync($"pass {guest}");
        if (answer.StartsWith("unavailable", StringComparison.Ordinal))
        {
            _turnedAway.Enqueue(guest);
        }

        return Note(guest, answer);
    }

    /// <summary>Asks until the guest has a number.</summary>
    public async Task<int> PassAsync(IDesk desk, string guest = null)
    {
        guest ??= NewName(desk);
        await Patience.UntilAsync(async () => Note(guest, await desk.AnswerAsync($"pass {guest}")) is not null);
        return _numbers[guest];
    }

    public int? Note(string guest, string answer)
    {
        if (answer.Split(' ') is not ["number", var text])
        {
            Assert.Matches("^(unavailable|unknown)", answer);
            return null;
        }

        var number = int.Parse(text, CultureInfo.InvariantCulture);
        Assert.Equal(number, _numbers.GetOrAdd(guest, number));
        Assert.Single(_numbers, told => told.Value == number);
        return number;
    }

    public void AssertKept(Concert concert, int tickets)
    {
        Assert.Equal(_buyers.Order(StringComparer.Ordinal), concert.Sold.Select(ticket => ticket.Buyer).Order(StringComparer.Ordinal));
        Assert.InRange(_buyers.Count, 0, tickets);
        Assert.Equal(tickets - _buyers.Count, concert.Unsold);
        Assert.Equal(_waiting.Order(StringComparer.Ordinal), concert.WaitingList.Order(StringComparer.Ordinal));

        // Two calls that ran unaware of each other would leave one number twice, and another out.
        Assert.Equal(Enumerable.Range(1, concert.LastPass), concert.Passes.Select(pass => pass.Number).Order());
        Assert.All(_numbers, told => Assert.Contains(new Pass(told.Key, told.Value), concert.Passes));
        Assert.All(_turnedAway, guest => Assert.False(concert.Passes.ContainsKey(guest)));
    }
}
