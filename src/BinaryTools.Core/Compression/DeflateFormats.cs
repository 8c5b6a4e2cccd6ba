using System.IO.Compression;
using BinaryTools.Checksums;
using BinaryTools.Spans;

namespace BinaryTools.Compression;

/// <summary>RFC 1951. The framework's decoder does not say where it stopped, so it only writes.</summary>
internal sealed class DeflateFormat() : PackedFormat("Deflate")
{
    public override void Pack(IEnumerable<ReadOnlyMemory<byte>> pieces, Stream packed, PackingLevel level)
    {
        using IEnumerator<ReadOnlyMemory<byte>> rest = pieces.GetEnumerator();
        if (!rest.MoveNext())
        {
            // Some frameworks write nothing at all for no bytes, where the format wants an empty block.
            packed.Write([0x03, 0x00]);
            return;
        }

        using var stream = new DeflateStream(packed, LevelOf(level), leaveOpen: true);
        do
        {
            stream.Write(rest.Current.Span);
        } while (rest.MoveNext());
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> UnpackMember(PackedInput input) =>
        PackingLibrary.Instance.Inflate(input);

    private static CompressionLevel LevelOf(PackingLevel level)
    {
        // .NET Framework has no SmallestSize.
        bool hasSmallest = Enum.TryParse("SmallestSize", out CompressionLevel smallest);
        return level switch
        {
            PackingLevel.Fastest => CompressionLevel.Fastest,
            PackingLevel.Smallest when hasSmallest => smallest,
            _ => CompressionLevel.Optimal,
        };
    }
}

/// <summary>RFC 1950.</summary>
internal sealed class ZlibFormat() : PackedFormat("Zlib")
{
    public override void Pack(IEnumerable<ReadOnlyMemory<byte>> pieces, Stream packed, PackingLevel level)
    {
        Accumulator adler = Start("Adler32");
        packed.Write([0x78, (byte)Choose(level, 0x01, 0x9C, 0xDA)]);
        new DeflateFormat().Pack(Watch(pieces, piece => adler.Append(piece.Span)), packed, level);
        packed.Write(adler.Finish().AsSpan());
    }

    protected override bool Recognises(PackedInput input) => IsHeader(input.Peek(2));

    protected override bool MayStartWith(byte[] start) => start is [0x78];

    protected override bool MoveToMember(PackedInput input) => false;

    protected override IEnumerable<ReadOnlyMemory<byte>> UnpackMember(PackedInput input)
    {
        byte[] header = input.Take(2);
        PackedInput.Require(IsHeader(header), "it does not start as Zlib does");
        if ((header[1] & 0x20) != 0)
        {
            throw Fail.InvalidData("The Zlib data needs a preset dictionary, which is not supported.");
        }

        Accumulator adler = Start("Adler32");
        foreach (ReadOnlyMemory<byte> piece in PackingLibrary.Instance.Inflate(input))
        {
            adler.Append(piece.Span);
            yield return piece;
        }

        input.Expect(adler.Finish(), "its checksum does not match");
    }

    private static bool IsHeader(ReadOnlySpan<byte> bytes) =>
        bytes.Length == 2 && (bytes[0] & 0x8F) == 8 && ((bytes[0] << 8) | bytes[1]) % 31 == 0;
}

/// <summary>RFC 1952. It writes no name and no time, so equal data gives equal bytes.</summary>
internal sealed class GzipFormat() : PackedFormat("Gzip", 0x1F, 0x8B, 0x08)
{
    private const int HasHeaderCrc = 2;
    private const int HasExtra = 4;
    private const int HasName = 8;
    private const int HasComment = 16;

    public override void Pack(IEnumerable<ReadOnlyMemory<byte>> pieces, Stream packed, PackingLevel level)
    {
        Accumulator crc = Start("Crc32");
        ulong length = 0;
        packed.Write([.. Signature, 0, 0, 0, 0, 0, (byte)Choose(level, 4, 0, 2), 0xFF]);
        new DeflateFormat().Pack(Watch(pieces, Note), packed, level);
        packed.Write([.. Enumerable.Reverse(crc.Finish()), .. ByteOrder.FromInteger((uint)length, 4, Endian.Little)]);

        void Note(ReadOnlyMemory<byte> piece)
        {
            crc.Append(piece.Span);
            length += (uint)piece.Length;
        }
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> UnpackMember(PackedInput input)
    {
        ReadHeader(input);
        Accumulator crc = Start("Crc32");
        long length = 0;
        foreach (ReadOnlyMemory<byte> piece in GzipBody.Unpack(input))
        {
            crc.Append(piece.Span);
            length += piece.Length;
            yield return piece;
        }

        input.ExpectChecksum(crc);
        PackedInput.Require(input.Number(4) == (uint)length, "its stated size is wrong");
    }

    private static void SkipText(PackedInput input, bool isPresent)
    {
        while (isPresent)
        {
            isPresent = input.Number(1) != 0;
        }
    }

    private void ReadHeader(PackedInput input)
    {
        Accumulator crc = Start("Crc32");
        input.Check = crc;
        ExpectSignature(input);
        int flags = input.Take(7)[0];
        PackedInput.Require(flags < 32, "its header has unknown flags");
        if ((flags & HasExtra) != 0)
        {
            input.Take((int)input.Number(2));
        }

        SkipText(input, (flags & HasName) != 0);
        SkipText(input, (flags & HasComment) != 0);
        input.Check = null;
        if ((flags & HasHeaderCrc) != 0)
        {
            byte[] digest = crc.Finish();
            input.Expect([digest[3], digest[2]], "the checksum of its header does not match");
        }
    }
}
