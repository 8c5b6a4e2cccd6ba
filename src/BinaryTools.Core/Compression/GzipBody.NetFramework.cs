namespace BinaryTools.Compression;

internal static class GzipBody
{
    public static IEnumerable<ReadOnlyMemory<byte>> Unpack(PackedInput input) => PackingLibrary.Instance.Inflate(input);
}
