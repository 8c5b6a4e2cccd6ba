using BinaryTools.Compression;
using BinaryTools.Data;
using BinaryTools.Patches.Bsdiff;
using BinaryTools.Tests.Support;

namespace BinaryTools.Tests.Patches;

public partial class BsdiffTests
{
    private static readonly byte[] Old = [10, 20, 30, 40];
    private static readonly byte[] GoodSteps = SignedNumber.Bytes(0, 0, 2, 2, 1, -4, 1, 0, 0);
    private static readonly byte[] GoodPatch = Assemble(4, GoodSteps, [1, 2, 3], [7]);

    [Fact]
    public void Steps_add_insert_and_jump_back() =>
        Assert.Equal([31, 39, 7, 10], Apply(Old, Patch(4, [0, 0, 2, 2, 1, -4, 1, 0, 0], [1, 0xFF, 0], [7])));

    [Fact]
    public void Moved_data_with_a_change_in_every_word_makes_a_small_patch()
    {
        byte[] old = Seeded.Bytes(100_000);
        byte[] other = [1, 2, 3, .. old.Select((value, i) => i > 100 && i % 4 == 0 ? (byte)(value + 3) : value)];
        byte[] patch = Write(old, other);

        Assert.InRange(patch.Length, 0, other.Length / 100);
        Assert.Equal(other, Apply(old, patch));
    }

    [Theory]
    [InlineData(BinaryErrorId.InvalidData, -1, 1, 0, 0)]
    [InlineData(BinaryErrorId.InvalidData, 5, -1, 0, 0)]
    [InlineData(BinaryErrorId.InvalidData, 5, 1, long.MaxValue, 0)]
    [InlineData(BinaryErrorId.InvalidData, 5, 1, 0, long.MaxValue)]
    [InlineData(BinaryErrorId.InvalidData, 1, 1, 0, 0)]
    [InlineData(BinaryErrorId.InvalidData, 1 << 29, 0, 1 << 29, 0)]
    [InlineData(BinaryErrorId.UnexpectedBytes, 5, 5, 0, 0)]
    [InlineData(BinaryErrorId.LimitExceeded, 1L << 40, 1, 0, 0)]
    public void A_wrong_length_is_refused(BinaryErrorId id, long newLength, long similar, long extra, long jump) =>
        TestData.AssertFails(id, () => Apply(Old, Patch(newLength, [similar, extra, jump], new byte[5], [])));

    [Fact]
    public void A_patch_that_is_cut_short_anywhere_is_refused()
    {
        byte[] patch = Patch(3, [2, 1, 0], [1, 1], [7]);
        for (int length = 0; length < patch.Length; length++)
        {
            TestData.AssertFails(BinaryErrorId.EndOfData, () => Apply(Old, [.. patch.Take(length)]));
        }
    }

    [Fact]
    public void Data_past_the_limit_is_refused_before_it_is_read()
    {
        using var huge = new Unreadable(Limits.BsdiffBytes + 1L);
        TestData.AssertFails(BinaryErrorId.LimitExceeded, () =>
            new BsdiffFormat().Write(new ArraySource(Old), huge, new MemorySource(), Job.None)
        );
    }

    private static byte[] Patch(long newLength, long[] steps, byte[] differences, byte[] extra) =>
        Assemble(newLength, SignedNumber.Bytes(steps), differences, extra);

    private static byte[] Assemble(long newLength, params byte[][] blocks)
    {
        byte[][] packed = [.. blocks.Select(Pack)];
        byte[] lengths = SignedNumber.Bytes(packed[0].Length, packed[1].Length, newLength);
        return [.. "BSDIFF40"u8, .. lengths, .. packed.SelectMany(block => block)];
    }

    private static byte[] Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using var writer = new Bzip2Writer(packed, level: 9);
        writer.Write(bytes, 0, bytes.Length);
        writer.Finish();
        return packed.ToArray();
    }

    private static byte[] Write(byte[] old, byte[] other)
    {
        using var patch = new MemorySource();
        new BsdiffFormat().Write(new ArraySource(old), new ArraySource(other), patch, Job.None);
        return patch.ToArray();
    }

    private static byte[] Apply(byte[] old, byte[] patch)
    {
        using ByteSource result = new BsdiffFormat().Apply(new ArraySource(old), new ArraySource(patch), Job.None);
        return result.ReadUpTo(0, result.Length, Job.None);
    }

    private sealed class Unreadable(long length) : ComputedSource(length)
    {
        protected override void Compute(long offset, Span<byte> destination) => Assert.Fail("The data was read.");
    }
}
