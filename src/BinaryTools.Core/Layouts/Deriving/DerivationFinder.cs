using BinaryTools.Data;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Reading;
using BinaryTools.Messages;

namespace BinaryTools.Layouts.Deriving;

/// <summary>
/// Finds the checksums and twins of a record that was read with its places. It reads only what leads to some.
/// </summary>
internal static class DerivationFinder
{
    public static List<Derivation> Find(BinaryRecord root)
    {
        HashSet<RecordType> leading = TypeGraph.Above(root.Run.Layout, Declares);
        bool LeadsToSome(Field field) => field.Checksum is not null || TypeGraph.TypesIn(field).Any(leading.Contains);

        List<Derivation> found = [.. TwinsOf(root)];
        foreach (FieldReference field in new FieldWalk(root) { Visits = LeadsToSome }.All())
        {
            if (field.Slot is BinaryRecord record)
            {
                found.AddRange(TwinsOf(record));
            }
            else if (
                field.Field.Checksum is { } rule
                && WhereReadable(field.Record, () => ChecksumOf(field, rule)) is { } checksum
            )
            {
                found.Add(checksum);
            }
        }

        RefuseEndlessWork(found, root.Stream.Source);
        return found;
    }

    public static bool HasAny(Layout layout) => layout.AllTypes.Exists(Declares);

    private static bool Declares(RecordType type) =>
        type.Twins.Length > 0 || type.Fields.Exists(field => field.Checksum is not null);

    // Entries that all point to the same bytes are how archive bombs are made.
    private static void RefuseEndlessWork(List<Derivation> found, ByteSource data)
    {
        decimal bytes = found
            .Where(one => one.Unpacked is null)
            .SelectMany(one => one.Inputs)
            .Where(range => range.End <= data.Length)
            .Sum(range => (decimal)range.Length);
        if (bytes > Limits.FreeWork + ((decimal)Limits.WorkPerByte * data.Length))
        {
            throw Fail.LimitExceeded(
                "The checksums cover far more than the data holds. Do they cover the same bytes again and again?"
            );
        }
    }

    // What a damaged part of the data would have declared is not known. A check of the whole reports that part.
    private static T? WhereReadable<T>(BinaryRecord record, Func<T?> find)
        where T : class
    {
        try
        {
            return record.Run.Later(find);
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            return null;
        }
    }

    private static IEnumerable<Derivation> TwinsOf(BinaryRecord record) =>
        record.RecordType.Twins.Select(rule => WhereReadable(record, () => TwinOf(record, rule))).OfType<Derivation>();

    private static DerivedTwin? TwinOf(BinaryRecord record, TwinRule rule)
    {
        if (
            rule.Condition?.Test(new(record)) == false
            || Find(rule.Original, record) is not { } original
            || Find(rule.Copy, record) is not { } copy
        )
        {
            return null;
        }

        return new(NameOf(copy), copy.Range, NameOf(original), original.Range)
        {
            Field = copy.Field,
            IsLoose = rule.IsLoose,
            Unpacked = UnpackedOf(record.Stream),
        };
    }

    private static DerivedChecksum? ChecksumOf(FieldReference field, ChecksumRule rule)
    {
        var frame = new Frame(field.Record);
        if (field.Placement is not { End: not null } place || rule.Condition?.Test(frame) == false)
        {
            return null;
        }

        ByteRange[] inputs = rule.Over is null
            ? [new(field.Record.Site.Start, place.Start.Byte)]
            : [.. rule.Over.Select(stretch => Find(stretch, field.Record)).OfType<Found>().Select(one => one.Range)];
        return new(field, BytesOf(place), inputs, rule.IsDeflated?.Test(frame) == true)
        {
            Unpacked = UnpackedOf(place.Stream),
        };
    }

    private static ByteSource? UnpackedOf(LayoutStream stream) => stream.IsOriginal ? null : stream.Source;

    private static ByteRange BytesOf(Placement place) => new(place.Start.Byte, place.End!.Value.NextWholeByte);

    private static string NameOf(Found found) =>
        found.Field?.Path ?? $"the {Show.Count(found.Range.Length, "byte")} at offset {Show.Offset(found.Range.Start)}";

    // Null if the field is absent.
    private static Found? Find(Stretch stretch, BinaryRecord record)
    {
        var frame = new Frame(record);
        if (stretch.Field is null)
        {
            long start = ByteRange.Of(record.Stream.Start, stretch.Position!.Amount(frame, "position")).End;
            return new(ByteRange.Of(start, stretch.Size!.Amount(frame, "size")), null);
        }

        if (stretch.Field.Node.Locate(frame) is not { } named)
        {
            return null;
        }

        FieldReference stored = Aliases.Follow(named);
        if (stored.Placement is not { End: not null } place)
        {
            throw stored.Field.Location.Error($"'{stretch.Text}' is computed, so it has no bytes to check or to copy.");
        }

        return stretch.Size is null
            ? new(BytesOf(place), stored)
            : new(ByteRange.Of(place.Start.Byte, stretch.Size.Amount(frame, "size")), null);
    }

    private sealed record Found(ByteRange Range, FieldReference? Field);
}
