namespace BinaryTools.Data.Composed;

/// <summary>
/// Runs of bytes at offsets, between which every byte reads as one value. It starts at the first and ends with the
/// last.
/// </summary>
/// <param name="runs">Sorted, and apart from one another.</param>
internal sealed class SparseSource((long Offset, ReadOnlyMemory<byte> Bytes)[] runs, byte filler, string? path)
    : ComputedSource(runs.Length == 0 ? 0 : runs[^1].Offset + runs[^1].Bytes.Length)
{
    private readonly long[] _ends = System.Array.ConvertAll(runs, run => run.Offset + run.Bytes.Length);

    public override string? Path => path;

    public object? Image { get; init; }

    public override object? Holder => Image;

    public override bool HasAddresses => true;

    public override bool IsConcurrent => true;

    public override long FirstOffset => runs.Length == 0 ? 0 : runs[0].Offset;

    public override IEnumerable<ByteRange> DefinedIn(ByteRange range)
    {
        if (range.Length <= 0)
        {
            yield break;
        }

        for (int i = FirstEndingAfter(range.Start); i < runs.Length && runs[i].Offset < range.End; i++)
        {
            yield return new(Math.Max(range.Start, runs[i].Offset), Math.Min(range.End, _ends[i]));
        }
    }

    protected override void Compute(long offset, Span<byte> destination)
    {
        if (offset < FirstOffset)
        {
            throw BeforeStart(offset);
        }

        destination.Fill(filler);
        long end = offset + destination.Length;
        for (int i = FirstEndingAfter(offset); i < runs.Length && runs[i].Offset < end; i++)
        {
            long start = Math.Max(offset, runs[i].Offset);
            int count = (int)(Math.Min(end, _ends[i]) - start);
            runs[i].Bytes.Span.Slice((int)(start - runs[i].Offset), count).CopyTo(destination[(int)(start - offset)..]);
        }
    }

    private int FirstEndingAfter(long offset)
    {
        int found = System.Array.BinarySearch(_ends, offset);
        return found < 0 ? ~found : found + 1;
    }
}
