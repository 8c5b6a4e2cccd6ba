using System.Runtime.CompilerServices;

namespace BinaryTools.Compression;

/// <summary>Writes what follows the checksum in a block of Bzip2.</summary>
internal static class Bzip2Block
{
    private const int ValuesInRow = 16;

    public static void Write(ReadOnlySpan<byte> bytes, BitSink output)
    {
        (byte[] sorted, int origin) = BurrowsWheeler.Transform(bytes);
        bool[] isUsed = new bool[256];
        foreach (byte value in bytes)
        {
            isUsed[value] = true;
        }

        // The block is not randomised.
        output.Write(false);
        output.Write(origin, 24);
        WriteUsed(isUsed, output);
        byte[] used =
        [
            .. Enumerable.Range(0, isUsed.Length).Where(value => isUsed[value]).Select(value => (byte)value),
        ];
        new Bzip2Tables(Symbols(sorted, used), alphabet: used.Length + 2).WriteTo(output);
    }

    /// <returns>Where the value stood.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MoveToFront(Span<byte> latest, byte value)
    {
        int rank = latest.IndexOf(value);
        latest[..rank].CopyTo(latest[1..]);
        latest[0] = value;
        return rank;
    }

    // A bit for each row of values, and then the rows that have any.
    private static void WriteUsed(bool[] isUsed, BitSink output)
    {
        bool[][] rows =
        [
            .. Enumerable.Range(0, ValuesInRow).Select(row => isUsed.AsSpan(row * ValuesInRow, ValuesInRow).ToArray()),
        ];
        Array.ForEach(rows, row => output.Write(row.Contains(true)));
        foreach (bool[] row in rows.Where(row => row.Contains(true)))
        {
            Array.ForEach(row, output.Write);
        }
    }

    // The symbols 0 and 1 count repeats, the last one ends the block, and any other is a rank plus one.
    [MethodImpl(Hot.Loop)]
    private static ArraySegment<ushort> Symbols(byte[] sorted, byte[] latest)
    {
        ushort[] symbols = new ushort[sorted.Length + 1];
        (int count, int repeats) = (0, 0);
        foreach (byte value in sorted)
        {
            if (value == latest[0])
            {
                repeats++;
                continue;
            }

            count += WriteRepeats(repeats, symbols.AsSpan(count));
            repeats = 0;
            symbols[count++] = (ushort)(MoveToFront(latest, value) + 1);
        }

        count += WriteRepeats(repeats, symbols.AsSpan(count));
        symbols[count] = (ushort)(latest.Length + 1);
        return new(symbols, 0, count + 1);
    }

    // In base two, lowest digit first, with digits that are worth 1 and 2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteRepeats(int repeats, Span<ushort> symbols)
    {
        int count = 0;
        for (int left = repeats; left > 0; left = (left - 1) / 2)
        {
            symbols[count++] = (ushort)((left - 1) % 2);
        }

        return count;
    }
}
