using System.Runtime.CompilerServices;

namespace BinaryTools.Compression;

/// <summary>Sorts the rotations of some bytes, and keeps the last byte of each.</summary>
internal static class BurrowsWheeler
{
    /// <returns>Those bytes, and where among the rotations the original stands.</returns>
    [MethodImpl(Hot.Loop)]
    public static (byte[] Last, int Origin) Transform(ReadOnlySpan<byte> bytes)
    {
        // In the least rotation, the suffixes sort as the rotations do.
        int shift = LeastRotation(bytes);
        int[] text = new int[bytes.Length];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = At(bytes, shift + i);
        }

        int[] order = SuffixArray.Of(text, symbols: 256);
        byte[] last = new byte[text.Length];
        for (int i = 0; i < last.Length; i++)
        {
            last[i] = (byte)(order[i] == 0 ? text[^1] : text[order[i] - 1]);
        }

        return (last, Array.IndexOf(order, (text.Length - shift) % text.Length));
    }

    // Of two candidates, the one that loses after some equal bytes takes all the starts within those with it.
    [MethodImpl(Hot.Loop)]
    private static int LeastRotation(ReadOnlySpan<byte> bytes)
    {
        (int best, int rival, int equal) = (0, 1, 0);
        while (rival < bytes.Length && equal < bytes.Length)
        {
            int difference = At(bytes, best + equal) - At(bytes, rival + equal);
            if (difference == 0)
            {
                equal++;
                continue;
            }

            if (difference > 0)
            {
                best = Math.Max(rival, best + equal + 1);
                rival = best + 1;
            }
            else
            {
                rival += equal + 1;
            }

            equal = 0;
        }

        return best;
    }

    private static byte At(ReadOnlySpan<byte> bytes, int index) =>
        bytes[index < bytes.Length ? index : index - bytes.Length];
}
