namespace Joinery.Package.Tests;

/// <summary>A domain library, and a program whose records hold its types. One is safe, one is not, and one uses what is not exported.</summary>
internal sealed class LibraryAndApp
{
    private readonly UserProject library;

    public LibraryAndApp(Feed feed)
    {
        library = feed.NewProject("Unsafe");
        File.Delete(Path.Combine(library.Folder, "Booking.cs"));
        File.Move(Path.Combine(library.Folder, "App.csproj"), Path.Combine(library.Folder, "Domain.csproj"));
        Write(library, "Directory.Build.props", """
            <Project>
              <PropertyGroup>
                <DefineConstants>STRICT</DefineConstants>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <GeneratePackageOnBuild>true</GeneratePackageOnBuild>
                <PackageId>Joinery.Tests.Domain</PackageId>
                <PackageOutputPath>bin/feed</PackageOutputPath>
              </PropertyGroup>
            </Project>
            """);
        Write(library, "Domain.cs", """
            #pragma warning disable CS1591
            using Joinery;
            namespace Domain;
            public readonly record struct Money(long Cents);
            [ReplicatedRow] public partial record Maker([PrimaryKey] string Name);
            [ReplicatedRow]
            public partial record Item([PrimaryKey] int Id, [ForeignKey<Maker>] string Maker, [Lww] Money Price)
            {
                [Invariant] private bool Priced => Limits.Allows(Price);
            }
            [Lattice] public partial record Peak(int Height) { public Peak Merge(Peak other) => new(Math.Max(Height, other.Height)); }
            internal static class Limits
            {
            #if STRICT
                public static bool Allows(Money price) => price.Cents > 0;
            #else
                public static bool Allows(Money price) => true;
            #endif
            }
            public static class Rules
            {
                [Exported] public static bool Either(bool a, bool b) => a || b;
                public static bool Both(bool a, bool b) => a && b;
            }
            """);

        App = feed.NewProject("Albums");
        File.Delete(Path.Combine(App.Folder, "Catalog.cs"));
        Write(App, "Program.cs", """
            using Domain;
            using Joinery;
            var a = new Shop.Replica(new(Table<string, Maker>.Empty.Insert(new("Ann")), Table<int, Item>.Empty, new(0)));
            var b = a.Fork();
            a.Update(shop => shop with { Makers = shop.Makers.Delete("Ann") });
            b.Update(shop => shop with { Items = shop.Items.Insert(new(1, "Ann", new(5))), Best = new(3) });
            a.Merge(b.State);
            Console.WriteLine($"{a.Value.Makers.Single().Name} at {a.Value.Best.Height}");
            [Replicated]
            partial record Shop(Table<string, Maker> Makers, Table<int, Item> Items, Peak Best)
            {
                [Invariant] bool NothingFree => Items.All(item => item.Price.Cents != 0);
            }
            """);
        Write(App, "Drafts.cs", """
            using Domain;
            using Joinery;
            [Replicated] partial record Rota([Lww] bool Ann, [Lww] bool Bob) { [Invariant] bool Covered => Rules.Either(Ann, Bob); }
            [Replicated] partial record Pair([Lww] bool Ann, [Lww] bool Bob) { [Invariant] bool Whole => Rules.Both(Ann, Bob); }
            """);
        Write(App, ".editorconfig", """
            root = true
            [Drafts.cs]
            joinery_repair_budget = 0
            dotnet_diagnostic.JOIN201.severity = suggestion
            dotnet_diagnostic.JOIN302.severity = suggestion
            """);
    }

    public UserProject App { get; }

    public void ReferToProject() => Refer($"""<ItemGroup><ProjectReference Include="{Path.Combine(library.Folder, "Domain.csproj")}" /></ItemGroup>""");

    /// <summary>Leaves nothing of the library but the package that its last build made.</summary>
    public void ReferToPackage()
    {
        File.Delete(Path.Combine(library.Folder, "Domain.cs"));
        Refer($"""
            <PropertyGroup><RestoreAdditionalProjectSources>$(RestoreAdditionalProjectSources);{Path.Combine(library.Folder, "bin", "feed")}</RestoreAdditionalProjectSources></PropertyGroup>
            <ItemGroup><PackageReference Include="Joinery.Tests.Domain" Version="[1.0.0]" /></ItemGroup>
            """);
    }

    private static void Write(UserProject project, string name, string text) => File.WriteAllText(Path.Combine(project.Folder, name), text);

    private void Refer(string reference)
    {
        File.Delete(Path.Combine(App.Folder, "log.sarif"));
        Write(App, "Directory.Build.targets", $"<Project>{reference}</Project>");
    }
}
