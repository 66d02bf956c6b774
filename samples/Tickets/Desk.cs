using Joinery;

namespace Tickets;

/// <summary>The clerk's commands, which are the same on a server and on a till. Each gets an answer of one line.</summary>
public sealed class Desk
{
    private const string Commands = "commands: stock COUNT | sell NAME | wait NAME | pass NAME | show";

    private readonly Concert.Replica _replica;

    public Desk(Concert.Replica replica, Action<string> alarm)
    {
        _replica = replica;

        // A customer is waiting.
        replica.Timeout = TimeSpan.FromSeconds(5);

        // Only other code, or a copied file, can cause these.
        replica.InvariantsBroken += (_, _) => alarm($"ALARM: an invariant is broken in {Describe(replica.Value)}");
        replica.RightsOverspent += (_, _) => alarm($"ALARM: tickets were sold twice in {Describe(replica.Value)}");
    }

    public static string Describe(Concert concert) =>
        $"unsold={concert.Unsold} sold={Sorted(concert.Sold.Select(ticket => ticket.Buyer))} waiting={Sorted(concert.WaitingList)} " +
        $"passes={string.Join(',', concert.Passes.OrderBy(pass => pass.Number).Select(pass => $"{pass.Number}:{pass.Guest}"))}";

    /// <summary>Answers the console until its input ends. It has a thread of its own, as reading the console blocks.</summary>
    public Task ServeConsoleAsync() => Task.Factory.StartNew(
        () =>
        {
            while (Console.ReadLine() is { } command)
            {
                Console.WriteLine(AnswerAsync(command).GetAwaiter().GetResult());
            }
        },
        TaskCreationOptions.LongRunning);

    public async Task<string> AnswerAsync(string command)
    {
        try
        {
            switch (command.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                case ["stock", var text] when int.TryParse(text, out var count) && count >= 0:
                    await _replica.UnsoldRights.RequestAsync(EscrowDirection.Down, count);
                    return $"holding {_replica.UnsoldRights.Held(EscrowDirection.Down)}";
                case ["sell", var buyer]:
                    _replica.Sell(_replica.NewId(), buyer);
                    return "sold";
                case ["wait", var name]:
                    _replica.JoinWaitingList(name);
                    return "listed";
                case ["pass", var guest]:
                    return $"number {(await _replica.IssuePassAsync(guest)).Passes[guest].Number}";
                case ["show"]:
                    return Describe(_replica.Value);
                default:
                    return Commands;
            }
        }
        catch (UpdateRefusedException refusal)
        {
            return $"refused: {(refusal.Rule == "Escrow" ? "this desk has no tickets left" : refusal.Message)}";
        }
        catch (CoordinatorUnavailableException)
        {
            return "unavailable: this needs the network, and nothing was done";
        }
        catch (OutcomeUnknownException)
        {
            // A guest never gets a second pass, so asking again is safe.
            return "unknown: the reply was lost, so ask again";
        }
    }

    private static string Sorted(IEnumerable<string> names) => string.Join(',', names.Order(StringComparer.Ordinal));
}
