using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;
using BinaryTools.Layouts.Writing;
using BinaryTools.Values;

namespace BinaryTools.Layouts.Deriving;

/// <summary>
/// Makes the sizes, counts, padding, twins and pointers of a record follow the fields that change their size.
/// </summary>
internal sealed class Resizer(BinaryRecord root, ValueOptions options) : Solver
{
    private readonly List<Key> _order = [];
    private readonly Dictionary<Key, FieldChange> _changes = [];
    private readonly Dictionary<Key, long> _growth = [];

    public List<FieldChange> Changes => _order.ConvertAll(key => _changes[key]);

    /// <param name="twins">Copies that are to follow their originals.</param>
    public void Resize(List<FieldChange> wanted, IEnumerable<DerivedTwin> twins)
    {
        ILookup<ByteRange, DerivedTwin> byOriginal = twins.ToLookup(twin => twin.Original);
        wanted.ForEach(Keep);
        foreach (FieldChange change in wanted.Where(one => one.Growth != 0))
        {
            Grow(change.Field, change.Growth);
            foreach (FieldReference copy in byOriginal[change.Old].Select(twin => twin.Field).OfType<FieldReference>())
            {
                Derive(copy, BitsAt(copy.Placement!.Start, change.Bits.Bytes), change.Value);
            }
        }

        bool declaresCounts = root.Run.Layout.AllTypes.Exists(type =>
            type.Fields.Exists(field => field.Counts is not null)
        );
        var shifts = new Shifts(_changes.Values);
        foreach (FieldReference field in new FieldWalk(root).All().Where(one => one.Placement?.Range is not null))
        {
            if (declaresCounts)
            {
                Recount(field, shifts);
            }
            else
            {
                Repoint(field, shifts);
            }
        }
    }

    protected override bool IsOpen(BinaryRecord record, Field field)
    {
        bool isUsers = _changes.TryGetValue(new(record, field, ""), out FieldChange? change) && !change.IsDerived;
        return !isUsers && field.Content is not null && record.Placements?[field.Slot]?.Range is not null;
    }

    protected override Node[] Branches(ChoiceNode choice, in Frame frame) => [choice.Branch(frame)];

    // The value that an expression has with the changes so far.
    protected override object? ValueOf(Node node, in Frame frame)
    {
        StackGuard.Check();
        if (FieldOf(node, frame) is var (record, field))
        {
            return ValueOf(record, field);
        }

        return node switch
        {
            BinaryNode binary => binary.Apply(ValueOf(binary.Left, frame), ValueOf(binary.Right, frame)),
            ChoiceNode choice => ValueOf(
                Operands.ToBoolean(ValueOf(choice.Test, frame)) ? choice.Then : choice.Otherwise,
                frame
            ),
            NotNode => !Operands.ToBoolean(ValueOf(node.Operands[0], frame)),
            _ => node.Evaluate(frame),
        };
    }

    private static BitWriter BitsAt(BitPosition start, ReadOnlySpan<byte> bytes)
    {
        var writer = new BitWriter(start);
        writer.WriteBytes(bytes, Endian.Little);
        return writer;
    }

    // As it was when the field was read.
    private static Frame FrameOf(FieldReference field, Placement place)
    {
        place.Stream.Reader.Position = place.Start;
        return new(field.Record, null, (field.Slot as BinaryRecord)?.Site.Index ?? 0);
    }

    private object? ValueOf(BinaryRecord record, Field field)
    {
        if (_changes.TryGetValue(new(record, field, ""), out FieldChange? change) && Operands.IsInteger(change.Value))
        {
            return change.Value;
        }

        bool isPlainFormula =
            field is { Value: not null, Condition: null } && !StreamUse.NeedsDataOrPosition(field.Value.Node);
        return isPlainFormula ? ValueOf(field.Value!.Node, new Frame(record)) : record.Get(field);
    }

    private void Keep(FieldChange change)
    {
        var key = new Key(change.Field);
        if (!_changes.TryGetValue(key, out FieldChange? earlier))
        {
            _order.Add(key);
        }
        else if (!earlier.IsDerived)
        {
            throw change.Field.Blame(
                Fail.InvalidArgument("Two edits overlap: this field is set twice. Nothing was changed.")
            );
        }

        _changes[key] = change;
    }

    private void Derive(FieldReference field, BitWriter bits, object? value)
    {
        _changes.TryGetValue(new Key(field), out FieldChange? earlier);
        if (earlier is { IsDerived: false })
        {
            return;
        }

        var change = new FieldChange(field, bits, value) { IsDerived = true };
        Keep(change);
        Grow(field, change.Growth - (earlier?.Growth ?? 0));
    }

