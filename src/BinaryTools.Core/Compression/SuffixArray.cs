using System.Runtime.CompilerServices;

namespace BinaryTools.Compression;

/// <summary>
/// Sorts the suffixes of a text in linear time, however repetitive it is, by induced sorting (Nong, Zhang and Chan,
/// 2009). A suffix is small if it sorts before the next one, and a valley if it is small and the one before it is not.
/// </summary>
internal sealed class SuffixArray
{
    private const int Empty = -1;

    private readonly int[] _text;
    private readonly bool[] _isSmall;
    private readonly int[] _order;

    // Where the suffixes that start with each symbol begin in the order.
    private readonly int[] _buckets;

    private SuffixArray(int[] text, int symbols)
    {
        _text = text;
        _isSmall = new bool[text.Length];
        _order = new int[text.Length];
        _buckets = new int[symbols + 1];
    }

    /// <param name="symbols">More than any number in the text.</param>
    public static int[] Of(int[] text, int symbols) => text.Length == 0 ? [] : new SuffixArray(text, symbols).Sort();

    private int[] Sort()
    {
        int[] valleys = Classify();

        // From valleys in any order, inducing sorts the stretches between them, which is enough to name those.
        Induce(valleys);
        (int[] names, int nameCount) = NameStretches(valleys);
        int[] sorted = nameCount == names.Length ? Inverse(names) : Of(names, nameCount);
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[i] = valleys[sorted[i]];
        }

        Induce(sorted);
        return _order;
    }

    private static int[] Inverse(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
        {
            inverse[permutation[i]] = i;
        }

        return inverse;
    }

    private bool IsValley(int at) => at > 0 && _isSmall[at] && !_isSmall[at - 1];

    // Returns the valleys, in the order of the text.
    [MethodImpl(Hot.Loop)]
    private int[] Classify()
    {
        List<int> valleys = [];
        for (int at = _text.Length - 2; at >= 0; at--)
        {
            _isSmall[at] = _text[at] == _text[at + 1] ? _isSmall[at + 1] : _text[at] < _text[at + 1];
            if (IsValley(at + 1))
            {
                valleys.Add(at + 1);
            }
        }

        foreach (int symbol in _text)
        {
            _buckets[symbol + 1]++;
        }

        for (int symbol = 1; symbol < _buckets.Length; symbol++)
        {
            _buckets[symbol] += _buckets[symbol - 1];
        }

        valleys.Reverse();
        return [.. valleys];
    }

    [MethodImpl(Hot.Loop)]
    private void Induce(int[] valleys)
    {
        (int[] text, int[] order, bool[] isSmall) = (_text, _order, _isSmall);
        order.AsSpan().Fill(Empty);
        int[] ends = _buckets.AsSpan(1).ToArray();
        for (int i = valleys.Length - 1; i >= 0; i--)
        {
            order[--ends[text[valleys[i]]]] = valleys[i];
        }

        // The last suffix stands before the empty one, which is the smallest of all.
        int[] starts = _buckets.AsSpan().ToArray();
        order[starts[text[^1]]++] = text.Length - 1;
        for (int i = 0; i < order.Length; i++)
        {
            int before = order[i] - 1;
            if (before >= 0 && !isSmall[before])
            {
                order[starts[text[before]]++] = before;
            }
        }

        _buckets.AsSpan(1).CopyTo(ends);
        for (int i = order.Length - 1; i >= 0; i--)
        {
            int before = order[i] - 1;
            if (before >= 0 && isSmall[before])
            {
                order[--ends[text[before]]] = before;
            }
        }
    }

    // For each valley, the rank of the stretch from it to the next. Equal stretches have one rank.
    [MethodImpl(Hot.Loop)]
    private (int[] Names, int Count) NameStretches(int[] valleys)
    {
        // No two valleys are neighbours.
        int[] byHalfOffset = new int[(_text.Length / 2) + 1];
        int count = 0;
        int previous = Empty;
        foreach (int at in _order)
        {
            if (IsValley(at))
            {
                count += previous != Empty && AreEqualStretches(previous, at) ? 0 : 1;
                byHalfOffset[at / 2] = count - 1;
                previous = at;
            }
        }

        return (Array.ConvertAll(valleys, at => byHalfOffset[at / 2]), count);
    }

    [MethodImpl(Hot.Loop)]
    private bool AreEqualStretches(int one, int other)
    {
        for (int step = 0; Math.Max(one, other) + step < _text.Length; step++)
        {
            if (_text[one + step] != _text[other + step] || _isSmall[one + step] != _isSmall[other + step])
            {
                return false;
            }

            if (step > 0 && IsValley(one + step))
            {
                return true;
            }
        }

        return false;
    }
}
