using System.Buffers.Binary;

namespace BinaryTools.Patches.Bsdiff;

/// <summary>
/// Finds long exact matches in the old data. Only those of more than eight bytes are of use, so hash chains do the
/// work of the paper's suffix array. They are followed only so far, which keeps repetitive data cheap.
/// </summary>
internal sealed class MatchIndex
{
    private const int KeySize = 8;
    private const int MostCandidates = 128;
    private const int Nearby = 32;
    private const int LongEnough = 4096;
    private const int MostBits = 26;
    private const int ReportMask = (1 << 20) - 1;

    private readonly byte[] _old;
    private readonly int _bits = 8;

    // Both hold an offset plus one, so that zero ends a chain.
    private readonly int[] _first;
    private readonly int[] _next;

    public MatchIndex(byte[] old, Job job)
    {
        while (_bits < MostBits && 1 << _bits < old.Length)
        {
            _bits++;
        }

        _old = old;
        _first = new int[1 << _bits];
        _next = new int[old.Length];

        // Backwards, so that a chain meets a run of one byte at its start, where the match is longest.
        for (int offset = old.Length - KeySize; offset >= 0; offset--)
        {
            if ((offset & ReportMask) == 0)
            {
                job.Report(old.Length - offset, old.Length);
            }

            int slot = SlotOf(old.AsSpan(offset));
            _next[offset] = _first[slot];
            _first[slot] = offset + 1;
        }
    }

    /// <summary>The longest match found for the start of the bytes. Of equals, the nearest to an offset.</summary>
    public (int Offset, int Length) Longest(ReadOnlySpan<byte> bytes, int near)
    {
        if (bytes.Length < KeySize)
        {
            return default;
        }

        ReadOnlySpan<byte> wanted = bytes[..Math.Min(bytes.Length, LongEnough)];
        (int Offset, int Length) best = LongestAround(wanted, near);
        int link = _first[SlotOf(wanted)];
        for (int tried = 0; link != 0 && tried < MostCandidates && best.Length < LongEnough; tried++)
        {
            int offset = link - 1;
            link = _next[offset];
            bool isNearer = Math.Abs(offset - near) < Math.Abs(best.Offset - near);
            int last = Math.Max(KeySize, isNearer ? best.Length : best.Length + 1) - 1;
            if (last >= wanted.Length || offset + last >= _old.Length || _old[offset + last] != wanted[last])
            {
                continue;
            }

            int length = wanted.CommonPrefixLength(_old.AsSpan(offset));
            if (length > last)
            {
                best = (offset, length);
            }
        }

        return best.Length < LongEnough ? best : (best.Offset, bytes.CommonPrefixLength(_old.AsSpan(best.Offset)));
    }

    // After a small insertion or removal the data goes on nearby, where a crowded chain may never get to.
    private (int Offset, int Length) LongestAround(ReadOnlySpan<byte> wanted, int near)
    {
        (int Offset, int Length) best = (0, 0);
        int start = Math.Max(0, Math.Min(_old.Length, near - Nearby));
        int end = Math.Max(start, Math.Min(_old.Length, near + Nearby + KeySize));
        while (_old.AsSpan(start, end - start).IndexOf(wanted[..KeySize]) is >= 0 and int index)
        {
            int length = wanted.CommonPrefixLength(_old.AsSpan(start + index));
            best = length > best.Length ? (start + index, length) : best;
            start += index + 1;
        }

        return best;
    }

    private int SlotOf(ReadOnlySpan<byte> bytes) =>
        (int)(unchecked(BinaryPrimitives.ReadUInt64LittleEndian(bytes) * 0x9E3779B97F4A7C15) >> (64 - _bits));
}
