using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Joinery.Generator.Slicing;

/// <summary>A SHA-256 hash of a list of facts.</summary>
/// <param name="isExact">Whether the assembly and nullability of a type count too.</param>
public sealed class Digest(bool isExact)
{
    private readonly FactSpeller _speller = new(isExact);
    private readonly StringBuilder _text = new();

    /// <summary>Adds symbols, constants and flags.</summary>
    public void Add(params object?[] facts)
    {
        foreach (var fact in facts)
        {
            var text = _speller.Text(fact);
            _text.Append(text.Length.ToString(CultureInfo.InvariantCulture)).Append(':').Append(text);
        }

        _text.Append(';');
    }

    /// <summary>The hash, in Base64.</summary>
    public override string ToString()
    {
        // An encoding would make all lone surrogates alike.
        var bytes = new byte[_text.Length * sizeof(char)];
        Buffer.BlockCopy(_text.ToString().ToCharArray(), 0, bytes, 0, bytes.Length);
        using var hash = SHA256.Create();
        return Convert.ToBase64String(hash.ComputeHash(bytes));
    }
}
