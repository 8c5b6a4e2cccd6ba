using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>Reads a repeated field into one typed array.</summary>
internal static class Repetition
{
    public static void Read(BinaryRecord record, Field field, LayoutStream stream)
    {
        Content content = field.Content!;
        long? count = field.Count?.Repeats(new(record));
        if (content.IsAligned && count != 0)
        {
            stream.Reader.AlignToByte();
        }

        bool isPlain =
            field is { Until: null, Constraints: [] } && content.IsPlain && stream.End != ByteRange.Unbounded;
        Placement? placement = record.Placements is null
            ? null
            : new(stream, stream.Reader.Position, content) { Elements = isPlain ? null : [] };
        record.Placements?[field.Slot] = placement;

        // Where partial records are kept, the elements that are there count, so it reads on until one fails.
        bool keepsPartial = record.Run.Tracks || record.Run.Layout.KeepsPartialRecords;
        if (count > 0 && (isPlain || !keepsPartial))
        {
            stream.Reader.Require(count.Value, content.FewestBits);
        }

        if (isPlain)
        {
            count ??= CountToEnd(stream, content.FixedBits!.Value);
            record.Slots[field.Slot] = ReadAtOnce(record, field, stream, count.Value);
        }
        else
        {
            new ListReader(record, field, stream, count, placement?.Elements).Read();
        }

        placement?.End = stream.Reader.Position;
    }

    // A last element that is cut short counts, so that reading it fails.
    private static long CountToEnd(LayoutStream stream, long bitsEach)
    {
        BitPosition position = stream.Reader.Position;
        decimal bits = Math.Max(0, (8m * (stream.End - position.Byte)) - position.Bit);
        bool isRestFilling = stream.Run.Layout.IsInline && bits % bitsEach < 8;
        decimal elements = isRestFilling ? Math.Floor(bits / bitsEach) : Math.Ceiling(bits / bitsEach);
        long count = (long)Math.Min(long.MaxValue, elements);
        stream.Reader.Require(count, count == 0 ? 0 : bitsEach);
        return count;
    }

    private static object? ReadAtOnce(BinaryRecord record, Field field, LayoutStream stream, long count)
    {
        long start = stream.Reader.Position.Byte;
        object all = ContentReader.ReadMany(field.Content!, record, stream, count);
        (all as Deferred)?.Blame = new Blame(record, field, -1, stream, start).Name;
        if (field.Enum is not null)
        {
            return ClrValues.ToEnum(field.Enum, Deferred.Resolve(all));
        }

        if (!field.IsWidened)
        {
            return all;
        }

        return all is Deferred ? new Deferred(() => Widen(all)) : Widen(all);
    }

    private static int[] Widen(object bytes) => Array.ConvertAll((byte[])Deferred.Resolve(bytes)!, value => (int)value);
}
