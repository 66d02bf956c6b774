using Joinery;
using Marketplace;

const int Regions = 3;
const int CallsPerRegion = 1500;
string[] people = ["ada", "bo", "cy"];

var founder = new Market.Replica(new([], [], Table<ProductId, Product>.Empty, Table<AuctionId, Auction>.Empty, Table<(AuctionId, ProductId), Lot>.Empty, Table<(AuctionId, string, int), Bid>.Empty));
Market.Replica[] regions = [.. Enumerable.Range(0, Regions).Select(_ => founder.Fork())];
var brokenStates = 0;

await Task.WhenAll(regions.Select((region, seed) => Task.Run(() => Trade(region, new Random(seed)))));
foreach (var region in regions.Concat(regions))
{
    founder.Merge(region.State);
    region.Merge(founder.State);
}

var market = founder.Value;
var won = market.Auctions.Count(auction => auction.WinningBid is not null);
Console.WriteLine($"{Regions} regions raced to list {market.Products.Count} products, draft {market.Auctions.Count} auctions and place {market.Bids.Count} bids. {won} auctions were won.");
(string Claim, bool Holds)[] outcomes =
[
    ("all regions agree", regions.All(region => region.State.Equals(founder.State))),
    ("no region ever saw a rule broken", brokenStates == 0 && KeepsItsRules(market)),
    ("auctions ran to their end", won > 0),
];
foreach (var (claim, holds) in outcomes)
{
    Console.WriteLine($"{(holds ? "ok" : "FAILED")}: {claim}");
}

return outcomes.All(outcome => outcome.Holds) ? 0 : 1;

async Task Trade(Market.Replica region, Random random)
{
    for (var call = 0; call < CallsPerRegion; call++)
    {
        try
        {
            await AnyCall(region, random);
        }
        catch (Exception error) when (error is UpdateRefusedException or InvalidOperationException or KeyNotFoundException)
        {
            // A random call often makes no sense in the state that it meets, and then changes nothing.
        }

        if (random.Next(5) == 0 && !KeepsItsRules(region.Merge(regions[random.Next(Regions)].State)))
        {
            Interlocked.Increment(ref brokenStates);
        }
    }
}

Task AnyCall(Market.Replica region, Random random)
{
    var (person, buyer) = (people[random.Next(people.Length)], people[random.Next(people.Length)]);
    var (product, auction, amount) = (new ProductId(person, $"sku-{random.Next(3)}"), new AuctionId(person, random.Next(8)), random.Next(1, 10));
    return random.Next(18) switch
    {
        0 => Task.FromResult(region.RegisterBuyer(buyer)),
        1 => region.UnregisterBuyerAsync(buyer),
        2 => Task.FromResult(region.RegisterSeller(person)),
        3 => region.UnregisterSellerAsync(person),
        4 => region.ListProductAsync(person, product.Sku, amount),
        5 => Task.FromResult(region.Reprice(product, amount)),
        6 => Task.FromResult(region.Restock(product, amount)),
        7 => region.WriteOffAsync(product, amount),
        8 => region.DraftAuctionAsync(person, auction.Number),
        9 => region.AddLotAsync(auction, product, amount),
        10 => region.WithdrawLotAsync(auction, product),
        11 => region.StartAuctionAsync(auction),
        12 => region.CloseAuctionAsync(auction),
        _ => region.PlaceBidAsync(auction, buyer, amount),
    };
}

// Starting a replica checks every invariant of the value.
static bool KeepsItsRules(Market market)
{
    try
    {
        _ = new Market.Replica(market);
        return true;
    }
    catch (UpdateRefusedException)
    {
        return false;
    }
}
