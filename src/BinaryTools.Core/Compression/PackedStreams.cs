using BinaryTools.Data;

namespace BinaryTools.Compression;

/// <summary>Compression as streams, for formats that hold compressed parts. The inner stream stays open.</summary>
internal static class PackedStreams
{
    public static Stream Bzip2Reader(Stream packed) => new Reader(new Bzip2Format().Unpack(new(packed.Read)));

    /// <summary>Decodes no further than it is read, so a stream that was flushed and never ended will do.</summary>
    public static Stream XzReader(Stream packed) => new Reader(new XzFormat().Unpack(new(packed.Read)));

    private sealed class Reader(IEnumerable<ReadOnlyMemory<byte>> pieces) : ForwardStream
    {
        private readonly IEnumerator<ReadOnlyMemory<byte>> _pieces = pieces.GetEnumerator();
        private ReadOnlyMemory<byte> _rest;

        public override int Read(byte[] buffer, int offset, int count)
        {
            while (count > 0 && _rest.IsEmpty && _pieces.MoveNext())
            {
                _rest = _pieces.Current;
            }

            int taken = Math.Min(count, _rest.Length);
            _rest.Span[..taken].CopyTo(buffer.AsSpan(offset));
            _rest = _rest[taken..];
            return taken;
        }

        protected override void Dispose(bool disposing)
        {
            _pieces.Dispose();
            base.Dispose(disposing);
        }
    }
}
