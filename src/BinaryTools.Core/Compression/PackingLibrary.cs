using BinaryTools.Isolation;

namespace BinaryTools.Compression;

/// <summary>What the compression libraries do for the engine. Each decoder takes exactly one stream.</summary>
internal abstract class PackingLibrary
{
    public static PackingLibrary Instance =>
        field ??= PrivateLibraries.Create<PackingLibrary>("BinaryTools.Libraries.Packers");

    public abstract IEnumerable<ReadOnlyMemory<byte>> Inflate(PackedInput input);

    public abstract IEnumerable<ReadOnlyMemory<byte>> UnpackBzip2(PackedInput input);

    public abstract IEnumerable<ReadOnlyMemory<byte>> UnpackZstd(PackedInput input);

    public abstract Stream ZstdWriter(Stream packed, int level);
}
