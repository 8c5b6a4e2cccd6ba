using BinaryTools.Data;

namespace BinaryTools.Entropy;

/// <summary>The counts of a stretch of bytes that may still grow.</summary>
internal sealed class Tally(long offset)
{
    public long Length { get; private set; }

    public long[] Counts { get; } = new long[ByteCounts.Values];

    public static Tally Of(long offset, ReadOnlySpan<byte> bytes)
    {
        var tally = new Tally(offset) { Length = bytes.Length };
        ByteCounts.Count(bytes, tally.Counts);
        return tally;
    }

    public void Add(Tally next)
    {
        ByteCounts.Add(next.Counts, Counts);
        Length += next.Length;
    }

    public EntropyBlock ToBlock(ByteSource source) => new(offset, Length, ByteCounts.Entropy(Counts, Length), source);
}
