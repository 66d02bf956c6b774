using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Chooses what a member shows where the version that made its record did not have it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Defaults
{
    /// <summary>The value that the record declares or, if it declares none that can be stored, the type's zero.</summary>
    public static T Of<T, TRules>(T declared)
        where TRules : IValueRules<T>
    {
        try
        {
            return declared is null || TRules.Same(declared, default!) ? TRules.Zero : Values<T, TRules>.Validated(declared, "default");
        }
        catch (UpdateRefusedException)
        {
            return TRules.Zero;
        }
    }
}
