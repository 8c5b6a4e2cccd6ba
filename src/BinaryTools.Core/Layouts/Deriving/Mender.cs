using BinaryTools.Data;

namespace BinaryTools.Layouts.Deriving;

/// <summary>
/// Brings checksums and twins up to date. One may cover another, so it goes on until nothing changes.
/// </summary>
/// <param name="data">It must show at once what is stored.</param>
/// <param name="store">Puts bytes at an offset.</param>
internal sealed class Mender(ByteSource data, Action<long, byte[]> store, Job job)
{
    private const int MostRounds = 64;

    /// <summary>Says whether one that is affected may be changed.</summary>
    public Func<Derivation, bool> MayMend { get; init; } = _ => true;

    /// <summary>Told of one that cannot be worked out. Without it, that is a failure.</summary>
    public Action<string>? Warn { get; init; }

    /// <param name="affected">Those to start with. Any other follows if what it covers is changed.</param>
    public void Mend(List<Derivation> all, IEnumerable<Derivation> affected)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            List<Derivation> mended = [.. affected.Where(one => one.Unpacked is null && MayMend(one)).Where(Update)];
            if (mended.Count == 0)
            {
                return;
            }

            var changed = new RangeSet(mended.Select(one => one.Own));
            affected = all.Where(one => Covers(one, changed));
        }

        throw Fail.InvalidLayout(
            $"The checksums of this layout cover one another in a circle, and {affected.First().Name} is one of them."
        );
    }

    /// <summary>Whether any of those bytes, other than its own, has a say in it.</summary>
    public static bool Covers(Derivation one, RangeSet bytes)
    {
        var own = new RangeSet([one.Own]);
        return one.Inputs.Any(range => bytes.Touches(range) && own.Outside(range).Any(bytes.Touches));
    }

    // Says whether anything has changed.
    private bool Update(Derivation one)
    {
        byte[]? right = TryCompute(one);
        byte[] stored = data.ReadUpTo(one.Own.Start, one.Own.Length, Job.None);
        if (right?.Length != stored.Length || right.AsSpan().SequenceEqual(stored))
        {
            return false;
        }

        if (one is not DerivedTwin)
        {
            store(one.Own.Start, right);
            return true;
        }

        // Of a long copy, only what differs is written.
        int start = right.AsSpan().CommonPrefixLength(stored);
        int end = right.Length;
        while (right[end - 1] == stored[end - 1])
        {
            end--;
        }

        store(one.Own.Start + start, right.AsSpan(start, end - start).ToArray());
        return true;
    }

    private byte[]? TryCompute(Derivation one)
    {
        try
        {
            return one.Compute(data, job);
        }
        catch (BinaryException failure) when (failure.IsAboutData && Warn is not null)
        {
            Warn($"{one.Name} cannot be worked out, and stays as it is. {failure.Reason}");
            return null;
        }
        catch (BinaryException failure) when (failure.Field is null)
        {
            failure.Field = one.Name;
            throw;
        }
    }
}
