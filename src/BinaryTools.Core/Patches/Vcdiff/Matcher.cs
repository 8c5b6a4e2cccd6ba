using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using BinaryTools.Data;

namespace BinaryTools.Patches.Vcdiff;

/// <summary>
/// Finds the copies of each window. It tries where the last long copy would go on, an index of the old data and one of
/// the window, and takes what saves most. The index has a fixed greatest size, so large old data is sampled.
/// </summary>
internal sealed class Matcher
{
    private const int IndexBits = 21;
    private const int WindowIndexBits = 18;
    private const int KeyLength = 8;
    private const int Tries = 3;
    private const int LongCopy = 32;
    private const int LongestTakeover = 1024;
    private const int LongestSkip = 4096;

    // xdelta3 keeps the addresses of a window in 32 bits.
    private const long LongestSegment = int.MaxValue - (16 << 20);

    private readonly PageCache _old;
    private readonly HashChains _oldIndex;
    private readonly int _stride;
    private readonly byte[] _window;
    private readonly HashChains _windowIndex;
    private readonly Job _job;
    private readonly List<Copy> _copies = [];
    private readonly int[] _entries = new int[Tries];
    private readonly AddressCache _addresses = new();
    private int _length;
    private long _lowest;
    private long _highest;

    // From a position in the window to the old data, as the last long copy had it.
    private long _shift;

    /// <param name="window">The buffer in which the caller puts each window.</param>
    public Matcher(ByteSource oldData, byte[] window, Job job)
    {
        _old = new(oldData);
        _window = window;
        _job = job;
        _stride = (int)(oldData.Length >> IndexBits) + 1;
        _oldIndex = new((int)(oldData.Length / _stride) + 1, IndexBits);
        _windowIndex = new(window.Length, WindowIndexBits);
        IndexOldData(oldData);
    }

    private int Covered => _copies.Count == 0 ? 0 : _copies[^1].End;

    /// <summary>The copies of the next window, in order. The list is valid until the next call.</summary>
    [MethodImpl(Hot.Loop)]
    public List<Copy> Match(int length)
    {
        StartWindow(length);
        int position = 0;
        int misses = 0;
        while (position <= length - KeyLength)
        {
            _job.ThrowIfCancelled();
            Candidate best = Search(position);
            if (best.Saving <= 0)
            {
                // Where nothing matches, look in bursts, each long enough to meet a sample of the old data.
                misses++;
                bool endsBurst = misses % (_stride + LongCopy) == 0;
                position += endsBurst ? 1 + Math.Min((position - Covered) / 64, LongestSkip) : 1;
                continue;
            }

            position = ImproveLazily(ref best, position);
            Accept(best.Copy);
            IndexWindow(Math.Max(position + 1, best.Copy.End - LongCopy), best.Copy.End);
            position = best.Copy.End;
            misses = 0;
        }

        return _copies;
    }

    private void StartWindow(int length)
    {
        _shift += _length;
        _length = length;
        _lowest = long.MaxValue;
        _highest = 0;
        _copies.Clear();
        _windowIndex.Clear();
    }

