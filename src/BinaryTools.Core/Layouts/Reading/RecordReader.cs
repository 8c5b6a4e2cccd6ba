using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>Fills the slots of records.</summary>
internal static class RecordReader
{
    public static void Read(BinaryRecord record)
    {
        LayoutRun run = record.Run;
        run.Enter();
        try
        {
            ChooseOrder(record);
            ReadSequence(record, run);
        }
        finally
        {
            run.Leave();
        }
    }

    public static void ReadInstance(BinaryRecord record, Field field)
    {
        record.Run.Enter();
        bool isRead = false;
        try
        {
            record.Slots[field.Slot] = Deferred.InProgress;
            Fill(record, field);
            isRead = true;
        }
        finally
        {
            record.Run.Leave();
            if (!isRead)
            {
                SetAside(record, field);
            }
        }
    }

    /// <summary>Reads one value or element.</summary>
    /// <param name="value">A record is put here before it is read, so that a failure leaves what there is of it.</param>
    /// <param name="place">Gets its place in the same way, if places are kept.</param>
    public static void ReadOne(
        in Frame frame,
        Field field,
        LayoutStream stream,
        ref object? value,
        ref Placement? place
    )
    {
        long index = field.IsRepeated ? frame.Index : -1;
        long start = stream.Reader.Position.Byte;
        try
        {
            Content? content = ContentOf(field, frame);
            if (content is null)
            {
                value = null;
                place = Begin(stream, field.Content!);
                place?.End = stream.Reader.Position;
                return;
            }

            if (content.IsAligned)
            {
                stream.Reader.AlignToByte();
                start = stream.Reader.Position.Byte;
            }

            place = Begin(stream, content);
            ContentReader.Read(content, frame, field, stream, ref value);
            if (value is BinaryRecord { Site.IsComplete: false })
            {
                // The listener has stopped the reading inside it.
                return;
            }

            place?.End = stream.Reader.Position;
            (value as Deferred)?.Blame = new Blame(frame.Record, field, index, stream, start).Name;
            value = ClrValues.ToEnum(field.Enum, value);
            Validation.Require(field, value, frame);
        }
        catch (BinaryException exception) when (new Blame(frame.Record, field, index, stream, start).Name(exception))
        {
            throw;
        }
    }

    /// <summary>What a value or element is stored as here; null if no case of its switch fits.</summary>
    public static Content? ContentOf(Field field, in Frame frame) =>
        field.Content is SwitchContent choice ? choice.Switch.Choose(frame) : field.Content;

    private static Placement? Begin(LayoutStream stream, Content content) =>
        stream.Run.Tracks ? new(stream, stream.Reader.Position, content) : null;

    private static void ReadSequence(BinaryRecord record, LayoutRun run)
    {
        RecordSite site = record.Site;
        bool startsAligned = site.Stream.Reader.IsAligned;
        ReadListener? listener = site.IsWatched ? run.Listener : null;
        object?[] slots = record.Slots;
        foreach (Field field in record.RecordType.Sequence)
        {
            bool isRead = TryReadNumber(site, slots, field);
            if (!isRead)
            {
                Fill(record, field);
            }

            if (listener is not null && !Tell(listener, record, field))
            {
                return;
            }
        }

        BitPosition end = site.Stream.Reader.Position;
        bool isWholeBytes = startsAligned && (end.Bit == 0 || site.Holder?.Stream != site.Stream);
        site.Length = isWholeBytes ? end.NextWholeByte - site.Start : null;
        site.IsComplete = true;
    }

    // False leaves the field to the usual way, which also finds any fault.
    private static bool TryReadNumber(RecordSite site, object?[] slots, Field field)
    {
        if (field is not { Condition: null, Position: null, Stream: null, Number: { } number })
        {
            return false;
        }

        BitReader reader = site.Stream.Reader;
        BitPosition start = site.Placements is null ? default : reader.Position;
        bool needsAligning = number.IsAligned && !reader.IsAligned;
        if (needsAligning || !reader.TryReadBits(number.Width, number.Order ?? site.Order, out ulong bits))
        {
            return false;
        }

        slots[field.Slot] = number.Box(bits);
        site.Placements?.Set(field.Slot, start, reader.Position);
        return true;
    }

    // Says whether to read on.
    private static bool Tell(ReadListener listener, BinaryRecord record, Field field)
    {
        if (record.Run.IsStopped)
        {
            return false;
        }

        record.Site.NextSlot = field.Slot + 1;
        listener.FieldRead(record, field);
        return !record.Run.IsStopped;
    }

    private static void ChooseOrder(BinaryRecord record)
    {
        if (record.RecordType.OrderSwitch is not { } order)
        {
            return;
        }

        var frame = new Frame(record);
        if (order.Choose(frame) is not { } chosen)
        {
            string found = ValueText.Of(order.On.Evaluate(frame));
            throw Fail.InvalidData($"Expected '{order.On.Text}' to tell the byte order, found {found}.");
        }

        record.Site.Order = chosen;
    }

    // Asking for a failed instance again must fail again, so what was read of it is kept apart.
    private static void SetAside(BinaryRecord record, Field field)
    {
        object? partial = record.Slots[field.Slot];
        record.Site.Remains = record.Run.Tracks && partial != Deferred.InProgress ? partial : null;
        record.Slots[field.Slot] = null;
    }

    private static void Fill(BinaryRecord record, Field field)
    {
        var frame = new Frame(record);
        LayoutStream? stream = null;
        BitPosition? resume = null;
        try
        {
            if (field.Condition?.Test(frame) == false)
            {
                record.Slots[field.Slot] = Deferred.Absent;
                return;
            }

            if (field.Value is not null)
            {
                record.Slots[field.Slot] = Compute(field, frame);
                return;
            }

            stream = field.Stream is null
                ? record.Stream
                : Operands.As<LayoutStream>(field.Stream.Evaluate(frame), "a stream");
            if (field.Position?.Amount(frame, "position") is { } position)
            {
                resume = field.Kind == FieldKind.Instance ? stream.Reader.Position : null;
                stream.Seek(position);
            }

            ReadStored(record, field, stream);
        }
        catch (BinaryException exception)
            when (new Blame(record, field, -1, stream, stream?.Reader.Position.Byte ?? 0).Name(exception))
        {
            throw;
        }
        finally
        {
            if (resume is { } earlier)
            {
                stream!.Reader.Position = earlier;
            }
        }
    }

    private static object Compute(Field field, in Frame frame)
    {
        if (field.Value!.Evaluate(frame) is not { } value)
        {
            return Deferred.Absent;
        }

        return field.Enum?.Box(value) ?? value;
    }

    private static void ReadStored(BinaryRecord record, Field field, LayoutStream stream)
    {
        if (field.IsRepeated)
        {
            Repetition.Read(record, field, stream);
            return;
        }

        Placement? place = null;
        try
        {
            ReadOne(new Frame(record), field, stream, ref record.Slots[field.Slot], ref place);
            record.Slots[field.Slot] ??= Deferred.Absent;
        }
        finally
        {
            record.Placements?[field.Slot] = place;
        }
    }
}
