using System.Net;
using System.Threading.RateLimiting;

namespace FeatureHistory.Host.Access;

internal sealed class TooManyRequestsException(string message) : RefusalException(message);

/// <summary>Keeps a runaway script from taking a whole host, whether it has a token or not.</summary>
/// <param name="perSecond">Of one user. Requests with no valid token get a tenth of it for each address.</param>
internal sealed class RequestRate(int perSecond) : IDisposable
{
    private const int SecondsOfBurst = 4;

    private readonly PartitionedRateLimiter<string> users = Buckets(perSecond);
    private readonly PartitionedRateLimiter<string> addresses = Buckets(Math.Max(1, perSecond / 10));

    public void Count(string user)
    {
        using var lease = users.AttemptAcquire(user);
        if (!lease.IsAcquired)
            throw new TooManyRequestsException(
                $"{user} sends more requests than the {perSecond:N0} a second that FH_MAX_RATE allows"
            );
    }

    /// <summary>
    /// Only for a request that was turned away, since valid users may share its address behind a proxy.
    /// </summary>
    public void CountStranger(IPAddress? address)
    {
        using var lease = addresses.AttemptAcquire($"{address}");
        if (!lease.IsAcquired)
            throw new TooManyRequestsException("too many requests with no valid token come from this address");
    }

    public void Dispose()
    {
        users.Dispose();
        addresses.Dispose();
    }

    private static PartitionedRateLimiter<string> Buckets(int perSecond)
    {
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = int.CreateSaturating((long)SecondsOfBurst * perSecond),
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        return PartitionedRateLimiter.Create(
            (string key) => RateLimitPartition.GetTokenBucketLimiter(key, _ => bucket)
        );
    }
}
