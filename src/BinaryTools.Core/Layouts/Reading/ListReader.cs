using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>Reads the elements of one repeated field, one by one.</summary>
internal sealed class ListReader
{
    private const int MostKeptWhileForgetting = 1 << 10;
    private const int MostReservedAtOnce = 1 << 20;

    private readonly LayoutStream _stream;
    private readonly long? _count;
    private readonly BitPosition _start;
    private SkimmedList? _skimmed;
    private bool _mustKeep;
    private bool _isOnlyMeasuring;

    /// <param name="count">Null if the data or repeat-until ends the list.</param>
    /// <param name="placements">Gets the place of each element, if places are kept.</param>
    public ListReader(BinaryRecord record, Field field, LayoutStream stream, long? count, List<Placement>? placements)
    {
        Record = record;
        Field = field;
        Placements = placements;
        _stream = stream;
        _count = count;
        _start = stream.Reader.Position;
    }

    public BinaryRecord Record { get; }

    public Field Field { get; }

    /// <summary>The elements that are not forgotten. After a failure, the last may be a part of a record.</summary>
    public List<object?> Items { get; } = [];

    public List<Placement>? Placements { get; }

    /// <summary>How many elements came before <see cref="Items"/>.</summary>
    public long Dropped { get; private set; }

    public long Count => Dropped + Items.Count;

    /// <summary>
    /// What follows the star of a field path. Set before the second element, it is worked out while skimming.
    /// </summary>
    public Node? Probe { get; set; }

    private LayoutRun Run => _stream.Run;

    // What an instance reads afterwards is not stopped.
    private bool IsStopped =>
        Run.IsStopped && Run.Listener is not null && Record.Site.IsWatched && Field.Kind == FieldKind.Sequence;

    /// <summary>Reads an element again. The stream's position stays.</summary>
    public static object? ReadAgain(
        BinaryRecord record,
        Field field,
        long index,
        LayoutStream stream,
        BitPosition start
    )
    {
        BitPosition resume = stream.Reader.Position;
        try
        {
            stream.Reader.Position = start;
            object? item = null;
            Placement? place = null;
            RecordReader.ReadOne(new Frame(record, null, index), field, stream, ref item, ref place);
            return item;
        }
        finally
        {
            stream.Reader.Position = resume;
        }
    }

    public void Read()
    {
        // In its slot from the start, since an element may ask for those before it.
        Record.Slots[Field.Slot] = Items;
        ReadListener? listener = Record.Site.IsWatched && Field.Kind == FieldKind.Sequence ? Run.Listener : null;
        bool isLast = false;
        while (!isLast && !IsStopped && HasAnother())
        {
            isLast = TrySkim() ?? ReadElement();
            listener?.ElementRead(this);
            if (_isOnlyMeasuring)
            {
                Forget();
            }
        }

        _skimmed?.Finish();
        if (!IsStopped)
        {
            Record.Slots[Field.Slot] = Dropped == 0 ? Finished() : new Deferred(RecallAll);
        }
    }

    /// <summary>
    /// Lets go of the elements so far, once there have been many. Should anything ask for the list, they are read
    /// again, and kept from then on.
    /// </summary>
    public void Forget()
    {
        if (_mustKeep || Count < MostKeptWhileForgetting)
        {
            return;
        }

        if (Dropped == 0)
        {
            Record.Slots[Field.Slot] = new Deferred(Recall);
        }

        Dropped = Count;
        Items.Clear();
        Placements?.Clear();
    }

    /// <summary>The value of the probe for the last element; false if that was read in full.</summary>
    public bool TryProbeLast(out object? value)
    {
        value = _skimmed?.Probed;
        return Probe is not null && Items[^1] is BinaryRecord { IsUnread: true };
    }

    /// <summary>Where the list will end. It is read once more for that, unless the layout tells.</summary>
    public BitPosition ForeseeEnd()
    {
        if (Field.RepeatsToEnd && _stream.End != ByteRange.Unbounded)
        {
            return new(_stream.End);
        }

        return _count * Field.Content!.FixedBits is { } bits
            ? _start.AddBits(bits)
            : Aside(_count, null, isOnlyMeasuring: true).End;
    }

