namespace Joinery.Tests;

[Replicated]
public partial record Trip([Lww(Group = "dates")] int Start, [Lww(Group = "dates")] int End, Stopover Stop);

[Replicated]
public partial record Stopover([Lww] string City, [Additive] int Nights);
