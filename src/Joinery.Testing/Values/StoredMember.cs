using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Joinery.Testing;

/// <summary>A field of a record, with the name and attributes of its property and parameter.</summary>
internal sealed class StoredMember
{
    private readonly Type[] _attributes;

    public StoredMember(FieldInfo field, ILookup<string?, ParameterInfo> parameters)
    {
        Field = field;
        Name = field.Name.StartsWith('<') ? field.Name[1..field.Name.IndexOf('>', StringComparison.Ordinal)] : field.Name;
        var property = field.DeclaringType!.GetProperty(Name, RecordShape.Instance | BindingFlags.DeclaredOnly);
        _attributes =
        [
            .. field.CustomAttributes.Concat(property?.CustomAttributes ?? []).Concat(parameters[Name].SelectMany(parameter => parameter.CustomAttributes))
                .Select(attribute => attribute.AttributeType),
        ];
        IsKey = Has(typeof(PrimaryKeyAttribute)) || Has(typeof(KeyAttribute));
        IsRegister = IsKey || Has(typeof(LwwAttribute)) || Has(typeof(FwwAttribute)) || Has(typeof(CoordinatedAttribute));
        HoldsLattices = !IsRegister && Merges(field.FieldType.Is(typeof(Table<,>)) ? field.FieldType.GenericTypeArguments[1] : field.FieldType);
    }

    public string Name { get; }

    public FieldInfo Field { get; }

    public bool IsKey { get; }

    /// <summary>Whether it is written whole, even if its type could merge.</summary>
    public bool IsRegister { get; }

    /// <summary>Whether it is a lattice, or a table or nested record that may hold one.</summary>
    public bool HoldsLattices { get; }

    public bool Has(Type attribute) => Array.Exists(_attributes, own => own.Is(attribute));

    public object? Of(object record) => Field.GetValue(record);

    private static bool Merges(Type type) => type.IsDefined(typeof(LatticeAttribute)) || type.IsDefined(typeof(ReplicatedAttribute)) || type.IsDefined(typeof(ReplicatedRowAttribute));
}
