using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using BinaryTools.Checksums;
using BinaryTools.Data;

namespace BinaryTools.Compression;

/// <summary>
/// Writes one stream of Bzip2. The managed libraries randomise a block that is slow to sort, such as one of zeros. That
/// form is long obsolete: it is many times larger, and some decoders, BusyBox's for one, refuse it.
/// </summary>
internal sealed class Bzip2Writer : ForwardStream
{
    private const long BlockMark = 0x314159265359;
    private const long EndMark = 0x177245385090;
    private const int MarkBits = 48;
    private const int BytesForEachLevel = 100_000;

    // Four equal bytes are followed by the count of any more.
    private const int CountedRun = 4;
    private const int LongestRun = 255;

    private static readonly ChecksumAlgorithm Crc = ChecksumAlgorithm.From("CRC-32/BZIP2");

    private readonly BitSink _output;
    private readonly byte[] _block;
    private Accumulator _blockCrc = Crc.Start();
    private uint _streamCrc;
    private int _length;
    private byte _runValue;
    private int _runLength;

    /// <param name="level">From 1 to 9.</param>
    public Bzip2Writer(Stream packed, int level)
    {
        _output = new BitSink(packed);
        _block = new byte[level * BytesForEachLevel];
        Array.ForEach(['B', 'Z', 'h', (char)('0' + level)], letter => _output.Write(letter, 8));
    }

    public override bool CanWrite => true;

    [MethodImpl(Hot.Loop)]
    public override void Write(byte[] buffer, int offset, int count)
    {
        // Old decoders allow a block a little less than its level says.
        const int Margin = 32;
        int checkedUpTo = offset;
        for (int at = offset; at < offset + count; at++)
        {
            if (buffer[at] != _runValue || _runLength == LongestRun)
            {
                EndRun();
                _runValue = buffer[at];
            }

            if (_length > _block.Length - Margin)
            {
                _blockCrc.Append(buffer.AsSpan(checkedUpTo, at - checkedUpTo));
                checkedUpTo = at;
                EndBlock();
            }

            _runLength++;
        }

        _blockCrc.Append(buffer.AsSpan(checkedUpTo, offset + count - checkedUpTo));
    }

    /// <summary>Ends the stream.</summary>
    public void Finish()
    {
        EndRun();
        if (_length > 0)
        {
            EndBlock();
        }

        _output.Write(EndMark, MarkBits);
        _output.Write(_streamCrc, 32);
        _output.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndRun()
    {
        for (int i = 0; i < Math.Min(_runLength, CountedRun); i++)
        {
            _block[_length++] = _runValue;
        }

        if (_runLength >= CountedRun)
        {
            _block[_length++] = (byte)(_runLength - CountedRun);
        }

        _runLength = 0;
    }

    private void EndBlock()
    {
        uint crc = BinaryPrimitives.ReadUInt32BigEndian(_blockCrc.Finish());
        _streamCrc = ((_streamCrc << 1) | (_streamCrc >> 31)) ^ crc;
        _output.Write(BlockMark, MarkBits);
        _output.Write(crc, 32);
        Bzip2Block.Write(_block.AsSpan(0, _length), _output);
        _blockCrc = Crc.Start();
        _length = 0;
    }
}
