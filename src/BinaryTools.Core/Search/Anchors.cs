namespace BinaryTools.Search;

/// <summary>Three bytes of a pattern that are looked for together, so that few places need a full comparison.</summary>
internal sealed partial class Anchors
{
    private readonly Anchor _first;
    private readonly Anchor _second;
    private readonly Anchor _third;

    private Anchors(List<Anchor> chosen)
    {
        _first = chosen[0];
        _second = chosen[1 % chosen.Count];
        _third = chosen[^1];
    }

    public static Anchors? Choose(PatternNode[] prefix)
    {
        var rarestFirst = PlacesOfValues(prefix)
            .OrderBy(place => place.First.Mask == 0xFF ? Commonness(place.First.Value) : int.MaxValue)
            .ToList();
        IEnumerable<Anchor> firsts = rarestFirst.Select(place => place.First);
        IEnumerable<Anchor> lasts = rarestFirst.Select(place => place.Last);
        List<Anchor> chosen = [.. firsts.Concat(lasts).Take(3)];
        return chosen.Count == 0 ? null : new(chosen);
    }

    // The first and last place of each value are enough, however long the needle.
    private static List<Places> PlacesOfValues(PatternNode[] prefix)
    {
        var places = new Dictionary<int, Places>();
        int offset = 0;
        foreach (PatternNode node in prefix)
        {
            if (node is PatternNode.Masked { IsNegated: false } masked)
            {
                Note(new(offset, masked.Value, masked.Mask));
            }
            else if (node is PatternNode.Literal(var bytes))
            {
                for (int i = 0; i < bytes.Length; i++)
                {
                    Note(new(offset + i, bytes[i], 0xFF));
                }
            }

            offset += (int)node.MinLength;
        }

        return [.. places.Values];

        void Note(Anchor anchor)
        {
            int key = (anchor.Mask << 8) | anchor.Value;
            places[key] = new(places.TryGetValue(key, out Places? seen) ? seen.First : anchor, anchor);
        }
    }

    /// <summary>A rough rank of how often a byte occurs in programs, disk images and text.</summary>
    public static int Commonness(byte value) =>
        value switch
        {
            0x00 => 10,
            0xFF or 0x20 => 7,
            0x01 or 0x0F or 0x24 or 0x48 or 0x89 or 0x8B or 0xCC or 0xE8 => 5,
            (byte)'e' or (byte)'t' or (byte)'a' or (byte)'o' or (byte)'i' or (byte)'n' or (byte)'s' or (byte)'r' => 5,
            <= 0x10 or (>= (byte)'a' and <= (byte)'z') => 3,
            < 0x80 => 2,
            _ => 1,
        };

    /// <summary>
    /// The first start from <paramref name="from"/> and below <paramref name="limit"/> at which all three stand, or -1.
    /// The pattern must fit at every such start.
    /// </summary>
    public int Find(ReadOnlySpan<byte> data, int from, int limit)
    {
        SkipVectorised(data, ref from, limit);
        return FindPortable(data, from, limit);
    }

    public int FindPortable(ReadOnlySpan<byte> data, int from, int limit)
    {
        for (int start = from; start < limit; start++)
        {
            if (!_first.StandsAt(data, start) && _first.Mask == 0xFF)
            {
                int skip = data[(start + _first.Offset)..(limit + _first.Offset)].IndexOf(_first.Value);
                if (skip < 0)
                {
                    break;
                }

                start += skip;
            }

            if (_first.StandsAt(data, start) && _second.StandsAt(data, start) && _third.StandsAt(data, start))
            {
                return start;
            }
        }

        return -1;
    }

    // Moves on to the first candidate, or to the tail that is too short for a vector.
    partial void SkipVectorised(ReadOnlySpan<byte> data, ref int from, int limit);

    private sealed record Places(Anchor First, Anchor Last);

    private sealed record Anchor(int Offset, byte Value, byte Mask)
    {
        public bool StandsAt(ReadOnlySpan<byte> data, int start) => (data[start + Offset] & Mask) == Value;
    }
}
