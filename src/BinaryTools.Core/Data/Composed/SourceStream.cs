namespace BinaryTools.Data.Composed;

/// <summary>Ranges of a source as one stream, for the decoders that want that.</summary>
internal sealed class SourceStream(ByteSource source, params IEnumerable<ByteRange> ranges) : ForwardStream
{
    private readonly Queue<ByteRange> _ranges = new(ranges);
    private ByteRange _rest;

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (_rest.Length == 0 && _ranges.Count > 0)
        {
            _rest = _ranges.Dequeue();
        }

        int taken = (int)Math.Min(count, _rest.Length);
        source.ReadExactly(_rest.Start, buffer.AsSpan(offset, taken));
        _rest = new(_rest.Start + taken, _rest.End);
        return taken;
    }
}
