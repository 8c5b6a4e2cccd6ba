using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using BinaryTools.Data;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Skimming;

/// <summary>
/// A layout's _io over bytes that are in memory. It gives up wherever a full reading would fail or read on.
/// </summary>
internal sealed class SkimWindow : IStream
{
    // Offsets count from the start of the block, so those of a window that begins before it are negative.
    private byte[] _block = [];
    private long _start;
    private long _end;
    private int _limit;
    private int _at;
    private int _bit;
    private bool _isBitOrderBig;
    private bool _hasPosition;

    public long Size => _end - _start;

    public long Position => _hasPosition ? NextWholeByte - _start : SkimFailedException.Throw<long>();

    public bool AtEnd => _hasPosition ? _at >= _end : SkimFailedException.Throw<bool>();

    /// <summary>The position in the block, counted in bits.</summary>
    public int Mark => (8 * _at) + _bit;

    private int NextWholeByte => _bit == 0 ? _at : _at + 1;

    /// <summary>
    /// A stream outside the elements. Its position changes before they are read in full, so it has none here.
    /// </summary>
    public static SkimWindow Outside(long size) => new() { _end = size };

    /// <param name="stream">The range of the whole stream, counted from the block's start.</param>
    /// <param name="limit">Where the bytes that may be used end.</param>
    public void MoveTo(byte[] block, ByteRange stream, int at, int limit)
    {
        _block = block;
        _start = stream.Start;
        _end = stream.End;
        _limit = (int)Math.Min(limit, stream.End);
        _at = at;
        _bit = 0;
        _hasPosition = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Align()
    {
        _at = NextWholeByte;
        _bit = 0;
    }

    /// <summary>Whether a repeat to the end has another element.</summary>
    public bool HasMore() => _bit == 0 ? _at < _end : SkimFailedException.Throw<bool>();

    /// <summary>Steps over whole bytes, and returns where they start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Skip(long count)
    {
        int start = _at;
        if (_bit != 0 || (ulong)count > (ulong)(_limit - start))
        {
            return SkimFailedException.Throw<int>();
        }

        _at = start + (int)count;
        return start;
    }

    /// <summary>Reads 1 to 64 bits as an unsigned number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(int bits, bool isBig)
    {
        if (((bits | _bit) & 7) != 0)
        {
            return ReadAcrossBytes(bits, isBig);
        }

        // A block has room for a whole word after its limit.
        ReadOnlySpan<byte> word = _block.AsSpan(Skip(bits >> 3), 8);
        return isBig
            ? BinaryPrimitives.ReadUInt64BigEndian(word) >> (64 - bits)
            : BinaryPrimitives.ReadUInt64LittleEndian(word) & (ulong.MaxValue >> (64 - bits));
    }

    public long Remaining() => _end - NextWholeByte;

    /// <summary>Moves past a field of that size, and returns the range of its value.</summary>
    public ByteRange TakeSized(long size, Framing framing)
    {
        int start = Skip(size);
        ReadOnlySpan<byte> all = _block.AsSpan(start, (int)size);
        if (framing.Terminator is not null && framing.IndexOfTerminator(all) is >= 0 and int stop)
        {
            return Before(framing, start, stop);
        }

        return ByteRange.Of(start, framing.PadByte is { } pad ? all.LastIndexOfAnyExcept(pad) + 1 : size);
    }

    public ByteRange TakeToTerminator(Framing framing)
    {
        int start = _at;
        int stop = framing.IndexOfTerminator(_block.AsSpan(start, _limit - start));
        SkimFailedException.ThrowUnless(stop >= 0);
        Skip(stop + (framing.ConsumesTerminator ? framing.Terminator!.Length : 0));
        return Before(framing, start, stop);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteRange Take(long size)
    {
        int start = Skip(size);
        return new(start, start + size);
    }

    public void MoveInto(SkimWindow outer, ByteRange range) =>
        MoveTo(outer._block, range, (int)range.Start, (int)range.End);

    public bool Holds(ByteRange range, byte[] expected) => Bytes(range).SequenceEqual(expected);

    public Cell BytesCell(ByteRange range) => Cell.OfObject(Bytes(range).ToArray());

    public Cell TextCell(ByteRange range, System.Text.Encoding encoding) =>
        Cell.OfObject(encoding.GetString(_block, (int)range.Start, (int)range.Length));

    private static ByteRange Before(Framing framing, int start, int stop) =>
        ByteRange.Of(start, stop + (framing.IncludesTerminator ? framing.Terminator!.Length : 0));

    private ReadOnlySpan<byte> Bytes(ByteRange range) => _block.AsSpan((int)range.Start, (int)range.Length);

    private ulong ReadAcrossBytes(int bits, bool isBig)
    {
        int end = _bit + bits;
        bool keepsOrder = _bit == 0 || isBig == _isBitOrderBig;
        SkimFailedException.ThrowUnless(keepsOrder && end <= 64 && _at + ((end + 7) >> 3) <= _limit);
        ReadOnlySpan<byte> word = _block.AsSpan(_at, 8);
        ulong shifted = isBig
            ? BinaryPrimitives.ReadUInt64BigEndian(word) >> (64 - end)
            : BinaryPrimitives.ReadUInt64LittleEndian(word) >> _bit;
        _at += end >> 3;
        _bit = end & 7;
        _isBitOrderBig = isBig;
        return shifted & (ulong.MaxValue >> (64 - bits));
    }
}
