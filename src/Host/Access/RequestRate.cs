using System.Threading.RateLimiting;

namespace FeatureHistory.Host.Access;

internal sealed class TooManyRequestsException(string message) : RefusalException(message);

/// <summary>Keeps one user's runaway script from taking a whole host.</summary>
internal sealed class RequestRate(int perSecond) : IDisposable
{
    private const int SecondsOfBurst = 4;

    private readonly PartitionedRateLimiter<string> users = PartitionedRateLimiter.Create(
        (string user) => RateLimitPartition.GetTokenBucketLimiter(user, _ => new TokenBucketRateLimiterOptions
            {
                TokenLimit = (int)Math.Min(int.MaxValue, (long)SecondsOfBurst * perSecond),
                TokensPerPeriod = perSecond,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            })
    );

    public void Count(string user)
    {
        using var lease = users.AttemptAcquire(user);
        if (!lease.IsAcquired)
            throw new TooManyRequestsException(
                $"{user} sends more requests than the {perSecond:N0} a second that FH_MAX_RATE allows"
            );
    }

    public void Dispose() => users.Dispose();
}
