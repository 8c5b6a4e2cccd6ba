using BinaryTools.Data;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>Some bytes and the smallest fields that hold them: one, several bit fields, or none.</summary>
/// <param name="Leaves">Their numbers in the tree.</param>
internal readonly record struct Segment(ByteRange Range, int[] Leaves);

/// <summary>Says which field each byte of the data belongs to.</summary>
internal sealed class FieldCover
{
    /// <param name="folded">Elements whose runs stand for their fields.</param>
    public FieldCover(BinaryRecord root, List<Outline> folded, BinaryException? recordFailure = null)
    {
        Root = root;
        Dictionary<BinaryRecord, Outline> outlines = folded.ToDictionary(outline => outline.Element);
        var walk = new FieldWalk(root) { OnFailure = InstanceFailures.Add, Enters = one => !outlines.ContainsKey(one) };
        Tree = new FieldTree(walk.All(), outlines);
        Leaves = LeavesByOffset(Tree);
        Failure = recordFailure ?? walk.Failure;
    }

    public BinaryRecord Root { get; }

    public FieldTree Tree { get; }

    /// <summary>The numbers of the fields with no fields inside them, in order of offset.</summary>
    public int[] Leaves { get; }

    public List<BinaryException> InstanceFailures { get; } = [];

    /// <summary>The failure to tell, if only one is told.</summary>
    public BinaryException? Failure { get; }

    /// <summary>Reads a record and all its instances. On damaged data it covers what could be read.</summary>
    public static FieldCover Read(LayoutRun run)
    {
        BinaryException? failure = TryRead(run);
        return new(run.Last!, [], failure);
    }

    /// <summary>Segments that follow one another and fill the range.</summary>
    /// <param name="firstLeaf">A place in <see cref="Leaves"/> before which none reaches into the range.</param>
    public IEnumerable<Segment> Segments(ByteRange range, int firstLeaf = 0)
    {
        var open = new OpenLeaves(Tree, Leaves, firstLeaf);
        Segment? pending = null;
        long start = range.Start;
        while (start < range.End)
        {
            open.MoveTo(start);
            long end = Math.Min(range.End, open.NextChange);
            int[] owners = open.Owners();
            if (pending is { } earlier && !earlier.Leaves.AsSpan().SequenceEqual(owners))
            {
                yield return earlier;
                pending = null;
            }

            pending = new(new(pending?.Range.Start ?? start, end), owners);
            start = end;
        }

        if (pending is { } last)
        {
            yield return last;
        }
    }

    private static BinaryException? TryRead(LayoutRun run)
    {
        try
        {
            run.Read();
            return null;
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            return failure;
        }
    }

    private static int[] LeavesByOffset(FieldTree tree)
    {
        int count = 0;
        int[] leaves = new int[tree.Count];
        long[] starts = new long[tree.Count];
        for (int number = 0; number < tree.Count; number++)
        {
            if (tree[number].IsLeaf)
            {
                leaves[count] = number;
                starts[count] = tree[number].Range.Start;
                count++;
            }
        }

        Array.Sort(starts, leaves, 0, count);

        // That sort is not stable, and leaves at one offset must keep the order of the walk.
        int first = 0;
        for (int next = 1; next <= count; next++)
        {
            if (next == count || starts[next] != starts[first])
            {
                Array.Sort(leaves, first, next - first);
                first = next;
            }
        }

        Array.Resize(ref leaves, count);
        return leaves;
    }
}
