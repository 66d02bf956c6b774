using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Joinery.Runtime;

/// <summary>Reads and writes tables, siblings and windows as JSON arrays. Their types name it, so it needs no registration.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JoineryJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(IJsonCollection).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    /// <remarks>
    /// Native AOT cannot close a generic converter at run time, so a blank instance of the collection is asked for its own.
    /// Keeping the constructors makes it compile a collection that a program only ever reads from JSON.
    /// </remarks>
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicConstructors, typeof(Table<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicConstructors, typeof(Siblings<>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicConstructors, typeof(Recent<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "It converts only the three collections whose constructors it keeps.")]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        ((IJsonCollection)RuntimeHelpers.GetUninitializedObject(typeToConvert)).CreateConverter();
}
