using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Reading;

/// <summary>Where a field or an element was read, and as what.</summary>
internal sealed class Placement(LayoutStream stream, BitPosition start, Content content)
{
    private Lazy<BitPosition?>? _foreseen;

    public LayoutStream Stream => stream;

    public BitPosition Start => start;

    public Content Content => content;

    /// <summary>Null if reading it failed.</summary>
    public BitPosition? End
    {
        get => field ?? _foreseen?.Value;
        set;
    }

    /// <summary>Null for an array whose elements all have the same size, and for anything that is no array.</summary>
    public List<Placement>? Elements { get; init; }

    public long? Bits => End is { } end ? (8 * (end.Byte - Start.Byte)) + end.Bit - Start.Bit : null;

    /// <summary>The bytes that it touches in the user's data; null inside processed data.</summary>
    public ByteRange? Range =>
        Stream.IsOriginal && End is { } end ? new(Start.Byte, Math.Max(Start.Byte, end.NextWholeByte)) : null;

    public bool IsWholeBytes => Start.Bit == 0 && End?.Bit == 0;

    /// <summary>
    /// Says how to find the end of a field that is handed out before it has been read; null if it has none.
    /// </summary>
    public void Foresee(Func<BitPosition?>? findEnd) =>
        _foreseen = findEnd is null ? null : new(findEnd, LazyThreadSafetyMode.PublicationOnly);
}
