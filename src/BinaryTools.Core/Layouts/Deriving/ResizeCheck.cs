using BinaryTools.Data;
using BinaryTools.Layouts.Fields;

namespace BinaryTools.Layouts.Deriving;

/// <summary>
/// Reads resized data again, and refuses it unless every field is where the changes should have moved it.
/// </summary>
internal static class ResizeCheck
{
    public static void Require(BinaryRecord before, List<FieldChange> changes, Func<BinaryRecord> readResult)
    {
        var oldWalk = new FieldWalk(before);
        List<FieldReference> oldFields = [.. oldWalk.All().Where(IsLeaf)];
        var newWalk = new FieldWalk(Read(readResult));
        Dictionary<string, FieldReference> found = newWalk.All().Where(IsLeaf).ToDictionary(field => field.Path);
        if (oldWalk.Failure is null && newWalk.Failure is { } failure)
        {
            throw Unreadable(failure);
        }

        var shifts = new Shifts(changes);
        Dictionary<string, FieldChange> changed = changes.ToDictionary(change => change.Field.Path);
        foreach (FieldReference old in oldFields)
        {
            found.TryGetValue(old.Path, out FieldReference? now);
            found.Remove(old.Path);
            if (!IsInChangedList(old, changed) && !IsAsExpected(old, now, changed, shifts))
            {
                throw Refusal($"{old.Path} would no longer read as it should");
            }
        }

        if (
            found.Values.FirstOrDefault(added =>
                !changed.ContainsKey(added.Path) && !IsInChangedList(added, changed)
            ) is
            { } stray
        )
        {
            throw Refusal($"it would then have a field {stray.Path}");
        }
    }

    private static bool IsLeaf(FieldReference field) =>
        field.Placement?.Range is not null
        && field.Slot is not BinaryRecord { Stream.IsOriginal: true }
        && !FieldWalk.HasElementsOfItsOwn(field);

    private static bool IsInChangedList(FieldReference field, Dictionary<string, FieldChange> changed) =>
        field.Indexes.Length > 0 && changed.ContainsKey(field.Record.PathOf(field.Field, -1));

    // The bytes are the same, so a field that has moved along with them has the same value.
    private static bool IsAsExpected(
        FieldReference old,
        FieldReference? now,
        Dictionary<string, FieldChange> changed,
        Shifts shifts
    )
    {
        ByteRange range = old.Placement!.Range!.Value;
        ByteRange? result = now?.Placement!.Range;
        if (changed.TryGetValue(old.Path, out FieldChange? change))
        {
            return (result?.Length ?? 0) == change.Bits.Bytes.Length;
        }

        if (range.Length == 0 || result is null)
        {
            return result?.Length == 0;
        }

        // Bytes with other fields inside them grow with those.
        bool endsRightly =
            result.Value.End == shifts.Moved(range.End - 1) + 1 || result.Value.End == shifts.Moved(range.End);
        return result.Value.Start == shifts.Moved(range.Start)
            && endsRightly
            && now!.Placement!.Content == old.Placement.Content;
    }

    private static BinaryRecord Read(Func<BinaryRecord> read)
    {
        try
        {
            return read();
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            throw Unreadable(failure);
        }
    }

    private static BinaryException Unreadable(BinaryException failure) =>
        Refusal($"{failure.Field ?? "it"} could then not be read ({failure.Reason.TrimEnd('.')})");

    private static BinaryException Refusal(string reason) =>
        Fail.ValueOutOfRange($"The layout does not say enough to resize this data: {reason}. Nothing was changed.");
}
