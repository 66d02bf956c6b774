using System.Reflection;
using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Generator;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Docs;

public class HelpLinkTests
{
    [Fact]
    public void Each_diagnostic_links_to_a_section_of_its_own()
    {
        var sections = Regex.Matches(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Manual", "diagnostics.md")), @"^## (JOIN\d+)\r?$", RegexOptions.Multiline);
        var descriptors = new[] { typeof(JoineryGenerator), typeof(ProofAnalyzer) }.SelectMany(type => type.Assembly.GetTypes())
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => field.FieldType == typeof(DiagnosticDescriptor))
            .Select(field => (DiagnosticDescriptor)field.GetValue(null));

        Assert.Equal(
            sections.Select(section => section.Groups[1].Value).Select(id => (id, "diagnostics.md#" + id.ToLowerInvariant())).Order(),
            descriptors.Select(descriptor => (descriptor.Id, descriptor.HelpLinkUri.Split('/')[^1])).Distinct().Order());
    }

    [Theory]
    [InlineData("build_property.JoineryDocsFolder = /C?hash? packages/docs/", "file:///C%23%20packages/docs/diagnostics.md#")]
    [InlineData("build_property.JoineryDocsFolder = /docs/\nbuild_property.JoineryDocsUrl = https://docs.example/joinery", "https://docs.example/joinery/diagnostics.md#")]
    public async Task A_reported_link_is_absolute(string settings, string page)
    {
        var editor = Editor.Of("[Replicated] partial record Note(string Text); [Replicated] partial record Empty;").WithSettings(settings);

        Assert.Equal(page + "join007", (await editor.FindAsync("JOIN007")).Descriptor.HelpLinkUri);
        Assert.Equal(page + "join400", (await editor.FindAsync("JOIN400")).Descriptor.HelpLinkUri);
    }
}