    [MethodImpl(Hot.Loop)]
    private void IndexOldData(ByteSource oldData)
    {
        const int Step = 1 << 18;
        byte[] buffer = new byte[Math.Min(Step, oldData.Length)];
        int entry = 0;
        while ((long)entry * _stride <= oldData.Length - KeyLength)
        {
            long offset = (long)entry * _stride;
            _job.Report(offset, oldData.Length);
            int count = (int)Math.Min(buffer.Length, oldData.Length - offset);
            oldData.ReadExactly(offset, buffer.AsSpan(0, count));
            for (int i = 0; i <= count - KeyLength; i += _stride)
            {
                _oldIndex.Add(BinaryPrimitives.ReadUInt64LittleEndian(buffer.AsSpan(i)), entry);
                entry++;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void IndexWindow(int start, int end)
    {
        for (int position = start; position < end && position <= _length - KeyLength; position++)
        {
            _windowIndex.Add(BinaryPrimitives.ReadUInt32LittleEndian(_window.AsSpan(position)), position);
        }
    }

    /// <summary>Moves on while the next byte starts a better copy. Returns the last position searched.</summary>
    private int ImproveLazily(ref Candidate best, int position)
    {
        while (best.Copy.Length < LongCopy && position < Math.Min(_length - KeyLength, best.Copy.End - 1))
        {
            position++;
            Candidate next = Search(position);
            if (next.Saving <= best.Saving)
            {
                break;
            }

            best = next;
        }

        return position;
    }

    [MethodImpl(Hot.Loop)]
    private Candidate Search(int position)
    {
        Candidate best = default;
        ReadOnlySpan<byte> rest = _window.AsSpan(position, _length - position);
        ulong key = BinaryPrimitives.ReadUInt64LittleEndian(rest);
        TryOld(ref best, position, position + _shift, rest);
        if (best.Copy.Length < LongCopy)
        {
            foreach (int entry in _oldIndex.Find(key, _entries))
            {
                TryOld(ref best, position, (long)entry * _stride, rest);
            }

            foreach (int from in _windowIndex.Find((uint)key, _entries))
            {
                ReadOnlySpan<byte> earlier = _window.AsSpan(from);
                Weigh(ref best, new(position, earlier.CommonPrefixLength(rest), from, false));
            }
        }

        _windowIndex.Add((uint)key, position);
        return best;
    }

    [MethodImpl(Hot.Loop)]
    private void TryOld(ref Candidate best, int position, long from, ReadOnlySpan<byte> rest)
    {
        if (Math.Max(_highest, from) - Math.Min(_lowest, from) <= LongestSegment - (2L * _length))
        {
            Weigh(ref best, new(position, _old.CommonLength(from, rest), from, true));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Weigh(ref Candidate best, Copy copy)
    {
        if (copy.Length < CodeTable.ShortestCopy)
        {
            return;
        }

        copy = ExtendBack(copy, Covered);
        if (copy.Length - 2 <= best.Saving)
        {
            return;
        }

        int sizeCost = copy.Length > CodeTable.LongestCopy ? Varint.LengthOf(copy.Length) : 0;
        int saving = copy.Length - 1 - sizeCost - _addresses.Encode(AddressOf(copy), _old.Length + copy.Start).Length;
        if (saving > best.Saving)
        {
            best = new(copy, saving);
        }
    }

    [MethodImpl(Hot.Loop)]
    private Copy ExtendBack(Copy copy, int limit)
    {
        long most = Math.Min(copy.Start - limit, copy.From);
        int count = 0;
        while (count < most)
        {
            long from = copy.From - count - 1;
            if (_window[copy.Start - count - 1] != (copy.IsFromOld ? _old[from] : _window[from]))
            {
                break;
            }

            count++;
        }

        return new(copy.Start - count, copy.Length + count, copy.From - count, copy.IsFromOld);
    }

    [MethodImpl(Hot.Loop)]
    private void Accept(Copy copy)
    {
        copy = TakeOver(copy);
        _copies.Add(copy);
        _addresses.Remember(AddressOf(copy));
        if (!copy.IsFromOld)
        {
            return;
        }

        _lowest = Math.Min(_lowest, copy.From);
        _highest = Math.Max(_highest, copy.From + copy.Length);
        if (copy.Length >= LongCopy)
        {
            _shift = copy.From - copy.Start;
        }
    }

    /// <summary>A copy that was found late replaces the earlier ones that it covers.</summary>
    [MethodImpl(Hot.Loop)]
    private Copy TakeOver(Copy copy)
    {
        Copy longest = ExtendBack(copy, Math.Max(0, copy.Start - LongestTakeover));
        while (_copies.Count > 0 && _copies[^1].Start >= longest.Start)
        {
            _copies.RemoveAt(_copies.Count - 1);
        }

        int overlap = Math.Max(0, Covered - longest.Start);
        return new(longest.Start + overlap, longest.Length - overlap, longest.From + overlap, longest.IsFromOld);
    }

    /// <summary>An estimate: the true address depends on the segment, which is known only at the end.</summary>
    private long AddressOf(Copy copy) => copy.IsFromOld ? copy.From : _old.Length + copy.From;

    private readonly record struct Candidate(Copy Copy, int Saving);
}
