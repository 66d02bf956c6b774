using System.Text.Json.Serialization;

namespace Joinery.Runtime;

/// <summary>A collection that makes its own JSON converter.</summary>
internal interface IJsonCollection
{
    /// <summary>Called on an instance whose fields are not set.</summary>
    JsonConverter CreateConverter();
}
