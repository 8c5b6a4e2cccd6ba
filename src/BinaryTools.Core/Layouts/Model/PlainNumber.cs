using BinaryTools.Values.Codecs;

namespace BinaryTools.Layouts.Model;

/// <summary>
/// A stored number that any bits are good for. Most fields are one, so they have a short way of their own.
/// </summary>
internal sealed class PlainNumber
{
    private const int KeptBoxes = 256;

    private readonly IWordCodec _codec;
    private readonly EnumType? _names;
    private object?[]? _boxes;

    private PlainNumber(ValueContent content, IWordCodec codec, EnumType? names)
    {
        _codec = codec;
        _names = codec is IIntegerCodec ? names : null;
        Width = codec.Width;
        Order = content.BinaryType.Endian;
        IsAligned = content.IsAligned;
    }

    public int Width { get; }

    /// <summary>Null for that of its record.</summary>
    public Endian? Order { get; }

    public bool IsAligned { get; }

    /// <summary>Null for any other content.</summary>
    public static PlainNumber? Of(Content? content, EnumType? names) =>
        content is ValueContent { IsPlain: true, BinaryType.Codec: IWordCodec codec } value
            ? new(value, codec, names)
            : null;

    /// <summary>The value as scripts see it.</summary>
    public object Box(ulong bits)
    {
        if (bits >= KeptBoxes)
        {
            return NewBox(bits);
        }

        _boxes ??= new object?[Width < 8 ? 1 << Width : KeptBoxes];
        return _boxes[bits] ??= NewBox(bits);
    }

    private object NewBox(ulong bits) => _names?.Box(_codec.Box(bits)) ?? _codec.Box(bits);
}
