namespace Joinery.Sync.Tests.Faults;

/// <summary>A replica that takes the commands of <see cref="Tickets.Desk"/>.</summary>
internal interface IDesk
{
    string Name { get; }

    Task<string> AnswerAsync(string command);
}
