using BinaryTools.Data;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>One side of a comparison by field as it was read, with the outlines of its skimmed elements.</summary>
internal sealed class ComparedReading
{
    // The elements that are read before that many records cost a node for each of their fields.
    private const int UsualRecordsBeforeOutlines = 1 << 10;

    private const int SmallestWorthOutlines = 64 << 10;

    /// <param name="recordsBeforeOutlines">Null chooses by the size of the data.</param>
    public ComparedReading(ByteSource source, LayoutChoice layout, int? recordsBeforeOutlines, Job job)
    {
        LayoutRun run = layout.Track(source, source.FirstOffset, job);
        bool isWorthOutlines = recordsBeforeOutlines is not null || source.Length >= SmallestWorthOutlines;
        run.MaySkim = isWorthOutlines && !Needs.HasOrderedInstances(run.Layout);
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

    /// <summary>By the path of their list, and then by index.</summary>
    public Dictionary<string, List<Outline?>> Outlines { get; } = [];

    private void FindOutlines(LayoutRun run)
    {
        run.Budget.StartPass();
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
            if (outlines is not null)
            {
                outlines.AddRange(new Outline?[found.Index - outlines.Count]);
                outlines.Add(run.Later(() => outliner.Of(element)));
            }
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
            isSuitable = Outliner.Suits(element.Field);
            suits.Add(element.Field, isSuitable);
        }

        if (!isSuitable)
        {
            return null;
        }

        string path = element.Record.PathOf(element.Field, -1);
        if (!Outlines.TryGetValue(path, out List<Outline?>? outlines))
        {
            outlines = [];
            Outlines.Add(path, outlines);
        }

        return outlines;
    }
}
