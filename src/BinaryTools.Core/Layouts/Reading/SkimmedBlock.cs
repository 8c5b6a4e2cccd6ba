using BinaryTools.Data;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Skimming;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// The bytes of some neighbouring elements that have been skimmed, and what it takes to read one of them in full.
/// </summary>
internal sealed class SkimmedBlock
{
    /// <summary>Large enough for the collector to leave it where it is.</summary>
    public const int LargestSize = 256 << 10;

    private readonly BinaryRecord _holder;
    private readonly Field _field;
    private readonly LayoutStream _stream;

    public SkimmedBlock(BinaryRecord holder, Field field, LayoutStream stream, ByteRange range)
    {
        _holder = holder;
        _field = field;
        _stream = stream;
        Start = range.Start;
        Length = (int)Math.Max(0, range.Length);
        Bytes = GC.AllocateUninitializedArray<byte>(Length + ListSkim.Slack);
        stream.Source.ReadExactly(Start, Bytes.AsSpan(0, Length));
    }

    public long Start { get; }

    public byte[] Bytes { get; private set; }

    public int Length { get; private set; }

    /// <summary>Where the last element ends.</summary>
    public int Used { get; set; }

    public LayoutRun Run => _stream.Run;

    /// <summary>
    /// Gives up what lies well past the last element, if that is much. A look at the next byte must still work.
    /// </summary>
    public void Trim()
    {
        if (Used < Length / 2)
        {
            Length = Math.Min(Length, Used + ListSkim.Slack);
            Bytes = Bytes.AsSpan(0, Length).ToArray();
        }
    }

    /// <summary>Reads an element in full. The caller holds the run.</summary>
    public BinaryRecord Read(int offset, int index)
    {
        _stream.Reader.Borrow(Bytes, Start, Length);
        bool couldSkim = Run.MaySkim;
        try
        {
            Run.MaySkim = false;
            return (BinaryRecord)ListReader.ReadAgain(_holder, _field, index, _stream, new(Start + offset))!;
        }
        finally
        {
            Run.MaySkim = couldSkim;
            _stream.Reader.Invalidate();
        }
    }
}
