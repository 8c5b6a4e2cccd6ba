using BinaryTools.Checksums;
using BinaryTools.Spans;

namespace BinaryTools.Compression;

/// <summary>The .xz file format, with LZMA2 as its only filter.</summary>
internal sealed class XzFormat() : PackedFormat("Xz", 0xFD, 0x37, 0x7A, 0x58, 0x5A, 0x00)
{
    private const int Lzma2Filter = 0x21;
    private const int Sha256 = 10;

    // Zeros belong to the data only if another stream follows them.
    protected override bool MoveToMember(PackedInput input)
    {
        int padding = 0;
        while (padding < PackedInput.LongestPeek - 16 && input.Peek(padding + 4)[padding..] is [0, 0, 0, 0])
        {
            padding += 4;
        }

        bool isMember = input.Peek(padding + Signature.Length)[padding..].SequenceEqual(Signature);
        input.Advance(isMember ? padding : 0);
        return isMember;
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> UnpackMember(PackedInput input)
    {
        ExpectSignature(input);
        byte[] flags = input.Take(2);
        input.ExpectChecksum(CrcOf(flags));
        PackedInput.Require(flags is [0, 0 or 1 or 4 or Sha256], "its header has unknown flags");

        // The sizes are compared with the index by their hash, so that many blocks take no memory.
        Accumulator sizes = Start("Sha256");
        while (!input.IsNext([0]))
        {
            foreach (ReadOnlyMemory<byte> piece in UnpackBlock(input, flags[1], sizes))
            {
                yield return piece;
            }
        }

        long indexSize = ReadIndex(input, sizes);
        byte[] footer = [.. ByteOrder.FromInteger((ulong)(indexSize / 4) - 1, 4, Endian.Little), .. flags];
        input.ExpectChecksum(CrcOf(footer));
        input.Expect([.. footer, 0x59, 0x5A], "its footer is wrong");
    }

    private static IEnumerable<ReadOnlyMemory<byte>> UnpackBlock(PackedInput input, int checkType, Accumulator sizes)
    {
        long start = input.Used;
        (long? statedPacked, long? statedSize, int dictionary) = ReadBlockHeader(input);
        long dataStart = input.Used;
        long size = 0;
        Accumulator? check = StartCheck(checkType);
        foreach (ReadOnlyMemory<byte> piece in Lzma2.Unpack(input, dictionary))
        {
            check?.Append(piece.Span);
            size += piece.Length;
            yield return piece;
        }

        long packed = input.Used - dataStart;
        PackedInput.Require((statedPacked ?? packed) == packed && (statedSize ?? size) == size, "a size is wrong");
        int padding = SkipPadding(input, start);
        if (checkType == Sha256)
        {
            input.Expect(check!.Finish(), "a checksum does not match");
        }
        else if (check is not null)
        {
            input.ExpectChecksum(check);
        }

        sizes.Append(BitConverter.GetBytes(input.Used - start - padding));
        sizes.Append(BitConverter.GetBytes(size));
    }

    private static (long? Packed, long? Size, int Dictionary) ReadBlockHeader(PackedInput input)
    {
        byte units = input.Next();
        byte[] bytes = input.Take((units * 4) - 1);
        input.ExpectChecksum(CrcOf([units, .. bytes]));

        var header = new PackedInput(new MemoryStream(bytes).Read);
        int flags = header.Next();
        long? packed = (flags & 0x40) == 0 ? null : Varint(header);
        long? size = (flags & 0x80) == 0 ? null : Varint(header);
        long filter = Varint(header);
        if (filter != Lzma2Filter)
        {
            throw Fail.InvalidData($"The Xz data uses {FilterName(filter)}. Only LZMA2 alone is supported.");
        }

        PackedInput.Require((flags & 0x3F) == 0 && Varint(header) == 1, "the header of a block is not valid");
        return (packed, size, header.Next());
    }

    private static string FilterName(long filter) =>
        filter switch
        {
            3 => "the delta filter",
            >= 4 and <= 11 => $"the BCJ filter 0x{filter:X2}",
            _ => $"the filter 0x{filter:X2}",
        };

    private static long ReadIndex(PackedInput input, Accumulator sizes)
    {
        long start = input.Used;
        Accumulator crc = Start("Crc32");
        Accumulator listed = Start("Sha256");
        input.Check = crc;
        input.Take(1);
        for (long left = Varint(input); left > 0; left--)
        {
            listed.Append(BitConverter.GetBytes(Varint(input)));
            listed.Append(BitConverter.GetBytes(Varint(input)));
        }

        SkipPadding(input, start);
        input.Check = null;
        input.ExpectChecksum(crc);
        PackedInput.Require(listed.Finish().AsSpan().SequenceEqual(sizes.Finish()), "its index is wrong");
        return input.Used - start;
    }

    private static Accumulator? StartCheck(int type) =>
        type switch
        {
            1 => Start("Crc32"),
            4 => Start("CRC-64/XZ"),
            Sha256 => Start("Sha256"),
            _ => null,
        };

    private static Accumulator CrcOf(byte[] bytes)
    {
        Accumulator crc = Start("Crc32");
        crc.Append(bytes);
        return crc;
    }

    private static int SkipPadding(PackedInput input, long start)
    {
        int count = (int)((start - input.Used) & 3);
        input.Expect(new byte[count], "its padding is not zero");
        return count;
    }

    private static long Varint(PackedInput input)
    {
        long value = 0;
        for (int shift = 0; shift < 63; shift += 7)
        {
            long part = input.Number(1);
            value |= (part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }

        throw PackedInput.Damaged("a number is too long");
    }
}
