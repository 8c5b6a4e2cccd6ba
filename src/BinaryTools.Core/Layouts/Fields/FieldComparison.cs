using System.Collections;
using BinaryTools.Data;
using BinaryTools.Inputs;
using BinaryTools.Layouts.Operations;
using BinaryTools.Search;

namespace BinaryTools.Layouts.Fields;

/// <summary>Compares two inputs field by field, so that a field which has only moved is no difference.</summary>
internal sealed class FieldComparison(ComparedData ours, ComparedData theirs, Job job)
{
    // Bytes such as a GUID or a hash are reported whole.
    private const int LongestWholeBytes = 64;

    private readonly List<PartPair> _suspects = [.. new PartMatcher(ours, theirs, job).Suspects()];

    /// <summary>Why some instances could not be read.</summary>
    public IEnumerable<BinaryException> Failures => ours.Failures().Concat(theirs.Failures());

    /// <summary>How many elements were passed over, as the same on both sides.</summary>
    public int FoldedCount => ours.FoldedCount;

    // Where fields overlap, a run may have other neighbours than its fields have.
    private bool DependsOnFolding =>
        _suspects.Exists(pair => ours.IsRun(pair.Old) || theirs.IsRun(pair.New))
        || (_suspects.Exists(IsPlacedByNeighbours) && (ours.HasOverlappingRuns() || theirs.HasOverlappingRuns()));

    /// <param name="recordsBeforeOutlines">Null chooses by the size of the data.</param>
    public static FieldComparison Of(
        ByteSource oldData,
        ByteSource newData,
        LayoutChoice layout,
        RangeList ignore,
        Job job,
        int? recordsBeforeOutlines = null
    )
    {
        using var both = new BothSides(oldData, newData, job);
        (ComparedReading old, ComparedReading other) = both.Run(
            () => new ComparedReading(oldData, layout, recordsBeforeOutlines, job),
            () => new ComparedReading(newData, layout, recordsBeforeOutlines, both.TheirJob)
        );
        RequireOneLayout(old, other);

        FieldComparison Folding(AlikeElements alike)
        {
            (ComparedData ours, ComparedData theirs) = both.Run(
                () => new ComparedData(old, alike.Ours, ignore, job),
                () => new ComparedData(other, alike.Theirs, ignore, both.TheirJob)
            );
            return new(ours, theirs, job);
        }

        FieldComparison folded = Folding(AlikeElements.Of(old, other, job));
        return folded.DependsOnFolding ? Folding(AlikeElements.None) : folded;
    }

    public IEnumerable<FieldDifference> Differences() =>
        _suspects.OrderBy(pair => pair.OldRange.Start).ThenBy(pair => pair.OldRange.Length > 0).SelectMany(Compare);

    private static void RequireOneLayout(ComparedReading old, ComparedReading other)
    {
        if (old.Root.RecordType != other.Root.RecordType)
        {
            string expected = $"Expected the format {old.Root.RecordType.Id}, as the reference has";
            throw Fail.InvalidData($"{expected}, found {other.Root.RecordType.Id}.").In(other.Source.Path);
        }
    }

    private static bool IsPlacedByNeighbours(PartPair pair) =>
        pair.Old is null || pair.New is null || pair.Old.Value.Kind == PartKind.Gap;

    private static Side SideOf(ComparedData data, PartKey? key, ByteRange range)
    {
        bool hasField = key is { Kind: PartKind.Value or PartKind.Opaque };
        return new(range, hasField ? data.Tree.Reference(key!.Value.Number) : null, IsPresent: key is not null);
    }

    private static Side ElementOf(Side array, int index)
    {
        FieldReference element = array.Field!.Element(index)!;
        return new(element.Placement!.Range!.Value, element, IsPresent: true);
    }

    private static bool HaveElementsToPair(Side old, Side other) =>
        old.Field?.Value is IList { Count: > 0 } values and not byte[]
        && (other.Field?.Value as IList)?.Count == values.Count
        && old.Field.Element(0)?.Placement is not null
        && other.Field!.Element(0)?.Placement is not null;

