using BinaryTools.Data;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>One side of a comparison by field as it was read, with the outlines of the elements of its long lists.</summary>
internal sealed class ComparedReading
{
    // The elements that are read before that many records cost a node for each of their fields.
    public const int UsualRecordsBeforeOutlines = 1 << 10;

    private const int SmallestWorthOutlines = 64 << 10;

    // By the path of their list, and then by index.
    private readonly Dictionary<string, List<Outline?>> _outlines = [];

    /// <param name="recordsBeforeOutlines">Null chooses by the size of the data.</param>
    public ComparedReading(ByteSource source, LayoutChoice layout, int? recordsBeforeOutlines, Job job)
    {
        LayoutRun run = layout.Track(source, source.FirstOffset, job);
        run.MaySkim = recordsBeforeOutlines is not null || source.Length >= SmallestWorthOutlines;
        run.RecordsBeforeSkimming = recordsBeforeOutlines ?? UsualRecordsBeforeOutlines;
        Source = source;
        try
        {
            Root = run.Read();
            if (run.MaySkim)
            {
                FindOutlines(run);
            }
        }
        catch (BinaryException failure)
        {
            throw failure.In(source.Path);
        }
    }

    public ByteSource Source { get; }

    public BinaryRecord Root { get; }

    /// <summary>The outlines of the elements that have the same path, fields and bytes on both sides.</summary>
    public static (List<Outline> Ours, List<Outline> Theirs) Alike(
        ComparedReading ours,
        ComparedReading theirs,
        Job job
    )
    {
        (List<Outline> Ours, List<Outline> Theirs) alike = ([], []);

        // The first runs of all elements tend to follow one another, and so do the second: each gets its own window.
        var bytes = new ByteEquality?[8];
        bool HaveSameBytes(FieldRun old, FieldRun other, int place) =>
            (bytes[place % bytes.Length] ??= new(ours.Source, theirs.Source, job)).Holds(old.Range, other.Range);

        foreach ((Outline old, Outline other) in Pairs(ours, theirs))
        {
            bool isAlike = old.Shape == other.Shape && old.Runs.Length == other.Runs.Length;
            for (int place = 0; isAlike && place < old.Runs.Length; place++)
            {
                isAlike = HaveSameBytes(old.Runs[place], other.Runs[place], place);
            }

            if (isAlike)
            {
                alike.Ours.Add(old);
                alike.Theirs.Add(other);
            }
        }

        return alike;
    }

    private static IEnumerable<(Outline, Outline)> Pairs(ComparedReading ours, ComparedReading theirs) =>
        ours
            ._outlines.Where(list => theirs._outlines.ContainsKey(list.Key))
            .SelectMany(list => list.Value.Zip(theirs._outlines[list.Key], (old, other) => (old, other)))
            .Where(pair => pair is (not null, not null))!;

    private void FindOutlines(LayoutRun run)
    {
        Dictionary<Field, bool> suits = [];
        var outliner = new Outliner();
        List<Outline?>? outlines = null;
        FieldReference? previous = null;
        var walk = new FieldWalk(Root) { Enters = record => !record.IsUnread };
        foreach (FieldReference found in walk.All())
        {
            if (found is not { Index: >= 0, Slot: BinaryRecord { IsUnread: true } element })
            {
                continue;
            }

            if (found.Record != previous?.Record || found.Field != previous.Field)
            {
                outlines = OutlinesOfListOf(found, suits);
            }

            previous = found;
            outlines?.AddRange(new Outline?[found.Index - outlines.Count]);
            outlines?.Add(run.Later(() => outliner.Of(element)));
        }

        if (walk.Failure is { } failure && ComparedData.ConcernsAllFields(failure))
        {
            throw failure;
        }
    }

    // Null if its elements cannot have any.
    private List<Outline?>? OutlinesOfListOf(FieldReference element, Dictionary<Field, bool> suits)
    {
        if (!suits.TryGetValue(element.Field, out bool isSuitable))
        {
            isSuitable = Outliner.Suits(element.Field, Root.Run.Layout);
            suits.Add(element.Field, isSuitable);
        }

        string path = element.Record.PathOf(element.Field, -1);
        if (isSuitable && !_outlines.ContainsKey(path))
        {
            _outlines.Add(path, []);
        }

        return isSuitable ? _outlines[path] : null;
    }
}
