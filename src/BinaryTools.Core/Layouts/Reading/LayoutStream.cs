using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// A window on some data with a position of its own: a layout's _io. All windows on one source share one reader.
/// </summary>
internal sealed class LayoutStream : IStream
{
    private readonly Shared _shared;
    private BitPosition _parked;

    /// <param name="isOriginal">False for the result of a process, whose offsets mean nothing in the user's data.</param>
    public LayoutStream(LayoutRun run, ByteSource source, BitPosition start, bool isOriginal)
        : this(new(run, new(source, start, run.Job), isOriginal), start, source.KnownLength ?? ByteRange.Unbounded) { }

    private LayoutStream(Shared shared, BitPosition start, long end)
    {
        _shared = shared;
        _parked = start;
        Start = start.Byte;
        End = end;
    }

    public LayoutRun Run => _shared.Run;

    public ByteSource Source => _shared.Reader.Source;

    public bool IsOriginal => _shared.IsOriginal;

    /// <summary>The window's first offset in the source.</summary>
    public long Start { get; }

    public long End { get; }

    public long Size => Math.Max(0, KnownEnd - Start);

    public long KnownEnd => End == ByteRange.Unbounded ? Source.Length : End;

    /// <summary>From the start of the window. A byte that is half read counts as read.</summary>
    public long Position => Reader.Position.NextWholeByte - Start;

    public long Remaining => Math.Max(0, Size - Position);

    public bool AtEnd => Reader.AtEnd;

    /// <summary>The reader, at this window's position. Ask again after anything else may have read.</summary>
    public BitReader Reader => _shared.User == this ? _shared.Reader : TakeOver();

    public LayoutStream Window(BitPosition start, long end) => new(_shared, start, end);

    public void Seek(long position) => Reader.Position = new BitPosition(Start).AddBytes(position);

    /// <summary>Steps over whole bytes, which must be there.</summary>
    public ByteRange Skip(long count)
    {
        BitReader reader = Reader;
        reader.AlignToByte();
        var range = ByteRange.Of(reader.Position.Byte, count);
        if (count > 0 && !Reaches(range.End))
        {
            throw Fail.EndOfData(count, KnownEnd - range.Start);
        }

        reader.Position = new(range.End);
        return range;
    }

    /// <summary>The bytes of a range of the source. The position stays.</summary>
    public byte[] Copy(ByteRange range)
    {
        Run.Budget.Spend(range.Length / 32);
        BitReader reader = Reader;
        BitPosition position = reader.Position;
        try
        {
            reader.Position = new(range.Start);
            return range.Length == 0 ? [] : reader.ReadBytes(range.Length, Endian.Little);
        }
        finally
        {
            reader.Position = position;
        }
    }

    private bool Reaches(long end) =>
        End == ByteRange.Unbounded ? Source.ReadAt(end - 1, stackalloc byte[1]) == 1 : end <= End;

    private BitReader TakeOver()
    {
        BitReader reader = _shared.Reader;
        _shared.User?._parked = reader.Position;
        _shared.User = this;
        reader.Position = _parked;
        reader.Limit = End;
        reader.Job = Run.Job;
        return reader;
    }

    private sealed class Shared(LayoutRun run, BitReader reader, bool isOriginal)
    {
        public LayoutRun Run => run;

        public BitReader Reader => reader;

        public bool IsOriginal => isOriginal;

        /// <summary>The window whose position the reader has.</summary>
        public LayoutStream? User { get; set; }
    }
}
