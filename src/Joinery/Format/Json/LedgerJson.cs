namespace Joinery.Runtime;

/// <summary>Dumps a slot of an escrow member's ledger.</summary>
internal static class LedgerJson
{
    public static void Dump(LedgerSlot slot, StateJson json)
    {
        json.Commit("commit", slot.Commit);
        json.Commit("fund", slot.Fund.Origin);
        json.Writer.WriteString("holder", slot.Holder);
        json.Number("down", slot.Down);
        json.Number("up", slot.Up);
        json.List("given", slot.Given, given =>
        {
            json.Writer.WriteString("to", given.To);
            json.Number(given.Direction == EscrowDirection.Down ? "down" : "up", given.Amount);
        });
    }
}
