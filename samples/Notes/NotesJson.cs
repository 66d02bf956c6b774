using System.Text.Json.Serialization;
using Joinery;

namespace Notes;

/// <summary>Lists the notebook, and the item types of its tables, siblings and windows.</summary>
/// <remarks>The prices belong to no note. They check that Native AOT compiles a collection which only JSON makes.</remarks>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Notebook))]
[JsonSerializable(typeof(Note))]
[JsonSerializable(typeof(Recent<decimal>), TypeInfoPropertyName = "Prices")]
[JsonSerializable(typeof(decimal))]
[JsonSerializable(typeof(string))]
[JsonSerializable(typeof(DateOnly))]
internal sealed partial class NotesJson : JsonSerializerContext;
