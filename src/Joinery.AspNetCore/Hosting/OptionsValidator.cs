using Microsoft.Extensions.Options;

namespace Joinery.AspNetCore.Hosting;

/// <summary>Names every wrong option at once, with the type that it belongs to.</summary>
internal sealed class OptionsValidator : IValidateOptions<SyncServerOptions>
{
    public ValidateOptionsResult Validate(string? name, SyncServerOptions options) =>
        options.FindMistakes().Select(rule => $"For {name}, {rule}").ToList() is [_, ..] mistakes ? ValidateOptionsResult.Fail(mistakes) : ValidateOptionsResult.Success;
}
