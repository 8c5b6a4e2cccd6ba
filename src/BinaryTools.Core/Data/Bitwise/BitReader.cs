using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace BinaryTools.Data.Bitwise;

/// <summary>
/// Reads bits and bytes from a source through a small window. An n-bit integer is n consecutive bits.
/// </summary>
internal sealed class BitReader
{
    private const int FirstWindowSize = 512;
    private const int LargestWindowSize = 64 << 10;

    private byte[] _window;
    private byte[]? _ownWindow;
    private long _windowStart;
    private int _windowLength;
    private long _byte;
    private int _bit;
    private Endian? _order;

    public BitReader(ByteSource source, BitPosition position, Job job)
    {
        Source = source;
        Job = job;
        Position = position;
        _window = source.Array ?? [];
        _windowLength = _window.Length;
    }

    public ByteSource Source { get; }

    public Job Job { get; set; }

    /// <summary>Where the data is taken to end, when that is before the source does.</summary>
    public long Limit { get; set; } = ByteRange.Unbounded;

    public BitPosition Position
    {
        get => new(_byte, _bit, _bit == 0 ? null : _order);
        set => (_byte, _bit, _order) = value;
    }

    public bool IsAligned => _bit == 0;

    /// <summary>Whether not one bit is left.</summary>
    public bool AtEnd => Peek(1).IsEmpty;

    /// <summary>The whole bytes' worth of bits that are left, where the source knows.</summary>
    public long? KnownRemaining => KnownEnd is { } end ? Math.Max(0, end - Position.NextWholeByte) : null;

    private long? KnownEnd => Source.KnownLength is { } length ? Math.Min(length, Limit) : null;

    /// <summary>Forgets bytes read ahead, after the source has changed.</summary>
    public void Invalidate()
    {
        _window = _ownWindow ?? _window;
        _ownWindow = null;
        _windowStart = 0;
        _windowLength = Source.Array?.Length ?? 0;
    }

    /// <summary>Reads from a copy of some of the source's bytes, until it needs others or is invalidated.</summary>
    public void Borrow(byte[] copy, long start, int length)
    {
        _ownWindow ??= _window;
        _window = copy;
        _windowStart = start;
        _windowLength = length;
    }

    /// <summary>
    /// Whether another element of at least that many bits begins here.
    /// Fewer bits at the end of the last byte are filling.
    /// </summary>
    public bool HasRoomFor(long bits)
    {
        bool needsOneByte = IsAligned || (bits > 0 && _bit + bits <= 8);
        return needsOneByte ? !AtEnd : Peek(2).Length >= 2;
    }

    public void AlignToByte()
    {
        _byte = Position.NextWholeByte;
        _bit = 0;
    }

    /// <summary>
    /// Whether that many elements of that many bits may still follow. True when the source cannot tell.
    /// </summary>
    public bool MayHold(long count, long bitsEach) => KnownEnd is not { } end || Fits(count, bitsEach, end - _byte);

    /// <summary>Checks a count against what remains, before anything is allocated for it.</summary>
    public void Require(long count, long bitsEach)
    {
        if (!MayHold(count, bitsEach))
        {
            decimal needed = Math.Ceiling((((decimal)count * bitsEach) + _bit) / 8);
            throw Fail.EndOfData((long)Math.Min(needed, long.MaxValue), KnownEnd!.Value - _byte).At(_byte);
        }
    }

    /// <summary>Reads 1 to 64 bits as an unsigned number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ReadBits(int count, Endian order) =>
        TryReadBits(count, order, out ulong bits) ? bits : ReadBitsByByte(count, order);

    /// <summary>
    /// The same, if the bits are at hand and nothing can be wrong with them. Otherwise nothing moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadBits(int count, Endian order, out ulong bits)
    {
        bits = 0;
        long index = _byte - _windowStart;
        int end = _bit + count;
        if (index < 0 || index > _windowLength - 8 || _byte > Limit - ((end + 7) >> 3))
        {
            return false;
        }

        if (_bit != 0 && (end > 64 || _order != order))
        {
            return false;
        }

        ReadOnlySpan<byte> word = _window.AsSpan((int)index, 8);
        ulong shifted =
            order == Endian.Big
                ? BinaryPrimitives.ReadUInt64BigEndian(word) >> (64 - end)
                : BinaryPrimitives.ReadUInt64LittleEndian(word) >> _bit;
        bits = shifted & (ulong.MaxValue >> (64 - count));
        _byte += end >> 3;
        _bit = end & 7;
        _order = order;
        return true;
    }

