using BinaryTools.Tests.Support;
using CsCheck;

namespace BinaryTools.Tests.Patches;

public partial class VcdiffTests
{
    [Fact]
    public void APatchTurnsTheOldDataIntoTheNew() =>
        Gen.Int.Check(seed =>
        {
            var random = new Random(seed);
            int values = 1 << random.Next(9);
            byte[] old = [.. Seeded.Bytes(random.Next(1 << random.Next(14)), seed).Select(b => (byte)(b % values))];
            byte[] changed = Shuffle(old, random);
            Assert.Equal(changed, Apply(old, Write(old, changed)));
        });

    [Fact]
    public void DamageNeverGivesOtherBytes()
    {
        byte[] old = Seeded.Bytes(2000);
        byte[] changed = [.. Shuffle(old, new Random(1)), .. old];
        byte[] patch = Write(old, changed);
        Gen.Select(Gen.Int[0, patch.Length - 1], Gen.Byte)
            .Check(
                (offset, value) =>
                {
                    byte[] damaged = [.. patch];
                    damaged[offset] = value;
                    Exception failure = Record.Exception(() => Assert.Equal(changed, Apply(old, damaged)));
                    Assert.True(failure is null or BinaryException, failure?.ToString());
                },
                2000
            );
    }
}
