using BinaryTools.Compression;
using BinaryTools.Data;
using BinaryTools.Tests.Support;
using CsCheck;

namespace BinaryTools.Tests.Compression;

/// <summary>The end of a Gzip member is found exactly, whatever in its data looks like an end.</summary>
public class GzipProperties
{
    private const int TrailerSize = 8;

    // Noise is stored as it is, so the sizes planted in it stand in the compressed data too.
    private static readonly Gen<byte[]> Parts = Gen.OneOf(
        Gen.Int[0, 40_000].Select(length => Seeded.Bytes(length, length)),
        Gen.Int[0, 3_000_000].Select(length => new byte[length]),
        Gen.Int[0, 9000].Select(size => (byte[])[.. Seeded.Bytes(size / 2), .. BitConverter.GetBytes(size)])
    );

    private static readonly Gen<byte[]> Contents = Parts
        .Array[0, 4]
        .Select(parts => parts.SelectMany(part => part).ToArray());

    [Fact]
    public void TheLengthIsExactHoweverTheBytesArrive() =>
        Gen.Select(Contents, Gen.Enum<PackingLevel>(), Gen.OneOfConst(1, 7, 5000, int.MaxValue))
            .Check(
                (content, level, step) =>
                {
                    byte[] packed = Pack(content, level);
                    using var input = new PackedInput(new TrickleStream([.. packed, .. packed.Skip(1)], step).Read);

                    Assert.True(content.AsSpan().SequenceEqual(Unpack(input)));
                    Assert.Equal(packed.Length, input.Used);
                },
                count: 60
            );

    [Fact]
    public void BytesBeforeTheTrailerAreDamageAndACutIsTheEndOfTheData() =>
        Gen.Select(Contents, Gen.Int[1, 12])
            .Check(
                (content, count) =>
                {
                    byte[] packed = Pack(content, PackingLevel.Fastest);
                    byte[] body = [.. packed.Take(packed.Length - TrailerSize)];
                    byte[] padded = [.. body, .. Enumerable.Repeat((byte)0xA5, count), .. packed.Skip(body.Length)];

                    Assert.Equal(BinaryErrorId.InvalidData, FailureOf(padded));
                    Assert.Equal(BinaryErrorId.EndOfData, FailureOf([.. packed.Take(packed.Length - count)]));
                },
                count: 40
            );

    private static BinaryErrorId FailureOf(byte[] packed)
    {
        using var input = new PackedInput(new MemoryStream(packed).Read);
        return Assert.ThrowsAny<BinaryException>(() => Unpack(input)).ErrorId;
    }

    private static byte[] Pack(byte[] content, PackingLevel level)
    {
        var packed = new MemorySource();
        new Packing(new ArraySource(content), new(0, content.Length), Job.None).Compress(
            new GzipFormat(),
            level,
            packed
        );
        return packed.ToArray();
    }

    private static byte[] Unpack(PackedInput input)
    {
        var content = new MemorySource();
        foreach (ReadOnlyMemory<byte> piece in new GzipFormat().Unpack(input))
        {
            content.Append(piece.Span);
        }

        return content.ToArray();
    }
}
