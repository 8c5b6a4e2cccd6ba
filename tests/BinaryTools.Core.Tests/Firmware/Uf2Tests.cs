using BinaryTools.Data;
using BinaryTools.Firmware;
using BinaryTools.Firmware.Codecs;

namespace BinaryTools.Tests.Firmware;

public class Uf2Tests
{
    private const uint Rp2040 = 0xE48BFF56;

    public static TheoryData<byte[], string> DamagedFiles =>
        new()
        {
            { [.. Block(0, 2), .. Block(1, 2).Take(100)], "Block 1 has only 100 of its 512 bytes" },
            { [.. Block(0, 2), 0, .. Block(1, 2).Skip(1)], "Block 1 starts with 00 46 32" },
            { [.. Block(0, 2), .. Block(1, 2).Take(511), 0], "Block 1 ends with 30 6F B1 00" },
            { [.. Block(0, 2), .. Block(1, 2, size: 477)], "Block 1 claims 477 bytes" },
            { [.. Block(0, 2), .. Block(2, 2)], "Block 1 has the number 2" },
            { [.. Block(0, 3), .. Block(2, 3), .. Block(2, 3)], "Block 1 is missing" },
            { Block(0, uint.MaxValue), "Block 1 is missing" },
            { Block(0, 1, address: 0xFFFFFFFE), "Block 0 runs past" },
            { [.. Block(0, 1), .. Block(0, 1, family: 7)], "Block 1 is for the family 0x00000007" },
            { Block(0, 1, flags: 0x1000), "No block" },
        };

    [Fact]
    public void Blocks_may_come_in_any_order_and_twice()
    {
        FirmwareImage image = Read([.. Block(2, 3), .. Block(0, 3), .. Block(1, 3), .. Block(0, 3)]);

        Assert.Equal([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2], Assert.Single(image.Segments).Bytes);
        Assert.Equal((0x2000, Rp2040), (image.Address, image.FamilyId));
    }

    [Theory]
    [InlineData(0x0001u)]
    [InlineData(0x1000u)]
    public void Comments_and_files_count_as_blocks_but_are_not_placed(uint flags) =>
        Assert.Equal(4, Read([.. Block(0, 2), .. Block(1, 2, flags: flags)]).Length);

    [Fact]
    public void The_last_word_is_a_family_only_with_its_flag() =>
        Assert.Null(Read(Block(0, 1, flags: 0xC000)).FamilyId);

    [Fact]
    public void Files_of_one_family_may_be_joined() =>
        Assert.Equal(12, Read([.. Block(0, 1, address: 0), .. Block(0, 2), .. Block(1, 2)]).Length);

    [Fact]
    public void The_opening_block_of_an_RP2350_file_is_skipped()
    {
        byte[] marker = Block(0, 2, address: 0x10FFFF00, size: 256, family: 0xE48BFF57);
        marker.AsSpan(32, 256).Fill(0xEF);

        Assert.Equal(4, Read([.. marker, .. Block(0, 1, family: 0xE48BFF59)]).Length);
    }

    [Theory]
    [MemberData(nameof(DamagedFiles))]
    public void A_damaged_block_is_named_by_its_number(byte[] file, string expected)
    {
        BinaryException failure = Assert.ThrowsAny<BinaryException>(() => Read(file));

        Assert.Equal(BinaryErrorId.InvalidData, failure.ErrorId);
        Assert.Contains(expected, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Whole_pages_are_written_and_only_those_with_data()
    {
        byte[] first = Block(0, 2, address: 0x100, size: 256);
        byte[] last = Block(1, 2, address: 0xFFFFFF00, size: 256);
        first.AsSpan(32, 256).Fill(0xFF);
        last.AsSpan(32, 256).Fill(0xFF);
        (first[32 + 1], first[32 + 9], last[32 + 255]) = (7, 7, 7);

        Assert.Equal([.. first, .. last], Write(SevensAt(0x101, 0x109, 0xFFFFFFFF)));
    }

    [Fact]
    public void An_address_above_32_bits_is_refused() =>
        Assert.Equal(
            BinaryErrorId.ValueOutOfRange,
            Assert.ThrowsAny<BinaryException>(() => Write(SevensAt(1L << 32))).ErrorId
        );

    internal static FirmwareImage SevensAt(params long[] addresses)
    {
        var builder = new ImageBuilder(FirmwareOverlap.Refuse);
        Array.ForEach(addresses, address => builder.Add(address, [7]));
        return builder.Build(new(FirmwareFormat.Binary));
    }

    internal static byte[] Write(FirmwareImage image) =>
        Uf2.Write(image, Rp2040, Job.None).ReadUpTo(0, int.MaxValue, Job.None);

    private static FirmwareImage Read(byte[] file)
    {
        var builder = new ImageBuilder(FirmwareOverlap.Refuse);
        return builder.Build(Uf2.Read(new ArraySource(file), builder, new(FirmwareFormat.Uf2), Job.None));
    }

    // From the table in the specification. The data is four times the block's number.
    private static byte[] Block(
        uint number,
        uint count,
        uint? address = null,
        uint size = 4,
        uint flags = 0x2000,
        uint family = Rp2040
    )
    {
        uint[] header = [0x0A324655, 0x9E5D5157, flags, address ?? 0x2000 + (4 * number), size, number, count, family];
        uint[] words = [.. header, number * 0x01010101, .. new uint[118], 0x0AB16F30];
        return [.. words.SelectMany(BitConverter.GetBytes)];
    }
}
