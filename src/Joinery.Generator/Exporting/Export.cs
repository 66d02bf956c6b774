using Joinery.Generator.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Generator.Exporting;

/// <summary>The part of a library's source that proofs in other projects can need, and how it was compiled.</summary>
/// <param name="Assembly">The library's name.</param>
/// <param name="Language">Its version of C#.</param>
/// <param name="ChecksOverflow">Whether its arithmetic is checked by default.</param>
/// <param name="References">The names of the assemblies that the source uses.</param>
/// <param name="Files">The source.</param>
internal sealed record Export(string Assembly, LanguageVersion Language, bool ChecksOverflow, EquatableArray<string> References, EquatableArray<ExportedFile> Files);

/// <param name="Text">C# with no directive other than #nullable.</param>
/// <param name="IsGenerated">Whether it is merge code, which names everything in full and so needs no bindings.</param>
/// <param name="Bindings">One for each declaration that has its code.</param>
internal sealed record ExportedFile(string Text, bool IsGenerated, EquatableArray<Binding> Bindings);
