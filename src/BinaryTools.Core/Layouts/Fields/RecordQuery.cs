using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>What can be asked of records: themselves, some of their fields, a row of those, or their map.</summary>
/// <param name="count">Null reads records until the data ends.</param>
internal sealed class RecordQuery(LayoutRun run, long? count)
{
    /// <summary>A failure that came after the fields asked for, in a layout that keeps partial records.</summary>
    public BinaryException? Overlooked { get; private set; }

    /// <summary>Whether anything goes on from the end of the record, so that it must be read to there.</summary>
    public bool NeedsEnd { get; init; } = true;

    /// <summary>Whether the data is large enough to hand out a map in parts, and can be read again.</summary>
    public bool StreamsMap { get; init; }

    public IEnumerable<BinaryRecord> Records()
    {
        run.MaySkim &= !run.Layout.IsBuiltIn;
        return run.Layout.IsBuiltIn ? run.ReadMany(count).Select(WithInstances) : run.ReadMany(count);
    }

    public void Fields(IEnumerable<string> paths, Action<object?> receive)
    {
        FieldPath[] parsed = [.. paths.Select(path => FieldPath.Parse(path, run.Layout))];
        void Receive(object? value) => receive(Presented(value));
        ElementStream? elements = ListenFor(parsed, Receive);
        foreach ((BinaryRecord record, BinaryException? failure) in Attempts())
        {
            Overlook(failure);
            if (elements is { HasBegun: true })
            {
                Guarded(elements.Rest).ForEach(Receive);
                continue;
            }

            foreach (FieldPath path in parsed)
            {
                Guarded(() => path.Values(record)).ForEach(Receive);
            }
        }
    }

    /// <summary>For each record, one value for each path; with a star that is an array.</summary>
    /// <param name="onFailure">Told of a value that cannot be read, which is then null.</param>
    public IEnumerable<object?[]> Rows(IEnumerable<string> paths, Action<BinaryException> onFailure)
    {
        FieldPath[] parsed = [.. paths.Select(path => FieldPath.Parse(path, run.Layout))];
        run.Listener = count == 1 && !NeedsEnd ? new EarlyStop(run, parsed) : null;
        foreach ((BinaryRecord record, BinaryException? failure) in Attempts())
        {
            Overlook(failure);
            yield return Array.ConvertAll(parsed, path => Column(path, record, onFailure));
        }
    }

    /// <summary>Lists what can be read before it throws for what cannot.</summary>
    public void Map(string? path, Action<BinaryField> receive)
    {
        void Receive(FieldReference found)
        {
            if (!found.Field.IsHidden || found.Placement?.Bits != 0)
            {
                receive(new BinaryField(found, path));
            }
        }

        MapStream? stream = StreamsMap && count == 1 ? new MapStream(run, Receive) : null;
        run.Listener = stream;
        foreach ((BinaryRecord record, BinaryException? failure) in Attempts())
        {
            BinaryException? inField = (stream ?? new MapStream(run, Receive)).Finish(record);
            if ((failure ?? inField) is { } first)
            {
                throw first;
            }
        }
    }

    private static BinaryRecord WithInstances(BinaryRecord record)
    {
        Instances.ReadAll(record);
        return record;
    }

    private object? Column(FieldPath path, BinaryRecord record, Action<BinaryException> onFailure)
    {
        try
        {
            object?[] values = [.. path.Values(record).Select(Presented)];
            return path.Parts.Count > 1 ? values : values[0];
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            onFailure(failure);
            return null;
        }
    }

    private ElementStream? ListenFor(FieldPath[] paths, Action<object?> receive)
    {
        if (count != 1)
        {
            return null;
        }

        ElementStream? elements = paths is [var only] ? ElementStream.For(only, stops: !NeedsEnd, receive) : null;
        run.MaySkim &= elements is not { Probe: null };
        run.Listener = elements ?? (ReadListener?)(NeedsEnd ? null : new EarlyStop(run, paths));
        return elements;
    }

    private object? Presented(object? value) =>
        value switch
        {
            BinaryRecord record when run.Layout.IsBuiltIn => WithInstances(record),
            LayoutStream => null,
            _ => value,
        };

    private void Overlook(BinaryException? failure)
    {
        if (failure is not null && !(run.Layout.KeepsPartialRecords && failure.IsAboutData))
        {
            throw failure;
        }

        Overlooked = failure;
    }

    // A path that fails in a partial record fails because the record did.
    private List<object?> Guarded(Func<List<object?>> values)
    {
        try
        {
            return values();
        }
        catch (BinaryException) when (Overlooked is not null)
        {
            throw Overlooked;
        }
    }

    // The last may be what there is of a record that failed.
    private IEnumerable<(BinaryRecord Record, BinaryException? Failure)> Attempts()
    {
        using IEnumerator<BinaryRecord> records = run.ReadMany(count).GetEnumerator();
        BinaryException? failure = null;
        while (failure is null && TryNext(records, out failure))
        {
            yield return (failure is null ? records.Current : run.Last!, failure);
        }
    }

    private bool TryNext(IEnumerator<BinaryRecord> records, out BinaryException? failure)
    {
        BinaryRecord? before = run.Last;
        failure = null;
        try
        {
            return records.MoveNext();
        }
        catch (BinaryException exception) when (run.Last != before)
        {
            failure = exception;
            return true;
        }
        finally
        {
            run.Listener = null;
        }
    }
}