    /// <summary>The whole list, read once more, wherever this reader has come to.</summary>
    public object? ReadAnother() => Deferred.Resolve(Aside(_count, null).Reader.Finished());

    private bool HasAnother()
    {
        if (_count is not null)
        {
            return Count < _count;
        }

        long filling = Run.Layout.IsInline ? Field.Content!.FewestBits : 1;
        return !Field.RepeatsToEnd || _stream.Reader.HasRoomFor(filling);
    }

    // Says whether the element is the last; null if it has to be read in full.
    private bool? TrySkim()
    {
        // A listener sets the probe on hearing of the first element.
        if (!Run.Skims(Count) || Count == 0)
        {
            return null;
        }

        _skimmed ??= StartSkimming();
        BitPosition start = _stream.Reader.Position;
        if (_skimmed.TryNext(Count, out bool isLast) is not { } element)
        {
            return null;
        }

        Placements?.Add(PlaceOfSkimmed(start));
        Items.Add(element);
        return isLast;
    }

    private SkimmedList StartSkimming()
    {
        // Growing by doubling would leave garbage as large as the list. The data has room for a count that is trusted.
        bool keepsAll = Run.Listener is null && !_isOnlyMeasuring;
        if (keepsAll && _count is > 0 and <= MostReservedAtOnce && _count <= _stream.Reader.KnownRemaining)
        {
            Items.Capacity = (int)Math.Max(Items.Capacity, _count.Value);
        }

        return new(Record, Field, _stream, Probe);
    }

    private Placement PlaceOfSkimmed(BitPosition start)
    {
        BitPosition end = _stream.Reader.Position;
        _stream.Reader.Position = start;
        Content content = RecordReader.ContentOf(Field, new Frame(Record, null, Count))!;
        _stream.Reader.Position = end;
        return new(_stream, start, content) { End = end };
    }

    // Says whether the element is the last.
    private bool ReadElement()
    {
        var frame = new Frame(Record, null, Count);
        BitPosition start = _stream.Reader.Position;
        object? item = null;
        Placement? place = null;
        bool isRead = false;
        try
        {
            RecordReader.ReadOne(frame, Field, _stream, ref item, ref place);
            isRead = true;
        }
        finally
        {
            if (isRead || item is BinaryRecord)
            {
                Items.Add(item);
                Placements?.Add(place!);
            }
        }

        Run.Budget.Spend(1);
        Run.Job.ThrowIfCancelled();
        if (item is not BinaryRecord && _stream.Reader.Position.IsAt(start))
        {
            Run.Budget.CountEmpty();
        }

        return Field.Until?.Test(frame with { Current = item }) == true;
    }

    private object Finished()
    {
        Type element = ClrValues.ElementTypeOf(Field);
        if (!Items.Exists(item => item is Deferred))
        {
            return ClrValues.ToArray(element, Items);
        }

        return new Deferred(() => ClrValues.ToArray(element, Items.ConvertAll(Deferred.Resolve))) { Items = Items };
    }

    private List<object?> Recall()
    {
        List<Placement>? places = Placements is null ? null : [];
        Items.InsertRange(0, Aside(Dropped, places).Reader.Items);
        Placements?.InsertRange(0, places!);
        Dropped = 0;
        _mustKeep = true;
        Record.Slots[Field.Slot] = Items;
        return Items;
    }

    private object? RecallAll()
    {
        Recall();
        Record.Slots[Field.Slot] = Finished();
        return Deferred.Resolve(Record.Slots[Field.Slot]);
    }

    // Reads from the list's start with another reader, which nobody hears of, and leaves everything as it was.
    private (ListReader Reader, BitPosition End) Aside(
        long? count,
        List<Placement>? placements,
        bool isOnlyMeasuring = false
    )
    {
        BitPosition position = _stream.Reader.Position;
        object? slot = Record.Slots[Field.Slot];
        ReadListener? listener = Run.Listener;
        try
        {
            Run.Listener = null;
            _stream.Reader.Position = _start;
            var again = new ListReader(Record, Field, _stream, count, placements)
            {
                _isOnlyMeasuring = isOnlyMeasuring,
            };
            again.Read();
            return (again, _stream.Reader.Position);
        }
        finally
        {
            _stream.Reader.Position = position;
            Record.Slots[Field.Slot] = slot;
            Run.Listener = listener;
        }
    }
}
