using BinaryTools.Checksums;
using BinaryTools.Data;

namespace BinaryTools.Compression;

/// <summary>Compressed bytes, with an exact count of those used. Needing more than there are is EndOfData.</summary>
/// <param name="read">Reads as a stream does.</param>
internal sealed class PackedInput(Func<byte[], int, int, int> read) : ForwardStream
{
    public const int LongestPeek = 1 << 15;

    // A decoder of bits may give back a few bytes that it took from the previous buffer.
    private const int KeptBytes = 8;

    private readonly byte[] _buffer = new byte[2 * LongestPeek];
    private Exception? _failure;
    private long _dropped;
    private int _at;
    private int _end;

    public long Used => _dropped + _at;

    /// <summary>Gets what <see cref="Take"/> and <see cref="Number"/> return: the bytes of a header.</summary>
    public Accumulator? Check { get; set; }

    public static BinaryException CutShort() => Fail.EndOfData("The compressed data is cut short.");

    public static BinaryException Damaged(string reason) =>
        Fail.InvalidData($"The compressed data is damaged: {reason}.");

    public static void Require(bool isSound, string reason)
    {
        if (!isSound)
        {
            throw Damaged(reason);
        }
    }

    /// <summary>The next bytes; fewer only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        bool hasMore = true;
        while (hasMore && _end - _at < count)
        {
            hasMore = Fill();
        }

        return _buffer.AsSpan(_at, Math.Min(count, _end - _at));
    }

    public bool IsNext(ReadOnlySpan<byte> bytes) => Peek(bytes.Length).SequenceEqual(bytes);

    /// <summary>What is at hand, and at least one byte. It counts as used only after <see cref="Advance"/>.</summary>
    public ArraySegment<byte> Available()
    {
        if (_at == _end && !Fill())
        {
            throw CutShort();
        }

        return new(_buffer, _at, _end - _at);
    }

    public void Advance(int count) => _at += count;

    public byte Next()
    {
        if (_at == _end)
        {
            Available();
        }

        return _buffer[_at++];
    }

    public override int ReadByte()
    {
        try
        {
            return Next();
        }
        catch (Exception failure)
        {
            _failure = failure;
            throw;
        }
    }

    /// <summary>Throws again what <see cref="ReadByte"/> threw, for a decoder that hides it.</summary>
    public void ThrowIfFailed()
    {
        if (_failure is not null)
        {
            throw _failure;
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(count, Available().Count);
        Buffer.BlockCopy(_buffer, _at, buffer, offset, taken);
        _at += taken;
        return taken;
    }

    public byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        TakeInto(bytes, count);
        Check?.Append(bytes);
        return bytes;
    }

    public void TakeInto(byte[] bytes, int count)
    {
        int done = 0;
        while (done < count)
        {
            done += Read(bytes, done, count - done);
        }
    }

    public void Skip(long count)
    {
        while (count > 0)
        {
            int step = (int)Math.Min(count, Available().Count);
            _at += step;
            count -= step;
        }
    }

    /// <summary>A little-endian number.</summary>
    public long Number(int size)
    {
        byte[] bytes = Take(size);
        long value = 0;
        for (int i = 0; i < size; i++)
        {
            value |= (long)bytes[i] << (8 * i);
        }

        return value;
    }

    public void Expect(ReadOnlySpan<byte> bytes, string reason)
    {
        foreach (byte expected in bytes)
        {
            Require(Number(1) == expected, reason);
        }
    }

    /// <summary>Reads a little-endian checksum, which must be that of the accumulator.</summary>
    public void ExpectChecksum(Accumulator checksum) =>
        Expect([.. Enumerable.Reverse(checksum.Finish())], "a checksum does not match");

    private bool Fill()
    {
        int drop = Math.Max(0, _at - KeptBytes);
        Buffer.BlockCopy(_buffer, drop, _buffer, 0, _end - drop);
        _dropped += drop;
        _at -= drop;
        _end -= drop;
        int count = read(_buffer, _end, _buffer.Length - _end);
        _end += count;
        return count > 0;
    }
}
