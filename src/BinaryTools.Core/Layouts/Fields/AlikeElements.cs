namespace BinaryTools.Layouts.Fields;

/// <summary>The outlines of the elements that have the same path, fields and bytes on both sides.</summary>
internal sealed record AlikeElements(List<Outline> Ours, List<Outline> Theirs)
{
    // The first runs of all elements tend to follow one another, and so do the second: each gets its own window.
    private const int Windows = 8;

    public static AlikeElements None => new([], []);

    public static AlikeElements Of(ComparedReading ours, ComparedReading theirs, Job job)
    {
        AlikeElements alike = None;
        ByteEquality[] windows =
        [
            .. Enumerable.Range(0, Windows).Select(_ => new ByteEquality(ours.Source, theirs.Source, job)),
        ];
        foreach (string list in ours.Outlines.Keys.Where(theirs.Outlines.ContainsKey))
        {
            (List<Outline?> old, List<Outline?> other) = (ours.Outlines[list], theirs.Outlines[list]);
            for (int index = 0; index < Math.Min(old.Count, other.Count); index++)
            {
                if (old[index] is { } before && other[index] is { } after && AreAlike(before, after, windows))
                {
                    alike.Ours.Add(before);
                    alike.Theirs.Add(after);
                }
            }
        }

        return alike;
    }

    private static bool AreAlike(Outline old, Outline other, ByteEquality[] windows)
    {
        bool isAlike = old.Shape == other.Shape && old.Runs.Length == other.Runs.Length;
        for (int place = 0; isAlike && place < old.Runs.Length; place++)
        {
            isAlike = windows[place % Windows].Holds(old.Runs[place].Range, other.Runs[place].Range);
        }

        return isAlike;
    }
}
