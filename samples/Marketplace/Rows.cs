using Joinery;

namespace Marketplace;

public enum Phase
{
    Draft,
    Open,
    Closed,
}

public readonly record struct ProductId(string Seller, string Sku);

public readonly record struct AuctionId(string Seller, int Number);

[ReplicatedRow]
public partial record Product([PrimaryKey] ProductId Id, [Additive] int Stock, [Lww] decimal ListPrice)
{
    [Invariant] public bool StockIsNotNegative => Stock >= 0;

    [Invariant] public bool PriceIsPositive => ListPrice > 0;
}

// An auction only moves forward, and a winner beats none, so a late second draft of the same auction undoes nothing.
[ReplicatedRow]
public partial record Auction([PrimaryKey] AuctionId Id, [MaxWins] Phase Phase, [MaxWins] int? WinningBid)
{
    [Invariant] public bool OnlyAClosedOneIsWon => WinningBid is null || Phase == Phase.Closed;
}

[ReplicatedRow]
public partial record Lot([PrimaryKey] AuctionId Auction, [PrimaryKey] ProductId Product, [Lww] int Size)
{
    [Invariant] public bool IsNotEmpty => Size > 0;

    [Invariant] public bool IsTheSellersOwn => Auction.Seller == Product.Seller;
}

[ReplicatedRow]
public partial record Bid([PrimaryKey] AuctionId Auction, [PrimaryKey] string Buyer, [PrimaryKey] int Amount)
{
    [Invariant] public bool IsPositive => Amount > 0;
}
