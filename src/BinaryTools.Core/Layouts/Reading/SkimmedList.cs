using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Skimming;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// Skims the elements of a long list, and keeps their bytes in place of their fields. Each becomes a record that is
/// read in full from those bytes when something first looks into it.
/// </summary>
/// <param name="probe">What follows the star of a field path, if that is to be worked out for each element.</param>
internal sealed class SkimmedList(BinaryRecord holder, Field field, LayoutStream stream, Node? probe)
{
    private const int LongestPause = 1 << 16;

    private ListSkim? _skim;
    private SkimmedBlock? _block;

    // Each failure in a row doubles the number of elements that are left to the full reading.
    private int _pause;
    private long _resumeAt = CanBeSkimmed(holder, field, stream) ? 0 : long.MaxValue;

    /// <summary>The value of the probe for the element that was skimmed last.</summary>
    public object? Probed { get; private set; }

    /// <summary>Moves past the next element; null if it has to be read in full.</summary>
    public BinaryRecord? TryNext(long index, out bool isLast)
    {
        isLast = false;
        BitPosition position = stream.Reader.Position;
        if (index < _resumeAt || index > int.MaxValue || position.Bit != 0)
        {
            return null;
        }

        LayoutRun run = stream.Run;
        _skim ??= new ListSkim(LayoutPlan.Of(run.Layout, probe), holder, field, stream, run.Options.Encoding);
        SkimmedBlock block = BlockAt(position.Byte);
        var inBlock = new ByteRange(stream.Start - block.Start, stream.End - block.Start);
        int offset = (int)(position.Byte - block.Start);
        if (_skim.TrySkim(block.Bytes, inBlock, new(offset, block.Length), index) is not { } element)
        {
            Pause(index);
            return null;
        }

        _pause /= 2;
        isLast = element.IsLast;
        Probed = element.Probed;
        block.Used = element.End;
        run.Budget.Spend(element.Work);
        stream.Reader.Position = new(block.Start + element.End);
        return BinaryRecord.Unread(element.Type, block, offset, (int)index);
    }

    /// <summary>Lets go of the bytes that were read ahead.</summary>
    public void Finish() => _block?.Trim();

    // An instance that repeat-until asks of an element would be worked out again later, when a stream stands elsewhere.
    private static bool CanBeSkimmed(BinaryRecord holder, Field field, LayoutStream stream)
    {
        if (stream.End == ByteRange.Unbounded || !stream.Source.CanSeek || !field.Content!.RecordTypes.Any())
        {
            return false;
        }

        var needs = new Needs(holder.Run.Layout);
        foreach (Node member in field.Until is null ? [] : Expression.Parts(field.Until.Node).Where(IsOfElement))
        {
            needs.Add(member);
        }

        return !needs.DependsOnTime;
    }

    private static bool IsOfElement(Node node) =>
        node is MemberNode && Expression.Parts(node).Any(part => part.Kind == NodeKind.Current);

    private void Pause(long index)
    {
        _pause = Math.Min(LongestPause, (2 * _pause) + 1);
        _resumeAt = index + _pause;
        _block?.Trim();
        _block = null;
    }

    private SkimmedBlock BlockAt(long offset)
    {
        long needed = Math.Min(stream.End, offset + ListSkim.LargestElement);
        if (_block is null || needed > _block.Start + _block.Length)
        {
            stream.Run.Report();
            int size = Math.Min(SkimmedBlock.LargestSize, 4 * (_block?.Length ?? ListSkim.LargestElement / 2));
            _block?.Trim();
            _block = new SkimmedBlock(holder, field, stream, new(offset, Math.Min(stream.End, offset + size)));
        }

        return _block;
    }
}
