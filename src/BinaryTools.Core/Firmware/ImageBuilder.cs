using BinaryTools.Data;

namespace BinaryTools.Firmware;

/// <summary>Collects bytes at addresses, in any order, and makes segments of them.</summary>
internal sealed class ImageBuilder(FirmwareOverlap overlap)
{
    private readonly List<Run> _runs = [];

    public void Add(long address, ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        if (address < 0 || address > Limits.ImageEnd - bytes.Length)
        {
            throw Fail.ValueOutOfRange($"The addresses of an image lie between 0 and 0x{Limits.ImageEnd - 1:X}.");
        }

        if (_runs.Count == 0 || _runs[^1].End != address)
        {
            _runs.Add(new(address, _runs.Count, new MemorySource()));
        }

        _runs[^1].Data.Append(bytes);
    }

    /// <summary>
    /// Two different values for one address are InvalidData with that address as its offset, unless one is to win.
    /// </summary>
    public FirmwareImage Build(ImageDetails details)
    {
        List<FirmwareSegment> segments = [];
        List<Run> touching = [];
        long end = 0;
        foreach (Run run in _runs.OrderBy(run => run.Address))
        {
            if (touching.Count > 0 && run.Address > end)
            {
                segments.Add(Join(touching, end));
                touching.Clear();
            }

            touching.Add(run);
            end = Math.Max(end, run.End);
        }

        if (touching.Count > 0)
        {
            segments.Add(Join(touching, end));
        }

        return new([.. segments], details);
    }

    private static void RequireEqual(Run run, ReadOnlySpan<byte> kept)
    {
        ReadOnlySpan<byte> own = run.Data.Bytes;
        int same = own.CommonPrefixLength(kept);
        if (same < own.Length)
        {
            string values = $"{own[same]:X2} and {kept[same]:X2}";
            throw Fail.InvalidData(
                    $"This address is given two values, {values}. Say which wins with -Overlap First or Last."
                )
                .At(run.Address + same);
        }
    }

    private FirmwareSegment Join(List<Run> runs, long end)
    {
        long start = runs[0].Address;
        byte[] bytes = new byte[Limits.CheckArray(end - start)];
        Span<byte> PlaceOf(Run run) => bytes.AsSpan((int)(run.Address - start), (int)run.Data.Length);

        // The one that is to win is copied last.
        foreach (Run run in runs.OrderBy(run => overlap == FirmwareOverlap.First ? -run.Number : run.Number))
        {
            run.Data.Bytes.CopyTo(PlaceOf(run));
        }

        if (overlap == FirmwareOverlap.Refuse && runs.Count > 1)
        {
            runs.ForEach(run => RequireEqual(run, PlaceOf(run)));
        }

        return new(start, bytes);
    }

    /// <param name="Number">How many came before it.</param>
    private sealed record Run(long Address, int Number, MemorySource Data)
    {
        public long End => Address + Data.Length;
    }
}
