using System.Collections.Immutable;
using Joinery;

namespace Marketplace;

// Each lock below is needed: without any one of them, the build shows a run that breaks a rule.
[Replicated]
public partial record Market(
    [RemoveWins] ImmutableHashSet<string> Buyers,
    [RemoveWins] ImmutableHashSet<string> Sellers,
    Table<ProductId, Product> Products,
    Table<AuctionId, Auction> Auctions,
    Table<(AuctionId, ProductId), Lot> Lots,
    Table<(AuctionId, string, int), Bid> Bids)
{
    [Invariant] public bool ProductsHaveSellers => Products.All(product => Sellers.Contains(product.Id.Seller));

    [Invariant] public bool AuctionsHaveSellers => Auctions.All(auction => Sellers.Contains(auction.Id.Seller));

    [Invariant] public bool LotsAreOfProducts => Lots.All(lot => Products.ContainsKey(lot.Product));

    [Invariant] public bool LotsAreInAuctions => Lots.All(lot => Auctions.ContainsKey(lot.Auction));

    [Invariant] public bool BidsHaveBuyers => Bids.All(bid => Buyers.Contains(bid.Buyer));

    [Invariant] public bool BidsAreOnStartedAuctions => Bids.All(bid => Auctions.ContainsKey(bid.Auction) && Auctions[bid.Auction].Phase != Phase.Draft);

    [Invariant] public bool StartedAuctionsHaveLots => Auctions.All(auction => auction.Phase == Phase.Draft || Lots.Any(lot => lot.Auction == auction.Id));

    [Invariant] public bool WinningBidWasPlaced => Auctions.All(auction => auction.WinningBid is null || Bids.Any(bid => bid.Auction == auction.Id && bid.Amount == auction.WinningBid));

    [Invariant] public bool HighestBidWins => Bids.All(bid => Auctions[bid.Auction].Phase != Phase.Closed || bid.Amount <= Auctions[bid.Auction].WinningBid);

    [Invariant] public bool PhasesAreKnown => Auctions.All(auction => auction.Phase is Phase.Draft or Phase.Open or Phase.Closed);

    [Operation]
    public Market RegisterBuyer(string buyer) => this with { Buyers = Buyers.Add(buyer) };

    [Operation, SharedLock("buyer", Mode = "leave", Per = nameof(buyer))]
    public Market UnregisterBuyer(string buyer) => this with { Buyers = Buyers.Remove(buyer) };

    [Operation]
    public Market RegisterSeller(string seller) => this with { Sellers = Sellers.Add(seller) };

    [Operation, SharedLock("seller", Mode = "leave", Per = nameof(seller))]
    public Market UnregisterSeller(string seller) => this with { Sellers = Sellers.Remove(seller) };

    [Operation, SharedLock("seller", Mode = "trade", Per = nameof(seller))]
    public Market ListProduct(string seller, string sku, decimal price) => this with { Products = Products.Insert(new(new(seller, sku), 0, price)) };

    [Operation]
    public Market Reprice(ProductId product, decimal price) => this with { Products = Products.Update(product, row => row with { ListPrice = price }) };

    [Operation]
    public Market Restock(ProductId product, int count) => count > 0 ? WithStock(product, count) : this;

    [Operation, ExclusiveLock("stock", Per = nameof(product))]
    public Market WriteOff(ProductId product, int count) => count > 0 ? WithStock(product, -count) : this;

    [Operation, SharedLock("seller", Mode = "trade", Per = nameof(seller))]
    public Market DraftAuction(string seller, int number) => this with { Auctions = Auctions.Insert(new(new(seller, number), Phase.Draft, null)) };

    [Operation, ExclusiveLock("stock", Per = nameof(product))]
    public Market AddLot(AuctionId auction, ProductId product, int size) =>
        In(auction, Phase.Draft).WithStock(product, -size) with { Lots = Lots.Insert(new(auction, product, size)) };

    [Operation, ExclusiveLock("lots", Per = nameof(auction))]
    public Market WithdrawLot(AuctionId auction, ProductId product) =>
        In(auction, Phase.Draft).WithStock(product, Lots[(auction, product)].Size) with { Lots = Lots.Delete((auction, product)) };

    [Operation, SharedLock("lots", Per = nameof(auction))]
    public Market StartAuction(AuctionId auction) =>
        In(auction, Phase.Draft) with { Auctions = Auctions.Update(auction, row => row with { Phase = Phase.Open }) };

    [Operation, SharedLock("buyer", Mode = "bid", Per = nameof(buyer)), SharedLock("bidding", Mode = "bid", Per = nameof(auction))]
    public Market PlaceBid(AuctionId auction, string buyer, int amount) => In(auction, Phase.Open) with { Bids = Bids.Insert(new(auction, buyer, amount)) };

    [Operation, SharedLock("bidding", Mode = "close", Per = nameof(auction))]
    public Market CloseAuction(AuctionId auction)
    {
        var highest = Bids.Where(bid => bid.Auction == auction).Max(bid => (int?)bid.Amount);
        return In(auction, Phase.Open) with { Auctions = Auctions.Update(auction, row => row with { Phase = Phase.Closed, WinningBid = highest }) };
    }

    private Market In(AuctionId auction, Phase phase) =>
        Auctions[auction].Phase == phase ? this : throw new InvalidOperationException($"The auction is not in the phase {phase}.");

    private Market WithStock(ProductId product, int change) =>
        this with { Products = Products.Update(product, row => row with { Stock = checked(row.Stock + change) }) };
}
