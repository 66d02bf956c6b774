using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;

namespace Joinery.Sync.Tests.Http;

/// <summary>Believes the user's name in a header.</summary>
internal sealed class UserHeader : IAuthenticationHandler
{
    public const string Name = "User";

    private HttpContext _context;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context) => Task.FromResult(_context = context);

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(_context.Request.Headers[Name] is [var user]
        ? AuthenticateResult.Success(new(new(new ClaimsIdentity([new(ClaimTypes.Name, user)], "header")), "header"))
        : AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties properties) => Task.FromResult(_context.Response.StatusCode = StatusCodes.Status401Unauthorized);

    public Task ForbidAsync(AuthenticationProperties properties) => Task.FromResult(_context.Response.StatusCode = StatusCodes.Status403Forbidden);
}
