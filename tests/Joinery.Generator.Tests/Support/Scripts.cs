namespace Joinery.Generator.Tests.Support;

internal static class Scripts
{
    /// <summary>Runs statements, which may await and return a string, against generated code on the real runtime.</summary>
    public static Task<string> RunAsync(string declarations, string statements) => (Task<string>)Build.Of($$"""
        using System.Threading;
        using System.Threading.Tasks;
        {{declarations}}
        public static class Script
        {
            public static async Task<string> Run() { {{statements}} }

            static string Refusal(Action change)
            {
                try { change(); return "accepted"; }
                catch (UpdateRefusedException refusal) { return refusal.Message; }
            }
        }
        """).AssertClean().Run();
}
