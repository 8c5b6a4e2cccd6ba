using BinaryTools.Data;
using BinaryTools.Patches.Bsdiff;
using BinaryTools.Tests.Fuzzing;
using BinaryTools.Tests.Support;
using BinaryTools.Text;

namespace BinaryTools.Tests.Patches;

public partial class BsdiffTests
{
    [Fact]
    public void A_patch_turns_the_old_data_into_the_new() =>
        Versions.Pairs.Check((old, other) => Assert.Equal(other, Apply(old, Write(old, other))), count: 60);

    /// <summary>Damage to the packed bytes seldom gets past bzip2, so some cases damage the steps instead.</summary>
    internal static FuzzCase Fuzz(Mutator mutator)
    {
        bool damagesSteps = mutator.Random.Next(10) == 0;
        byte[] patch = damagesSteps ? Assemble(4, mutator.Bytes(GoodSteps), [1, 2, 3], [7]) : mutator.Bytes(GoodPatch);
        return new(HexDigits.Encode(patch), job =>
            new BsdiffFormat().Apply(new ArraySource(Old), new ArraySource(patch), job).Dispose()
        );
    }
}
