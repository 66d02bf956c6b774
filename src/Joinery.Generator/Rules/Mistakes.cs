using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

/// <summary>The mistakes that a declaration can have. Each has a section in docs/diagnostics.md.</summary>
internal static class Mistakes
{
    public static readonly DiagnosticDescriptor NotPartial = Blocking(
        "JOIN001", "The type must be partial",
        "Make '{0}' partial, so that Joinery can add merge code to it");

    public static readonly DiagnosticDescriptor NotRecord = Error(
        "JOIN002", "The type must be a record",
        "'{0}' is marked [{1}], so it must be a record or a record struct");

    public static readonly DiagnosticDescriptor UnsupportedRecord = Error(
        "JOIN003", "The record is generic, abstract or file-local",
        "'{0}' cannot be marked [{1}], because it is {2}");

    public static readonly DiagnosticDescriptor TwoRoles = Error(
        "JOIN004", "The type has two roles",
        "'{0}' is marked both [{1}] and [{2}]. Keep one.");

    public static readonly DiagnosticDescriptor ReservedName = Blocking(
        "JOIN005", "The name belongs to a generated type",
        "Rename '{0}': Joinery needs that name inside '{1}' for a generated type");

    public static readonly DiagnosticDescriptor BaseWithState = Error(
        "JOIN006", "The base record would not be merged",
        "'{0}' cannot derive from '{1}', which {2}. Hold it as a member, or move its members here.");

    public static readonly DiagnosticDescriptor MissingPolicy = Error(
        "JOIN007", "The member has no merge policy",
        "Nothing says how '{0}' merges. Mark it {1}, or [NotReplicated] to keep it local.");

    public static readonly DiagnosticDescriptor TwoPolicies = Error(
        "JOIN008", "The member has two merge policies",
        "'{0}' is marked both [{1}] and [{2}]. Keep one.");

    public static readonly DiagnosticDescriptor PolicyDoesNotFit = Error(
        "JOIN009", "The policy does not fit the member's type",
        "[{0}] cannot merge '{1}' of type '{2}': {3}");

    public static readonly DiagnosticDescriptor UnsupportedValue = Error(
        "JOIN010", "The member's type is not an immutable value",
        "'{0}' cannot be replicated: {1}");

    public static readonly DiagnosticDescriptor MutableMember = Error(
        "JOIN011", "The member can be changed in place",
        "Replace 'set' by 'init' in '{0}': a change in place would never reach other replicas");

    public static readonly DiagnosticDescriptor HiddenState = Error(
        "JOIN012", "State is kept outside an auto-property",
        "'{0}' {1}, and only auto-properties are replicated. {2}.");

    public static readonly DiagnosticDescriptor RedeclaredParameter = Error(
        "JOIN013", "A positional member does not keep its parameter",
        "'{0}' must hold exactly what the constructor is given. Remove its second declaration, or write '{{ get; init; }} = {0};' and move any check to an [Invariant].");

    public static readonly DiagnosticDescriptor HandWrittenRecordMember = Error(
        "JOIN014", "Copying or equality is hand-written",
        "Remove the {0} of '{1}': merges and proofs rely on the one that the compiler makes");

    public static readonly DiagnosticDescriptor CannotRebuild = Error(
        "JOIN015", "The record cannot be built from merged members",
        "Joinery cannot build a '{0}' from merged members: {1}");

    public static readonly DiagnosticDescriptor MixedGroup = Error(
        "JOIN016", "A group mixes policies",
        "'{0}' is [{1}], but '{2}' in the same group \"{3}\" is [{4}]. A group is one register with one policy.");

    public static readonly DiagnosticDescriptor WindowSize = Error(
        "JOIN017", "The window's size is not positive",
        "The window of '{0}' must keep at least one value");

    public static readonly DiagnosticDescriptor RowWithoutKey = Error(
        "JOIN018", "The row has no key",
        "The row '{0}' has no key. Mark one or more members [PrimaryKey].");

    public static readonly DiagnosticDescriptor UnfitKey = Error(
        "JOIN019", "The type cannot be a key",
        "'{0}' cannot be a key, because {1}");

    public static readonly DiagnosticDescriptor TableKeyType = Error(
        "JOIN020", "The table's key type is not its rows' key type",
        "The key of '{1}' is '{2}', so '{0}' must be a 'Table<{2}, {1}>'");