    private IEnumerable<FieldDifference> Compare(PartPair pair)
    {
        job.ThrowIfCancelled();
        Side old = SideOf(ours, pair.Old, pair.OldRange);
        Side other = SideOf(theirs, pair.New, pair.NewRange);
        if (ours.Ignores(old.Field, old.Range) || theirs.Ignores(other.Field, other.Range))
        {
            return [];
        }

        bool isValue = (pair.Old ?? pair.New)!.Value.Kind == PartKind.Value;
        return isValue || AreShownWhole(old, other) ? CompareValues(old, other) : CompareBytes(old, other);
    }

    private bool AreShownWhole(Side old, Side other)
    {
        Side present = old.IsPresent ? old : other;
        bool isWholeField = present.Field?.Placement?.Range == present.Range;
        bool isShort = Math.Max(old.Range.Length, other.Range.Length) <= LongestWholeBytes;
        return isWholeField && isShort && ours.Ignored.Outside(old.Range).Sum(kept => kept.Length) == old.Range.Length;
    }

    private IEnumerable<FieldDifference> CompareValues(Side old, Side other)
    {
        FieldReference field = old.Field ?? other.Field!;
        byte[] before = ours.Read(old.Range);
        byte[] after = theirs.Read(other.Range);
        object? oldValue = old.Field?.Value;
        object? newValue = other.Field?.Value;
        bool isSame = field.Placement!.IsWholeBytes
            ? before.AsSpan().SequenceEqual(after)
            : Operands.AreEqual(oldValue, newValue);
        if (isSame)
        {
            return [];
        }

        if (HaveElementsToPair(old, other))
        {
            return CompareElements(old, other);
        }

        var difference = new FieldDifference(old.Range.Start, other.Range.Start, before, after)
        {
            Path = ours.Source.Path,
            Field = field.Path,
            OldValue = oldValue,
            NewValue = newValue,
        };
        return [difference];
    }

    private IEnumerable<FieldDifference> CompareElements(Side old, Side other)
    {
        var oldValues = (IList)old.Field!.Value!;
        var newValues = (IList)other.Field!.Value!;
        for (int index = 0; index < oldValues.Count; index++)
        {
            job.ThrowIfCancelled();
            if (Equals(oldValues[index], newValues[index]))
            {
                continue;
            }

            Side element = ElementOf(old, index);
            if (ours.Ignores(element.Field, element.Range))
            {
                continue;
            }

            foreach (FieldDifference difference in CompareValues(element, ElementOf(other, index)))
            {
                yield return difference;
            }
        }
    }

    private IEnumerable<FieldDifference> CompareBytes(Side old, Side other)
    {
        ByteRange from = old.Range;
        ByteRange to = other.Range;
        var ignored = new RangeSet(
            ours.IgnoredRanges.Select(range => new ByteRange(range.Start - from.Start, range.End - from.Start))
        );
        var bytes = new Comparison(
            new SliceSource(ours.Source, from),
            new SliceSource(theirs.Source, to),
            ignored,
            job
        );
        foreach (ByteDifference run in bytes.Differences())
        {
            long oldOffset = from.Start + Math.Min(run.Offset, from.Length);
            long newOffset = to.Start + Math.Min(run.Offset, to.Length);
            yield return new(oldOffset, newOffset, run.OldBytes, run.NewBytes)
            {
                Path = ours.Source.Path,
                Field = (old.Field ?? other.Field)?.Path,
                OldValue = old.IsPresent ? run.OldBytes : null,
                NewValue = other.IsPresent ? run.NewBytes : null,
            };
        }
    }

    /// <param name="Field">Null for bytes in no field, and on a side that lacks the part.</param>
    private readonly record struct Side(ByteRange Range, FieldReference? Field, bool IsPresent);
}
