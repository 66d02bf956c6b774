using System.ComponentModel;
using System.Reflection;
using Joinery.Runtime;

namespace Joinery.Sync.Tests;

/// <summary>What the API files cannot show. It is here because this project has every package.</summary>
public class PublicSurfaceTests
{
    private static readonly Type[] Exported =
    [
        .. new[] { "Joinery", "Joinery.AspNetCore", "Joinery.Http", "Joinery.Nats", "Joinery.Sqlite", "Joinery.Testing" }
            .SelectMany(package => Assembly.Load(package).GetExportedTypes()).Where(type => !type.IsSpecialName),
    ];

    [Fact]
    public void The_types_for_generated_code_are_hidden_and_no_others() => Assert.DoesNotContain(
        Exported.Where(type => !type.IsNested),
        type => (type.Namespace == "Joinery.Runtime") != (type.GetCustomAttribute<EditorBrowsableAttribute>()?.State == EditorBrowsableState.Never));

    [Fact]
    public void Every_other_type_is_in_the_namespace_of_its_package() =>
        Assert.DoesNotContain(Exported, type => type.Namespace != "Joinery.Runtime" && type.Namespace != type.Assembly.GetName().Name);

    [Fact]
    public void Only_the_bases_of_generated_classes_can_be_derived_from() => Assert.Equal(
        [typeof(CoordinatedReplicaBase<,,>), typeof(ReplicaBase<,,>), typeof(ReplicaStateBase<,,>)],
        Exported.Where(CanBeDerivedFrom).OrderBy(type => type.Name, StringComparer.Ordinal));

    private static bool CanBeDerivedFrom(Type type) => !type.IsSealed
        && type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Any(made => made.IsPublic || made.IsFamily || made.IsFamilyOrAssembly);
}
