namespace Joinery;

/// <summary>Marks a method that returns the record's new value. A record with operations changes only through them.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class OperationAttribute : Attribute;