    public static readonly DiagnosticDescriptor NotARow = Error(
        "JOIN021", "The type is not a row",
        "'{0}' needs a row type, but '{1}' {2}");

    public static readonly DiagnosticDescriptor TwoTables = Error(
        "JOIN022", "Two tables have one row type",
        "'{0}' and '{1}' are both tables of '{2}'. A record has one table for each row type.");

    public static readonly DiagnosticDescriptor MisplacedTable = Error(
        "JOIN023", "A table is inside a row, a lattice or a value",
        "'{0}' puts a table inside {1}. Make the table a member of a [Replicated] record, and link rows with [ForeignKey].");

    public static readonly DiagnosticDescriptor MissingParentTable = Error(
        "JOIN024", "A foreign key has no parent table",
        "'{0}' is a foreign key to '{1}', so '{2}' needs a table of '{1}' beside '{3}'");

    public static readonly DiagnosticDescriptor ForeignKeyType = Error(
        "JOIN025", "The foreign key's type is not its parent's key type",
        "'{0}' names a row of '{1}', so its type must be '{2}' or '{2}?'");

    public static readonly DiagnosticDescriptor ForeignKeyOutsideRow = Error(
        "JOIN026", "A foreign key is outside a row",
        "'{0}' cannot be a [ForeignKey], because '{1}' is not a [ReplicatedRow]");

    public static readonly DiagnosticDescriptor NestingCycle = Error(
        "JOIN027", "The record holds itself",
        "'{0}' holds itself through '{1}'. For a tree, use a table whose rows have a [ForeignKey] to their own type.");

    public static readonly DiagnosticDescriptor BadInvariant = Error(
        "JOIN028", "The member cannot be an invariant",
        "'{0}' cannot be an [Invariant]: it must be an instance property or parameterless method that computes a bool");

    public static readonly DiagnosticDescriptor InvariantUsesLocal = Error(
        "JOIN029", "An invariant uses a member that is not replicated",
        "The invariant '{0}' depends on '{1}', which is [NotReplicated] and so differs between replicas");

    public static readonly DiagnosticDescriptor BadMerge = Error(
        "JOIN030", "The lattice has no fitting Merge method",
        "The lattice '{0}' needs an instance method '{0} Merge({0} other)'");

    public static readonly DiagnosticDescriptor BadIsAtMost = Error(
        "JOIN031", "The lattice's IsAtMost has the wrong signature",
        "In the lattice '{0}', IsAtMost must be an instance method 'bool IsAtMost({0} other)'");

    public static readonly DiagnosticDescriptor BadCompatible = Error(
        "JOIN032", "The member cannot be marked [Compatible]",
        "'{0}' cannot be [Compatible]: it must be an instance method 'bool {0}({1} other)' of a [Lattice]");

    public static readonly DiagnosticDescriptor UnmarkedType = Error(
        "JOIN033", "The type is not marked",
        "[{0}] has no effect, because '{1}' is not marked {2}");

    public static readonly DiagnosticDescriptor MisplacedAttribute = Error(
        "JOIN034", "The attribute has no effect here",
        "Remove [{0}] from '{1}': {2}");

    public static readonly DiagnosticDescriptor MisusedMarkedType = Error(
        "JOIN035", "A marked type cannot be held in this way",
        "'{0}' cannot hold '{1}' in this way: {2}");

    public static readonly DiagnosticDescriptor UnknownConflict = Error(
        "JOIN036", "The value is not a DeleteConflict",
        "The DeleteConflict of '{0}' must be UpdateWins, DeleteWins or Coordinated");

    public static readonly DiagnosticDescriptor OtherGenerator = Error(
        "JOIN037", "The declaration depends on another source generator",
        "'{0}' depends on '{1}', which another source generator writes and Joinery cannot see. Declare it by hand or in another project.");

    public static readonly DiagnosticDescriptor BadOperation = Error(
        "JOIN038", "The method cannot be an operation",
        "'{0}' cannot be an [Operation]: {1}");

    public static readonly DiagnosticDescriptor BadParameter = Error(
        "JOIN039", "An operation's parameter is not an immutable value",
        "'{0}' cannot be a parameter of an operation: {1}");

