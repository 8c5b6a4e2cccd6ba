using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;
using BinaryTools.Layouts.Skimming;

namespace BinaryTools;

/// <summary>
/// The base of every record that a layout reads. Each kind gets a class of its own at run time, with a property for
/// each field.
/// </summary>
public abstract class BinaryRecord : IRecord, IKnownRecord
{
    /// <summary>Stands for the path of the file, among the slots that properties ask for.</summary>
    internal const int PathSlot = -1;

    // A long list has a great many records, so one that is still only bytes is kept small: its origin is then the
    // PackedRecords or the SkimmedBlock that has those bytes at the offset. For any other it is its RecordSite.
    private object _origin = null!;
    private int _offset;
    private int _index;
    private object?[]? _slots;

    protected BinaryRecord() { }

    bool IRecord.HasOwnSummary => RecordType.Summary is not null;

    RecordType IKnownRecord.RecordType => RecordType;

    Endian IKnownRecord.Order => Order;

    IKnownRecord? IKnownRecord.Parent => Parent;

    IKnownRecord? IKnownRecord.Root => Root;

    IKnownRecord IKnownRecord.Outermost => (Site.Holder as IKnownRecord)?.Outermost ?? this;

    IStream IKnownRecord.Stream => Stream;

    internal RecordType RecordType { get; private set; } = null!;

    /// <summary>A value for each field; null while it has not been read.</summary>
    internal object?[] Slots => _slots ?? Unpack();

    internal RecordSite Site => _origin as RecordSite ?? (_origin as PackedRecords)?.Site ?? Wake();

    /// <summary>Whether it has only been skimmed, and nothing has looked into it.</summary>
    internal bool IsUnread => _origin is SkimmedBlock;

    internal PlaceTable? Placements => Site.Placements;

    internal LayoutStream Stream => Site.Stream;

    internal LayoutRun Run => Stream.Run;

    internal BinaryRecord? Parent => Site.Parent;

    internal BinaryRecord? Root => Site.Holder is null ? this : Site.Root;

    internal Endian Order => Site.Order;

    public override string ToString() => ValueText.Of(this);

    string IRecord.Summary(int depth) => RecordText.Summary(this, depth);

    object? IKnownRecord.Peek(Field field) => Slots[field.Slot];

    /// <summary>A record with nothing read yet.</summary>
    /// <param name="index">Its index in the holder's field, or -1.</param>
    internal static BinaryRecord Create(
        RecordType type,
        LayoutStream stream,
        BinaryRecord? holder,
        Field? field,
        long index,
        bool isRevisit = false
    )
    {
        long start = stream.Reader.Position.Byte;
        var site = new RecordSite(stream)
        {
            Holder = holder,
            Field = field,
            Index = index,
            Start = start,
            Order = holder?.Order ?? stream.Run.Options.Endian,
            Placements = stream.Run.Tracks ? new PlaceTable(type, stream, start) : null,
        };
        BinaryRecord record = Empty(type, site, isRevisit);
        record._slots = new object?[type.Fields.Count];
        if (holder is not null)
        {
            // A type from another file starts a tree of its own.
            site.Parent = holder.RecordType.Top == type.Top ? holder : null;
            site.Root = record.RootUnder(holder);
        }

        return record;
    }

    internal static BinaryRecord Packed(RecordType type, PackedRecords packed, int offset)
    {
        BinaryRecord record = Empty(type, packed);
        record._offset = offset;
        return record;
    }

    internal static BinaryRecord Unread(RecordType type, SkimmedBlock block, int offset, int index)
    {
        BinaryRecord record = Empty(type, block);
        record._offset = offset;
        record._index = index;
        return record;
    }

    /// <summary>Reads a skimmed element in full, and leaves it as small as it is. The caller holds the run.</summary>
    internal BinaryRecord ReadCopy() => _origin is SkimmedBlock block ? block.Read(_offset, _index) : this;

    /// <summary>A field's value, which is read now if it has to be. The caller holds the run.</summary>
    internal object? Get(Field field)
    {
        object? slot = SlotOf(field)
            ?? throw Fail.InvalidData(
                $"An expression needs {PathOf(field, -1, shorten: true)}, which has not been read."
            );
        return Deferred.Resolve(slot);
    }

    /// <summary>What stands in a slot, once an instance or a fact has been read. The caller holds the run.</summary>
    internal object? SlotOf(Field field)
    {
        if (Slots[field.Slot] is null && field.Kind == FieldKind.Instance)
        {
            RecordReader.ReadInstance(this, field);
        }
        else if (Slots[field.Slot] is null && field.Kind == FieldKind.Fact)
        {
            Slots[field.Slot] = FactReader.Read(this, field);
        }

        return Slots[field.Slot];
    }

    /// <param name="shorten">Leaves out the middle of a very deep path.</param>
    internal string PathOf(Field field, long index, bool shorten = false)
    {
        const int Ends = 8;
        List<string> steps = [Step(field, index)];
        for (RecordSite site = Site; site.Holder is not null; site = site.Holder.Site)
        {
            steps.Add(Step(site.Field!, site.Index));
        }

        steps.Reverse();
        if (shorten && steps.Count > 3 * Ends)
        {
            steps = [.. steps.Take(Ends), "(...)", .. steps.Skip(steps.Count - Ends)];
        }

        return string.Join(".", steps);
    }

    /// <summary>For the generated properties.</summary>
    protected object? GetSlot(int slot)
    {
        if (slot == PathSlot)
        {
            return Run.Path;
        }

        if (_slots is null && _origin is PackedRecords packed)
        {
            return packed.Decode(_offset, slot);
        }

        return Slots[slot] is { } value and not Deferred ? value : GetLate(RecordType.Fields[slot]);
    }

    private static string Step(Field field, long index) => index < 0 ? field.Name : $"{field.Name}[{index}]";

    private static BinaryRecord Empty(RecordType type, object origin, bool isRevisit = false)
    {
        var record = Unsafe.As<BinaryRecord>(RecordClasses.FactoryOf(type, isRevisit)());
        record.RecordType = type;
        record._origin = origin;
        return record;
    }

    private BinaryRecord? RootUnder(BinaryRecord holder)
    {
        BinaryRecord? root = holder.Root;
        if (root?.RecordType == RecordType.Top)
        {
            return root;
        }

        return RecordType.Outer is null ? this : null;
    }

    private object?[] Unpack()
    {
        if (_origin is PackedRecords packed)
        {
            return _slots = packed.DecodeAll(_offset);
        }

        Wake();
        return _slots!;
    }

    private RecordSite Wake() => _origin is SkimmedBlock block ? block.Run.Later(WakeOnce) : (RecordSite)_origin;

    // Another thread may have come first.
    private RecordSite WakeOnce()
    {
        if (_origin is SkimmedBlock block)
        {
            BinaryRecord full = block.Read(_offset, _index);
            _slots = full._slots;
            Volatile.Write(ref _origin, full._origin);
        }

        return (RecordSite)_origin;
    }

    private object? GetLate(Field field)
    {
        object? value = Run.Later(() => Get(field));
        return value is LayoutStream ? null : value;
    }
}