    private void Assign(Assignment? found)
    {
        if (found is null || FieldReference.To(found.Record, found.Field) is not { } field)
        {
            return;
        }

        try
        {
            Derive(field, FieldSetter.Encode(field, found.Value, options with { Unchecked = false }), found.Value);
        }
        catch (BinaryException exception) when (exception.Field is null)
        {
            throw field.Blame(exception);
        }
    }

    private void Grow(FieldReference field, long bytes)
    {
        if (bytes == 0)
        {
            return;
        }

        StackGuard.Check();
        var key = new Key(field);
        _growth[key] = bytes + (_growth.TryGetValue(key, out long earlier) ? earlier : 0);
        long size = field.Placement!.Range!.Value.Length + _growth[key];
        Restate(field, size);
        Repad(field, size);
        if (Containers.Of(field) is { Placement.Range: not null } outer)
        {
            Grow(outer, bytes);
        }
    }

    private void Restate(FieldReference field, long bytes)
    {
        Placement place = field.Placement!;
        if (
            PadFields.IsPadding(field.Field)
            || (field.IsRepetition ? field.Field.Count : FieldEncoder.SizeOf(place.Content)) is not { } stated
        )
        {
            return;
        }

        bool countsElements = field.IsRepetition || place.Content is ValueContent { BinaryType.IsArray: true };
        object? value = _changes.TryGetValue(new Key(field), out FieldChange? change) ? change.Value : null;
        Assign(Solve(stated.Node, FrameOf(field, place), countsElements ? ValueLists.AsList(value).Count : bytes));
    }

    // Padding comes right after what it pads.
    private void Repad(FieldReference padded, long size)
    {
        BinaryRecord record = padded.Record;
        Field? next = record
            .RecordType.Fields.Skip(padded.Field.Slot + 1)
            .FirstOrDefault(later => PadFields.IsPadding(later) || record.Slots[later.Slot] != Deferred.Absent);
        if (padded.Indexes.Length > 0 || next is null || !PadFields.IsPadding(next))
        {
            return;
        }

        BitPosition end = padded.Placement!.End!.Value;
        var none = new Placement(padded.Placement.Stream, end, next.Content!) { End = end };
        FieldReference padding = FieldReference.To(record, next) ?? new(record, next, Array.Empty<byte>(), none);
        long length = next.PadsTo is { } multiple
            ? (multiple - (size % multiple)) % multiple
            : PaddingAfter(padded, next, size);
        if (length != padding.Placement!.Range!.Value.Length || _changes.ContainsKey(new Key(padding)))
        {
            Derive(padding, BitsAt(end, new byte[Limits.CheckArray(length)]), null);
        }
    }

    private long PaddingAfter(FieldReference padded, Field padding, long size)
    {
        padded.Placement!.Stream.Reader.Position = padded.Placement.Start.AddBytes(size);
        var frame = new Frame(padded.Record);
        bool isPresent = padding.Condition is null || Operands.ToBoolean(ValueOf(padding.Condition.Node, frame));
        return isPresent ? Math.Max(0, Operands.ToInt64(ValueOf(padding.Content!.Framing!.Size!.Node, frame))) : 0;
    }

    private void Recount(FieldReference field, Shifts shifts)
    {
        var frame = new Frame(field.Record);
        if (
            field.Field.Counts is not { } rule
            || !IsOpen(field.Record, field.Field)
            || rule.Condition?.Test(frame) == false
        )
        {
            return;
        }

        long count = Operands.ToInt64(field.Value);
        long start = field.Placement!.Stream.Start + Operands.ToInt64(rule.From.Evaluate(frame));
        long growth = shifts.GrowthOf(ByteRange.Of(start, Math.Max(0, count)));
        if (growth != 0)
        {
            Assign(new(field.Record, field.Field, count + growth));
        }
    }

    private void Repoint(FieldReference field, Shifts shifts)
    {
        if (
            field.Indexes.Length > 0
            || field.Field.Position is not { } position
            || StreamUse.NeedsDataOrPosition(position.Node)
        )
        {
            return;
        }

        Placement place = field.Placement!;
        long start =
            place.Range!.Value.Length == 0 ? shifts.Moved(place.Start.Byte - 1) + 1 : shifts.Moved(place.Start.Byte);
        long wanted = start - (shifts.Moved(place.Stream.Start - 1) + 1);
        var frame = new Frame(field.Record);
        if (Operands.ToInt64(ValueOf(position.Node, frame)) != wanted)
        {
            Assign(Solve(position.Node, frame, wanted));
        }
    }

    private readonly record struct Key(BinaryRecord Record, Field Field, string Indexes)
    {
        public Key(FieldReference found)
            : this(found.Record, found.Field, found.Indexes) { }
    }
}
