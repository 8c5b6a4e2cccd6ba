using BinaryTools.Checksums;
using BinaryTools.Messages;

namespace BinaryTools.Compression;

/// <summary>A compression format. Data passes in pieces, each of which is valid until the next is asked for.</summary>
internal abstract class PackedFormat(string name, params byte[] signature)
{
    public const int PieceSize = 1 << 16;

    public static IReadOnlyList<PackedFormat> All { get; } =
    [
        new GzipFormat(),
        new ZlibFormat(),
        new DeflateFormat(),
        new BrotliFormat(),
        new ZstdFormat(),
        new Lz4Format(),
        new Bzip2Format(),
        new XzFormat(),
        new LzmaFormat(),
    ];

    public string Name => name;

    protected byte[] Signature => signature;

    public static PackedFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw Fail.InvalidArgument($"The formats are {string.Join(", ", All.Select(format => format.Name))}.");

    public static PackedFormat Detect(PackedInput input)
    {
        if (All.FirstOrDefault(format => format.Recognises(input)) is { } found)
        {
            return found;
        }

        byte[] start = input.Peek(8).ToArray();
        if (All.Any(format => format.MayStartWith(start)))
        {
            throw PackedInput.CutShort();
        }

        throw Fail.InvalidData($"No compression format starts with {Show.Bytes(start, 8)}. {AdviceFor(start)}");
    }

    /// <summary>The format that people mean by the extension of a file; null if there is none.</summary>
    public static string? NameForExtension(string path) =>
        path[Math.Max(0, path.LastIndexOf('.'))..].ToUpperInvariant() switch
        {
            ".GZ" or ".TGZ" => "Gzip",
            ".ZLIB" or ".ZZ" => "Zlib",
            ".BR" => "Brotli",
            ".ZST" => "Zstd",
            ".LZ4" => "Lz4",
            ".BZ2" => "Bzip2",
            ".XZ" => "Xz",
            ".LZMA" => "Lzma",
            ".ZIP" => "Zip",
            _ => null,
        };

    public static BinaryException NeedsPowerShell7(string name) =>
        Fail.InvalidArgument($"{name} needs PowerShell 7: it is not available on .NET Framework.");

    /// <summary>Unpacks one stream, and the members that follow it.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Unpack(PackedInput input)
    {
        do
        {
            foreach (ReadOnlyMemory<byte> piece in UnpackMember(input))
            {
                yield return piece;
            }
        } while (MoveToMember(input));
    }

    public virtual void Pack(IEnumerable<ReadOnlyMemory<byte>> pieces, Stream packed, PackingLevel level) =>
        throw Fail.InvalidArgument($"{name} can be read, but not written.");

    protected static Accumulator Start(string checksum) => ChecksumAlgorithm.From(checksum).Start();

    protected static void WriteAll(IEnumerable<ReadOnlyMemory<byte>> pieces, Stream stream)
    {
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            stream.Write(piece.Span);
        }
    }

    protected static IEnumerable<ReadOnlyMemory<byte>> Watch(
        IEnumerable<ReadOnlyMemory<byte>> pieces,
        Action<ReadOnlyMemory<byte>> see
    )
    {
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            see(piece);
            yield return piece;
        }
    }

    protected static int Choose(PackingLevel level, int fastest, int optimal, int smallest) =>
        level switch
        {
            PackingLevel.Fastest => fastest,
            PackingLevel.Smallest => smallest,
            _ => optimal,
        };

    protected virtual bool Recognises(PackedInput input) => signature.Length > 0 && input.IsNext(signature);

    /// <summary>Whether these bytes, after which the data ends, may be a part of the signature.</summary>
    protected virtual bool MayStartWith(byte[] start) => signature.AsSpan().StartsWith(start);

    protected virtual bool MoveToMember(PackedInput input) => Recognises(input);

    protected abstract IEnumerable<ReadOnlyMemory<byte>> UnpackMember(PackedInput input);

    protected void ExpectSignature(PackedInput input) => input.Expect(signature, $"it does not start as {name} does");

    private static string AdviceFor(byte[] start) =>
        start switch
        {
            [0x50, 0x4B, 3 or 5 or 7, ..] => "This is a zip archive, which Expand-Archive unpacks.",
            [0x37, 0x7A, 0xBC, 0xAF, ..] => "This is a 7z archive, which is not supported.",
            [0x02, 0x21, 0x4C, 0x18, ..] => "This is a legacy LZ4 frame, which is not supported.",
            _ => "Deflate and Brotli have no signature, and need -Format.",
        };
}
