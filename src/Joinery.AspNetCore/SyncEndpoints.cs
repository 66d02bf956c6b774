using System.Diagnostics.CodeAnalysis;
using Joinery.AspNetCore.Endpoint;
using Joinery.AspNetCore.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Joinery.AspNetCore;

/// <summary>Maps the endpoint through which clients sync, take locks and ask for escrow rights.</summary>
public static class SyncEndpoints
{
    /// <summary>Serves the registered documents of a type. The endpoint requires authorization, unless <c>AllowAnonymous()</c> is called on the result.</summary>
    /// <param name="endpoints">The application.</param>
    /// <param name="pattern">The route. A document's key is no part of it, as it travels in the query.</param>
    /// <param name="authorize">Says, for each request, what it may do with the document that has a key. A single replica's key is empty.</param>
    public static IEndpointConventionBuilder MapSync<TReplica>(
        this IEndpointRouteBuilder endpoints,
        [StringSyntax("Route")] string pattern,
        Func<HttpContext, string, DocumentAccess> authorize)
        where TReplica : class, IReplica
    {
        ArgumentNullException.ThrowIfNull(authorize);
        return endpoints.MapSync<TReplica>(pattern, (context, key) => Task.FromResult(authorize(context, key)));
    }

    /// <inheritdoc cref="MapSync{TReplica}(IEndpointRouteBuilder, string, Func{HttpContext, string, DocumentAccess})"/>
    public static IEndpointConventionBuilder MapSync<TReplica>(
        this IEndpointRouteBuilder endpoints,
        [StringSyntax("Route")] string pattern,
        Func<HttpContext, string, Task<DocumentAccess>> authorize)
        where TReplica : class, IReplica
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(authorize);
        var services = endpoints.ServiceProvider;
        var server = services.GetKeyedService<SyncServer>(typeof(TReplica))
            ?? throw new InvalidOperationException($"{typeof(TReplica).FullName} is not registered. Call AddReplica or AddReplicas on the host's services first.");
        RequestDelegate handle = new SyncEndpoint(server, authorize, services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping).HandleAsync;
        return endpoints.MapPost(pattern, handle).WithDisplayName($"Joinery sync of {server.Monitor.TypeName}").RequireAuthorization();
    }
}
