using BinaryTools.Data;
using BinaryTools.Search;

namespace BinaryTools;

/// <summary>The entropy of one stretch of the data, in bits per byte.</summary>
public sealed class EntropyBlock : IMatch
{
    private readonly string? _path;
    private readonly object? _holder;

    internal EntropyBlock(long offset, long length, double entropy, ByteSource? source = null)
    {
        _path = source?.Path;
        _holder = source?.Holder;
        Offset = offset;
        Length = length;
        Entropy = entropy;
    }

    public long Offset { get; }

    public long Length { get; }

    public double Entropy { get; }

    string? IMatch.Path => _path;

    object? IMatch.Holder => _holder;

    public override string ToString() => FormattableString.Invariant($"0x{Offset:X8}+{Length} {Entropy:F4}");
}
