using BinaryTools.Data;
using BinaryTools.Data.Composed;
using BinaryTools.Firmware;

namespace BinaryTools;

/// <summary>
/// Bytes at addresses, with gaps between them. It never changes, and its memory follows its data, not its span.
/// </summary>
public sealed class FirmwareImage
{
    private readonly FirmwareSegment[] _segments;

    /// <param name="segments">Sorted, and with a gap between each two.</param>
    internal FirmwareImage(FirmwareSegment[] segments, ImageDetails details)
    {
        _segments = segments;
        Details = details;
    }

    public IReadOnlyList<FirmwareSegment> Segments => Array.AsReadOnly(_segments);

    /// <summary>The lowest address; 0 for an empty image.</summary>
    public long Address => _segments.Length == 0 ? 0 : _segments[0].Address;

    /// <summary>One past the highest address.</summary>
    public long End => _segments.Length == 0 ? 0 : _segments[^1].Range.End;

    /// <summary>How many bytes are defined.</summary>
    public long Length => _segments.Sum(segment => segment.Length);

    public long? StartAddress => Details.StartAddress;

    public string? Header => Details.Header;

    public FirmwareFormat Format => Details.Format;

    public string? Path => Details.Path;

    /// <summary>The board family of a UF2 file.</summary>
    public uint? FamilyId => Details.FamilyId;

    internal ImageDetails Details { get; }

    /// <summary>The image as data whose offsets are its addresses.</summary>
    internal ByteSource Open() =>
        new SparseSource([.. _segments.Select(segment => (segment.Address, segment.Data))], Details.PadByte, Path)
        {
            Image = this,
        };
}
