using System.IO.Compression;
using BinaryTools.Checksums;
using BinaryTools.Data.Pipes;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Messages;
using BinaryTools.Spans;

namespace BinaryTools.Layouts.Reading;

/// <summary>Turns a field's stored bytes into its value.</summary>
internal static class Processing
{
    private const int ZlibHeaderSize = 2;
    private const int AdlerSize = 4;

    /// <summary>
    /// Takes the argument now, since the bytes may be read much later. The function may change the array it is given.
    /// </summary>
    public static Func<byte[], byte[]> Prepare(this Process process, in Frame frame)
    {
        LayoutRun run = frame.Record.Run;
        object? argument = process.Arguments.Value is [var only] ? only.Evaluate(frame) : null;
        return process.Name switch
        {
            "zlib" => bytes => Inflate(bytes, run),
            "xor" => bytes => Xor(bytes, KeyOf(argument)),
            "rol" => bytes => RotateLeft(bytes, BitsOf(argument)),
            _ => bytes => RotateLeft(bytes, (8 - BitsOf(argument)) % 8),
        };
    }

    /// <summary>The bytes to store, so that the process gives the value.</summary>
    public static byte[] Undo(this Process process, in Frame frame, byte[] value)
    {
        object? argument = process.Arguments.Value is [var only] ? only.Evaluate(frame) : null;
        return process.Name switch
        {
            "zlib" => Deflate(value),
            "xor" => Xor([.. value], KeyOf(argument)),
            "ror" => RotateLeft([.. value], BitsOf(argument)),
            _ => RotateLeft([.. value], (8 - BitsOf(argument)) % 8),
        };
    }

    private static byte[] Deflate(byte[] value)
    {
        using var packed = new MemoryStream();
        using (var stream = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(value, 0, value.Length);
        }

        // The framework writes nothing at all for no bytes, where the format wants an empty block.
        byte[] blocks = value.Length == 0 ? [0x03, 0x00] : packed.ToArray();
        Accumulator adler = ChecksumAlgorithm.From("Adler32").Start();
        adler.Append(value);
        return [0x78, 0x9C, .. blocks, .. adler.Finish()];
    }

    private static byte[] KeyOf(object? argument) =>
        Operands.ToBytes(Operands.IsInteger(argument) ? new[] { argument } : argument);

    private static int BitsOf(object? argument) => (int)(Operands.ToInteger(argument) & 7);

    private static byte[] Xor(byte[] bytes, byte[] key)
    {
        int at = 0;
        for (int i = 0; i < bytes.Length && key.Length > 0; i++)
        {
            bytes[i] ^= key[at];
            at = at + 1 == key.Length ? 0 : at + 1;
        }

        return bytes;
    }

    private static byte[] RotateLeft(byte[] bytes, int bits)
    {
        foreach (ref byte value in bytes.AsSpan())
        {
            value = (byte)((value << bits) | (value >> (8 - bits)));
        }

        return bytes;
    }

    // RFC 1950. .NET Framework reads only the deflate data, so header and checksum are checked here.
    private static byte[] Inflate(byte[] bytes, LayoutRun run)
    {
        if (!HasZlibHeader(bytes))
        {
            throw Fail.InvalidData($"Expected zlib data, which mostly starts with 78, found {Show.Bytes(bytes, 8)}.");
        }

        // Measured before it is kept, so that a bomb takes no memory.
        byte[] result = new byte[Unpack(bytes, stream => Measure(stream, run))];
        Unpack(bytes, stream => ForwardSource.Fill(stream, result));
        Accumulator adler = ChecksumAlgorithm.From("Adler32").Start();
        adler.Append(result);

        // The decoder does not say where it stopped, and padding may follow the checksum.
        if (bytes.AsSpan().LastIndexOf(adler.Finish()) < 0)
        {
            throw Fail.InvalidData("The zlib data is cut short or damaged: its checksum does not match.");
        }

        return result;
    }

    private static bool HasZlibHeader(byte[] bytes)
    {
        const int Deflate = 8;
        const int HasDictionary = 0x20;
        if (bytes.Length < ZlibHeaderSize + AdlerSize)
        {
            return false;
        }

        bool checksOut = ((bytes[0] << 8) | bytes[1]) % 31 == 0;
        return checksOut && (bytes[0] & 0x0F) == Deflate && (bytes[1] & HasDictionary) == 0;
    }

    private static int Measure(Stream stream, LayoutRun run)
    {
        const int Step = 1 << 16;
        using var scratch = new RentedBuffer(Step);
        int length = 0;
        while (stream.Read(scratch.Array, 0, Step) is > 0 and int count)
        {
            run.Job.ThrowIfCancelled();
            run.Budget.CountInflated(count);
            length += count;
        }

        return length;
    }

    private static int Unpack(byte[] bytes, Func<Stream, int> read)
    {
        var packed = new MemoryStream(bytes, ZlibHeaderSize, bytes.Length - ZlibHeaderSize);
        using var stream = new DeflateStream(packed, CompressionMode.Decompress);
        try
        {
            return read(stream);
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            throw Fail.InvalidData("The zlib data is damaged.");
        }
    }
}
