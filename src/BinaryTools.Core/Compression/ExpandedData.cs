namespace BinaryTools;

/// <summary>Unpacked data, and where its compressed form lies.</summary>
public sealed class ExpandedData
{
    internal ExpandedData(string format, long offset, long length, string? path) =>
        (Format, Offset, Length, SourcePath) = (format, offset, length, path);

    public string Format { get; }

    public long Offset { get; }

    /// <summary>The number of compressed bytes that were used.</summary>
    public long Length { get; }

    public long End => Offset + Length;

    /// <summary>Null if the data went to a file.</summary>
    public byte[]? Bytes { get; internal set; }

    /// <summary>The file that holds the compressed form. Under the name Path, a copy would pass for an input.</summary>
    public string? SourcePath { get; }
}
