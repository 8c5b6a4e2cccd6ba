using BinaryTools.Compression;
using BinaryTools.Data;
using BinaryTools.Data.Composed;

namespace BinaryTools.Patches.Vcdiff;

/// <summary>
/// Reads one kind of section. xdelta3 packs all sections of a kind into one xz stream, which it flushes after each
/// window and never ends. So going back to an earlier window means unpacking from the start.
/// </summary>
internal sealed class SectionReader(ByteSource patch, List<Window> windows, int kind)
{
    private const int Step = 1 << 16;

    private Stream? _unpacked;
    private int _nextWindow;

    public ReadOnlySpan<byte> Read(int window, Job job)
    {
        Section section = windows[window].Sections[kind];
        if (!section.IsPacked)
        {
            return patch.View(section.Stored, job).Span;
        }

        Stream stream = _unpacked is not null && window >= _nextWindow ? _unpacked : Restart();

        // A stream that fails halfway is not used again.
        _unpacked = null;
        var bytes = new MemorySource();
        for (; _nextWindow <= window; _nextWindow++)
        {
            Section next = windows[_nextWindow].Sections[kind];
            Unpack(stream, next.IsPacked ? next.Length : 0, bytes, job);
        }

        _unpacked = stream;
        return bytes.Bytes;
    }

    private Stream Restart()
    {
        _unpacked?.Dispose();
        _nextWindow = 0;
        IEnumerable<ByteRange> pieces = windows
            .Select(window => window.Sections[kind])
            .Where(section => section.IsPacked)
            .Select(section => section.Stored);
        return PackedStreams.XzReader(new BufferedStream(new SourceStream(patch, pieces)));
    }

    /// <summary>Memory grows with what the stream gives, not with what the patch declares.</summary>
    private static void Unpack(Stream stream, int length, MemorySource bytes, Job job)
    {
        bytes.SetLength(0);
        byte[] step = new byte[Math.Min(Step, length)];
        while (bytes.Length < length)
        {
            job.ThrowIfCancelled();
            int read = stream.Read(step, 0, (int)Math.Min(step.Length, length - bytes.Length));
            if (read == 0)
            {
                throw VcdiffFormat.Damaged("a compressed section is shorter than it says");
            }

            bytes.Append(step.AsSpan(0, read));
        }
    }
}