    public static readonly DiagnosticDescriptor OperationName = Error(
        "JOIN040", "The operation's name is taken on the replica",
        "Rename the operation '{0}': {1}");

    public static readonly DiagnosticDescriptor OperationUsesLocal = Error(
        "JOIN041", "An operation reads a member that is not replicated",
        "The operation '{0}' reads '{1}', which is [NotReplicated] and so outside the proof. Pass its value as an argument.");

    public static readonly DiagnosticDescriptor NestedOperations = Error(
        "JOIN042", "A record with operations is nested in another",
        "'{0}' cannot hold a '{1}', whose operations and locks a change of '{2}' would bypass. Move the operations to the outermost record.");

    public static readonly DiagnosticDescriptor LockWithoutOperation = Error(
        "JOIN043", "A lock is not on an operation",
        "[{0}] has no effect, because '{1}' is not marked [Operation]");

    public static readonly DiagnosticDescriptor EmptyLockName = Error(
        "JOIN044", "The lock has no name",
        "Give the lock of '{0}' a name: calls exclude each other only on locks of one name");

    public static readonly DiagnosticDescriptor UnknownLockParameter = Error(
        "JOIN045", "The lock names an unknown parameter",
        "The lock \"{0}\" names '{1}', which is not a parameter of '{2}'");

    public static readonly DiagnosticDescriptor UnfitLockParameter = Error(
        "JOIN046", "The parameter does not suit the lock",
        "The lock \"{0}\" of '{1}' cannot be taken: {2}");

    public static readonly DiagnosticDescriptor MixedLock = Error(
        "JOIN047", "The uses of a lock do not match",
        "The lock \"{0}\" has {1}. Make them agree, or give them different names.");

    public static readonly DiagnosticDescriptor BadBounds = Error(
        "JOIN048", "The escrow bounds are missing or impossible",
        "'{0}' cannot be held in [Escrow]: {1}");

    public static readonly DiagnosticDescriptor BadUnique = Error(
        "JOIN049", "The member cannot be unique",
        "'{0}' cannot be [Unique]: {1}");

    public static readonly DiagnosticDescriptor UniqueNeedsCoordination = Error(
        "JOIN050", "A unique member needs coordinated deletes",
        "'{0}' cannot be {1}, because '{2}' is [Unique] and a row that comes back after a delete could repeat a value that was given away. Make it Coordinated, or leave the DeleteConflict out.");

    public static readonly DiagnosticDescriptor SiblingsCannotLose = Error(
        "JOIN051", "A multi-value foreign key cannot be delete-wins",
        "'{0}' is [MultiValue], which keeps all its targets, so it cannot be DeleteWins: deleting one {1} would take a row that another still holds. Use UpdateWins or Coordinated, or drop [MultiValue].");

    public static readonly DiagnosticDescriptor SafeDeleteNeedsLock = Error(
        "JOIN052", "A safe deletion cannot take a lock",
        "'{0}' cannot be SafeDelete: {1}, so each delete needs a lock. Remove SafeDelete, and delete such rows with the Async form of a call.");

    public static readonly DiagnosticDescriptor BadStoredName = Error(
        "JOIN053", "The stored name cannot be used",
        "'{0}' cannot have this [StoredName]: {1}");

    public static readonly DiagnosticDescriptor BadExport = Error(
        "JOIN090", "A type of another project cannot be used",
        "'{0}' cannot be replicated here, because '{1}' {2}");

    public static readonly DiagnosticDescriptor UnfaithfulExport = Error(
        "JOIN091", "Another generator changes exported code",
        "'{0}' cannot be exported, because code from another generator changes what it means. Write that code by hand, or set the property JoineryExport to false.",
        WellKnownDiagnosticTags.CompilationEnd);

    private static DiagnosticDescriptor Error(string id, string title, string message, params string[] tags) =>
        new(id, title, message, "Joinery.Declarations", DiagnosticSeverity.Error, true, null, HelpLinks.For(id), tags);

    // No stub can be generated for these. The compiler stops at an error that cannot be configured,
    // which spares the user one more error for each use of a generated type in a method body.
    private static DiagnosticDescriptor Blocking(string id, string title, string message) =>
        Error(id, title, message, WellKnownDiagnosticTags.NotConfigurable);
}
