using BinaryTools.Data;

namespace BinaryTools.Layouts.Fields;

/// <summary>A part on both sides. A side that lacks it has the empty range at which it would stand.</summary>
internal sealed record PartPair(PartKey? Old, PartKey? New, ByteRange OldRange, ByteRange NewRange);

/// <summary>Pairs the parts of two sides, and leaves out those that are plainly the same.</summary>
internal sealed class PartMatcher(ComparedData ours, ComparedData theirs, Job job)
{
    private readonly ByteEquality _bytes = new(ours.Source, theirs.Source, job);

    public IEnumerable<PartPair> Suspects()
    {
        int[] matches = ours.Tree.MatchesIn(theirs.Tree);
        return OurSuspects(matches).Concat(OnlyTheirs(Reversed(matches, theirs.Tree.Count)));
    }

    private static int[] Reversed(int[] matches, int count)
    {
        int[] reversed = new int[count];
        reversed.AsSpan().Fill(FieldTree.None);
        for (int number = 0; number < matches.Length; number++)
        {
            if (matches[number] != FieldTree.None)
            {
                reversed[matches[number]] = number;
            }
        }

        return reversed;
    }

    private static ComparedPart? MatchOf(PartKey key, ComparedData other, int[] matches)
    {
        if (key.Number == FieldTree.None)
        {
            return other.Find(key);
        }

        int match = matches[key.Number];
        return match == FieldTree.None ? null : other.Find(key with { Number = match });
    }

    private IEnumerable<PartPair> OurSuspects(int[] matches)
    {
        long reached = 0;
        foreach (ComparedPart part in ours.Parts())
        {
            job.ThrowIfCancelled();
            if (MatchOf(part.Key, theirs, matches) is not { } match)
            {
                yield return new(part.Key, null, part.Range, new(reached, reached));
                continue;
            }

            reached = match.Range.End;
            if (!ArePlainlySame(part, match))
            {
                yield return new(part.Key, match.Key, part.Range, match.Range);
            }
        }
    }

    private IEnumerable<PartPair> OnlyTheirs(int[] matches)
    {
        long reached = 0;
        foreach (ComparedPart part in theirs.Parts())
        {
            if (MatchOf(part.Key, ours, matches) is { } match)
            {
                reached = match.Range.End;
                continue;
            }

            yield return new(null, part.Key, new(reached, reached), part.Range);
        }
    }

    private bool ArePlainlySame(ComparedPart part, ComparedPart match)
    {
        if (!part.HasField || ours.Tree[part.Key.Number].IsWholeBytes)
        {
            return _bytes.Holds(part.Range, match.Range);
        }

        ref FieldNode old = ref ours.Tree[part.Key.Number];
        ref FieldNode other = ref theirs.Tree[match.Key.Number];
        return old.Index < 0 && old.Record.Slots[old.Slot]?.Equals(other.Record.Slots[other.Slot]) == true;
    }
}