    public byte[] ReadBytes(long count, Endian order)
    {
        Require(count, 8);
        if (KnownEnd is null && count > LargestWindowSize)
        {
            // The count cannot be checked, so let the array grow only as bytes really arrive.
            byte[] arrived = ReadAtMost(count, order);
            if (arrived.Length != count)
            {
                throw Fail.EndOfData(count, arrived.Length).At(_byte - arrived.Length);
            }

            return arrived;
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>(Limits.CheckArray(count, "Read it in parts."));
        ReadBytes(bytes, order);
        return bytes;
    }

    public void ReadBytes(Span<byte> destination, Endian order)
    {
        if (_bit != 0)
        {
            for (int i = 0; i < destination.Length; i++)
            {
                destination[i] = (byte)ReadBitsByByte(8, order);
            }

            return;
        }

        if (destination.Length <= LargestWindowSize)
        {
            Look(destination.Length).CopyTo(destination);
        }
        else
        {
            Require(destination.Length, 8);
            Source.ReadExactly(_byte, destination, Job);
        }

        _byte += destination.Length;
    }

    /// <summary>Reads whole bytes until there are that many or the data ends.</summary>
    public byte[] ReadAtMost(long count, Endian order)
    {
        if (KnownRemaining is { } remaining)
        {
            return ReadBytes(Math.Min(count, remaining), order);
        }

        int extra = _bit == 0 ? 0 : 1;
        byte[] raw = Source.ReadUpTo(_byte, Math.Max(0, Math.Min(count, Limit - _byte - extra) + extra), Job);
        int whole = Math.Max(0, raw.Length - extra);
        byte[] bytes =
            _bit == 0
                ? raw
                : new BitReader(new ArraySource(raw), Position with { Byte = 0 }, Job).ReadBytes(whole, order);
        _byte += whole;
        return bytes;
    }

    /// <summary>The bytes from the current one on: at least as many as asked for, unless the data ends first.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        long index = _byte - _windowStart;
        if (index < 0 || index > _windowLength - count)
        {
            MoveWindow(count);
            index = _byte - _windowStart;
        }

        long available = Math.Min(_windowLength - index, Limit - _byte);
        return available <= 0 ? default : _window.AsSpan((int)index, (int)available);
    }

    /// <summary>Exactly that many bytes from the current one on. The position stays.</summary>
    public ReadOnlySpan<byte> Look(int count)
    {
        ReadOnlySpan<byte> bytes = Peek(count);
        if (bytes.Length < count)
        {
            throw Fail.EndOfData(count, bytes.Length).At(_byte);
        }

        return bytes[..count];
    }

    private bool Fits(long count, long bitsEach, long bytes)
    {
        bool isSmall = (ulong)(count | bitsEach) <= int.MaxValue && (ulong)bytes <= long.MaxValue / 8;
        return isSmall ? count * bitsEach <= (8 * bytes) - _bit : (decimal)count * bitsEach <= (8m * bytes) - _bit;
    }

    private ulong ReadBitsByByte(int count, Endian order)
    {
        Position.RequireOrder(order);
        ulong value = 0;
        int used = _bit;
        int done = 0;
        foreach (byte current in Look((_bit + count + 7) >> 3))
        {
            int take = Math.Min(8 - used, count - done);
            uint mask = (1u << take) - 1;
            value =
                order == Endian.Big
                    ? (value << take) | (((uint)current >> (8 - used - take)) & mask)
                    : value | ((ulong)(((uint)current >> used) & mask) << done);
            done += take;
            used = 0;
        }

        _byte += (_bit + count) >> 3;
        _bit = (_bit + count) & 7;
        _order = order;
        return value;
    }

    private void MoveWindow(int count)
    {
        bool reachesLimit = _byte >= _windowStart && Limit <= _windowStart + _windowLength;
        if (reachesLimit)
        {
            return;
        }

        if (_ownWindow is not null)
        {
            Invalidate();
        }

        if (Source.Array is null)
        {
            Refill(count);
        }
    }

    private void Refill(int count)
    {
        Job.ThrowIfCancelled();

        // Reading on from the window suggests more of the same; a jump suggests a single value.
        bool isSequential = _windowLength > 0 && _byte >= _windowStart && _byte <= _windowStart + _windowLength;
        int ahead = isSequential ? Math.Min(LargestWindowSize, 4 * _windowLength) : FirstWindowSize;
        int size = Source.AllowsReadAhead ? Math.Max(count, Math.Max(ahead, FirstWindowSize)) : count;
        if (_window.Length < size)
        {
            _window = new byte[size];
        }

        _windowLength = 0;
        _windowStart = _byte;
        _windowLength = Source.ReadAt(_byte, _window.AsSpan(0, size));
    }
}
