using BinaryTools.Compression;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.Zip.Compression;

namespace BinaryTools.Libraries;

/// <summary>
/// Unpacks Deflate and Bzip2 by SharpZipLib. Zstd has its own class, so that its library loads apart.
/// </summary>
internal sealed class Packers : PackingLibrary
{
    public override IEnumerable<ReadOnlyMemory<byte>> Inflate(PackedInput input)
    {
        var inflater = new Inflater(noHeader: true);
        byte[] piece = new byte[PackedFormat.PieceSize];
        while (!inflater.IsFinished)
        {
            int count = Guard(input, () => inflater.Inflate(piece));
            if (count > 0)
            {
                yield return piece.AsMemory(0, count);
            }
            else if (!inflater.IsFinished)
            {
                PackedInput.Require(inflater.IsNeedingInput, "it is not valid Deflate");
                ArraySegment<byte> packed = input.Available();
                inflater.SetInput(packed.Array, packed.Offset, packed.Count);
                input.Advance(packed.Count);
            }
        }

        input.Advance(-inflater.RemainingInput);
    }

    public override IEnumerable<ReadOnlyMemory<byte>> UnpackBzip2(PackedInput input)
    {
        using Stream stream = Guard(input, () => new BZip2InputStream(input) { IsStreamOwner = false });
        byte[] piece = new byte[PackedFormat.PieceSize];
        while (Guard(input, () => stream.Read(piece, 0, piece.Length)) is > 0 and int count)
        {
            yield return piece.AsMemory(0, count);
        }
    }

    public override IEnumerable<ReadOnlyMemory<byte>> UnpackZstd(PackedInput input) => Zstd.Unpack(input);

    public override Stream ZstdWriter(Stream packed, int level) => Zstd.Writer(packed, level);

    // The library meets some damage by indexing out of range, and hides what its input throws.
    private static T Guard<T>(PackedInput input, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception exception)
            when (exception
                    is SharpZipBaseException
                        or EndOfStreamException
                        or IndexOutOfRangeException
                        or ArgumentException
                        or InvalidOperationException
            )
        {
            input.ThrowIfFailed();
            throw PackedInput.Damaged("a code or a checksum is wrong");
        }
    }
}
