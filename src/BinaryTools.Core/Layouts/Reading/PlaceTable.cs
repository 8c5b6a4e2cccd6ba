using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// The places of one record's fields, by slot. Most are kept as a few numbers, since millions of objects would have
/// the collector work for longer than the reading takes.
/// </summary>
/// <param name="origin">An offset near the record's fields.</param>
internal sealed class PlaceTable(RecordType type, LayoutStream stream, long origin)
{
    private readonly Brief[] _briefs = new Brief[type.Fields.Count];
    private Placement?[]? _others;

    /// <summary>A place that has its end when it is set must not be changed afterwards.</summary>
    public Placement? this[int slot]
    {
        get => _briefs[slot].IsSet ? Expand(slot) : _others?[slot];
        set
        {
            _briefs[slot] = Abridge(slot, value);
            if (value is null || _briefs[slot].IsSet)
            {
                _others?[slot] = null;
                return;
            }

            _others ??= new Placement?[_briefs.Length];
            _others[slot] = value;
        }
    }

    /// <summary>
    /// Where a field starts and ends, without making its place; false if it is not kept as a few numbers.
    /// </summary>
    public bool TryGetEnds(int slot, out BitPosition start, out BitPosition end)
    {
        Brief brief = _briefs[slot];
        start = new(origin + brief.Offset, brief.Start.Bit);
        end = new(start.Byte + brief.Length, brief.End.Bit);
        return brief.IsSet;
    }

    /// <summary>Keeps the place of a field that was read from the record's own stream, as its one content.</summary>
    public void Set(int slot, BitPosition start, BitPosition end)
    {
        _briefs[slot] = Abridge(start, end);
        if (!_briefs[slot].IsSet)
        {
            this[slot] = new(stream, start, type.Fields[slot].Content!) { End = end };
        }
    }

    private Brief Abridge(int slot, Placement? place)
    {
        if (place is not { End: { } end, Elements: null })
        {
            return default;
        }

        bool isUsual = place.Stream == stream && place.Content == type.Fields[slot].Content;
        return isUsual ? Abridge(place.Start, end) : default;
    }

    private Brief Abridge(BitPosition start, BitPosition end)
    {
        long offset = start.Byte - origin;
        long length = end.Byte - start.Byte;
        bool fits = offset is >= int.MinValue and <= int.MaxValue && length is >= 0 and <= ushort.MaxValue;
        return fits ? new((int)offset, (ushort)length, InByte.Of(start), InByte.Of(end), IsSet: true) : default;
    }

    private Placement Expand(int slot)
    {
        Brief brief = _briefs[slot];
        long start = origin + brief.Offset;
        return new(stream, brief.Start.At(start), type.Fields[slot].Content!)
        {
            End = brief.End.At(start + brief.Length),
        };
    }

    private readonly record struct Brief(int Offset, ushort Length, InByte Start, InByte End, bool IsSet);

    /// <summary>A position without its byte.</summary>
    /// <param name="Order">Negative for none.</param>
    private readonly record struct InByte(byte Bit, sbyte Order)
    {
        public static InByte Of(BitPosition position) => new((byte)position.Bit, (sbyte?)position.Order ?? -1);

        public BitPosition At(long offset) => new(offset, Bit, Order < 0 ? null : (Endian)Order);
    }
}
