using System.Runtime.CompilerServices;
using System.Text;
using BinaryTools.Data;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Skimming;

/// <summary>An element that is known to be sound, and that nothing has been made of.</summary>
/// <param name="End">An index in its block.</param>
/// <param name="Work">The records, elements and instances in it.</param>
/// <param name="Probed">The value of the probe, if there is one.</param>
internal readonly record struct SkimmedElement(RecordType Type, int End, bool IsLast, int Work, object? Probed);

/// <summary>
/// Checks the elements of one list with compiled code, and finds where each ends. It only ever says yes or gives up, so
/// values and errors have one definition: that of the full reading.
/// </summary>
internal sealed class ListSkim
{
    /// <summary>A block must have this many bytes after its limit.</summary>
    public const int Slack = 8;

    /// <summary>Larger elements are read in full, which leaves their large byte fields in the file.</summary>
    public const int LargestElement = 8 << 10;

    private const int MostDepth = 64;

    private readonly Dictionary<IKnownRecord, Sketch> _outside = [];
    private readonly SkimWindow _window = new();
    private readonly Reused<SkimWindow> _windows = new(() => new());
    private readonly Reused<List<Cell>> _lists = new(() => []);
    private readonly Reused<Sketch> _sketches;
    private readonly LayoutPlan _plan;
    private readonly IStream _stream;
    private readonly ElementCode _code;
    private readonly Sketch _holder;
    private readonly Sketch _root;
    private int _depth;
    private int _work;

    /// <param name="stream">The stream that the list is in.</param>
    public ListSkim(LayoutPlan plan, IKnownRecord holder, Field list, IStream stream, Encoding encoding)
    {
        _plan = plan;
        _sketches = new(() => new Sketch(this));
        _stream = stream;
        _code = _plan.For(holder.RecordType, list);
        _holder = SketchOf(holder)!;
        _root = SketchOf(holder.Outermost)!;
        Encoding = encoding;
    }

    /// <summary>For the text of an inline layout that names none.</summary>
    public Encoding Encoding { get; }

    /// <summary>Null if only a full reading can tell.</summary>
    /// <param name="stream">The range of the list's stream, counted from the block's start.</param>
    /// <param name="bytes">Those from the element's start to the last that the block has.</param>
    public SkimmedElement? TrySkim(byte[] block, ByteRange stream, ByteRange bytes, long index)
    {
        int start = (int)bytes.Start;
        _window.MoveTo(block, stream, start, (int)Math.Min(bytes.End, start + LargestElement));
        _depth = 0;
        _work = 0;
        _sketches.ReturnAll();
        _windows.ReturnAll();
        _lists.ReturnAll();
        try
        {
            (Sketch element, bool isLast) = _code(_holder, _window, index);
            object? probed = _plan.Probe?.Invoke(_root, Cell.OfObject(element)).AsValue();
            int end = _window.Mark / 8;
            bool isOrdinary = _window.Mark % 8 == 0 && end > start && _work <= Limits.WorkPerByte * (end - start + 1);
            return isOrdinary ? new SkimmedElement(element.Plan.Type, end, isLast, _work, probed) : null;
        }
        catch (Exception failure) when (failure is SkimFailedException or ArithmeticException or BinaryException)
        {
            return null;
        }
    }

    [MethodImpl(Hot.Loop)]
    public Sketch NewSketch(TypePlan plan, SkimWindow window, Sketch holder)
    {
        Sketch sketch = _sketches.Take();
        sketch.Begin(plan, window, holder);
        return sketch;
    }

    [MethodImpl(Hot.Loop)]
    public SkimWindow NewWindow(SkimWindow outer, ByteRange range)
    {
        SkimWindow inner = _windows.Take();
        inner.MoveInto(outer, range);
        return inner;
    }

    public List<Cell> NewList()
    {
        List<Cell> list = _lists.Take();
        list.Clear();
        return list;
    }

    /// <summary>
    /// Counts a record, an element or an instance, so that a layout which never ends is left to the full reading's
    /// limits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count()
    {
        _work++;
        if (_work > Limits.WorkPerByte * LargestElement)
        {
            SkimFailedException.Throw<bool>();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        Count();
        _depth++;
        if (_depth > MostDepth)
        {
            SkimFailedException.Throw<bool>();
        }
    }

    public void Leave() => _depth--;

    /// <summary>
    /// A value from outside the elements. A list that is still being read is no array yet, and is refused.
    /// </summary>
    public Cell Import(object? value) =>
        value is IKnownRecord record ? Cell.OfObject(SketchOf(record)) : Cell.From(value);

    public Sketch? SketchOf(IKnownRecord? record)
    {
        if (record is null)
        {
            return null;
        }

        if (!_outside.TryGetValue(record, out Sketch? sketch))
        {
            SkimWindow window = record.Stream == _stream ? _window : SkimWindow.Outside(record.Stream.Size);
            sketch = new Sketch(_plan.For(record.RecordType), window, this, record);
            _outside.Add(record, sketch);
        }

        return sketch;
    }
}
