using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using BinaryTools.Data;

namespace BinaryTools.Compression;

/// <summary>
/// Unpacks the Deflate data of a Gzip member with the framework's decoder, which is several times as fast as a managed
/// one but does not say where it stopped. A member ends in its size, so few bytes can be its last. Each of those is
/// fed alone: if the decoder asks for no more, the end is known exactly.
/// </summary>
internal sealed class GzipBody(PackedInput input) : ForwardStream
{
    private const int TrailerSize = 8;
    private const int SizeInTrailer = 4;

    // A match of 258 bytes takes at least two bits (RFC 1951, 3.2.5), and the decoder may hold a few bytes back.
    private const uint MostFromOneByte = 1032;
    private const uint MostHeldBack = 64 * MostFromOneByte;

    private long _unpacked;
    private int _lastFed;

    public static IEnumerable<ReadOnlyMemory<byte>> Unpack(PackedInput input)
    {
        using var body = new GzipBody(input);
        using var decoder = new DeflateStream(body, CompressionMode.Decompress);
        byte[] piece = new byte[PackedFormat.PieceSize];
        while (Decode(decoder, piece) is > 0 and int count)
        {
            body._unpacked += count;
            yield return piece.AsMemory(0, count);
        }

        PackedInput.Require(body._lastFed == 1, "its checksum or its stated size is wrong");
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        input.Peek(1 + TrailerSize);
        ReadOnlySpan<byte> ahead = input.Available();
        _lastFed = input.Read(buffer, offset, Math.Max(1, BeforePossibleEnd(ahead, count)));
        return _lastFed;
    }

    private static int Decode(DeflateStream decoder, byte[] piece)
    {
        try
        {
            return decoder.Read(piece, 0, piece.Length);
        }
        catch (InvalidDataException)
        {
            throw PackedInput.Damaged("a code or a checksum is wrong");
        }
    }

    // How many bytes are certainly not the last, since no size that they could bring stands after them.
    [MethodImpl(Hot.Loop)]
    private int BeforePossibleEnd(ReadOnlySpan<byte> ahead, int most)
    {
        int known = Math.Min(most, ahead.Length - TrailerSize);
        for (int index = 0; index < known; index++)
        {
            uint size = BinaryPrimitives.ReadUInt32LittleEndian(ahead[(index + 1 + SizeInTrailer)..]);
            if (unchecked(size - (uint)_unpacked) <= MostHeldBack + (MostFromOneByte * index))
            {
                return index;
            }
        }

        return known;
    }
}
