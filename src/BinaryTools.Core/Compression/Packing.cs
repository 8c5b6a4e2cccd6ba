using BinaryTools.Data;
using BinaryTools.Messages;

namespace BinaryTools.Compression;

/// <summary>Compresses or expands a range of a source, in flat memory.</summary>
internal sealed class Packing(ByteSource source, ByteRange range, Job job)
{
    private const int StepSize = 1 << 20;

    private long _offset = range.Start;

    /// <param name="format">Null to go by the signature.</param>
    public ExpandedData Expand(PackedFormat? format, long maxSize, WritableSource target)
    {
        using var input = new PackedInput(ReadSome);
        using var output = new BufferedStream(new Appender(target), StepSize);
        try
        {
            format ??= PackedFormat.Detect(input);
            long size = 0;
            foreach (ReadOnlyMemory<byte> piece in format.Unpack(input))
            {
                job.ThrowIfCancelled();
                size += piece.Length;
                if (size > maxSize)
                {
                    throw Fail.LimitExceeded(
                        $"The data expands to more than {Show.Count(maxSize, "byte")}. "
                            + "Raise -MaxSize, or leave it out and use -Destination."
                    );
                }

                output.Write(piece.Span);
            }

            return new(format.Name, range.Start, input.Used, source.Path);
        }
        catch (BinaryException failure) when (failure.Offset is null)
        {
            throw failure.At(range.Start);
        }
    }

    public void Compress(PackedFormat format, PackingLevel level, WritableSource target)
    {
        using var output = new Appender(target);
        using var buffered = new BufferedStream(output, StepSize);
        format.Pack(Pieces(), buffered, level);
    }

    private IEnumerable<ReadOnlyMemory<byte>> Pieces()
    {
        byte[] buffer = new byte[Math.Min(StepSize, range.Length)];
        while (Read(buffer, buffer.Length) is > 0 and int count)
        {
            yield return buffer.AsMemory(0, count);
        }
    }

    private int ReadSome(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count), 1);

    private int Read(Span<byte> buffer, int atLeast)
    {
        job.Report(_offset - range.Start, range.KnownLength);
        int wanted = (int)Math.Min(buffer.Length, range.End - _offset);
        if (wanted == 0)
        {
            return 0;
        }

        int count = source.ReadArrived(_offset, buffer[..wanted], Math.Min(atLeast, wanted));
        if (count == 0 && source.CanSeek && range.KnownLength is not null)
        {
            throw source.Shrank(_offset);
        }

        _offset += count;
        return count;
    }

    private sealed class Appender(WritableSource target) : ForwardStream
    {
        private long _length;

        public override bool CanWrite => true;

        public override void Write(byte[] buffer, int offset, int count)
        {
            target.WriteAt(_length, buffer.AsSpan(offset, count));
            _length += count;
        }
    }
}
