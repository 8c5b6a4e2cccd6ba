using BinaryTools.Data;

namespace BinaryTools.Layouts.Reading;

/// <summary>Counts the work on one record, so that no layout or data can make it endless.</summary>
internal sealed class WorkBudget(ByteSource data)
{
    private long _work;
    private long _empty;
    private long _inflated;
    private long _inflatedEarlier;

    public void Reset() => (_work, _empty, _inflated, _inflatedEarlier) = (0, 0, 0, 0);

    /// <summary>For another pass over the same record, which may cost as much again.</summary>
    public void StartPass() => (_work, _empty, _inflated, _inflatedEarlier) = (0, 0, 0, _inflatedEarlier + _inflated);

    /// <summary>
    /// Counts records, elements and bytes. Only reading the same bytes over and over comes near the limit.
    /// </summary>
    public void Spend(long work)
    {
        _work += work;
        if (_work <= Limits.FreeWork)
        {
            return;
        }

        long bytes = (data.KnownLength ?? long.MaxValue / 2) + _inflated + _inflatedEarlier;
        if ((_work - Limits.FreeWork) / Limits.WorkPerByte > bytes)
        {
            throw Fail.LimitExceeded(
                "The layout reads far more than the data holds. Do its pointers lead to the same bytes again and again?"
            );
        }
    }

    public void CountEmpty()
    {
        _empty++;
        if (_empty > Limits.EmptyRepeats)
        {
            throw Fail.LimitExceeded(
                $"More than {Limits.EmptyRepeats} records or elements take no bytes. Does a repeat never move on?"
            );
        }
    }

    /// <summary>A record that takes bytes may hold a few that take none, however many of it there are.</summary>
    public void CountFull() => _empty = Math.Max(0, _empty - Limits.WorkPerByte);

    public void CountInflated(int bytes)
    {
        _inflated += bytes;
        if (_inflated > Limits.InflatedBytes)
        {
            throw Fail.LimitExceeded(
                $"The compressed data of one record may unpack to at most {Limits.InflatedBytes >> 20} MiB."
            );
        }
    }
}
