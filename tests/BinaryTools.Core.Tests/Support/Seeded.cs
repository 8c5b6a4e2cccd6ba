namespace BinaryTools.Tests.Support;

/// <summary>Runs a property on the same cases every time, so a failure in CI is a failure everywhere.</summary>
internal static partial class Seeded
{
    /// <summary>Bytes that look random and depend only on the seed.</summary>
    public static byte[] Bytes(int length, int seed = 0)
    {
        var bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }
}
