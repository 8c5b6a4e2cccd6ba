using System.Collections;
using System.Runtime.CompilerServices;
using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>
/// Outlines skimmed elements. It visits what a <see cref="FieldWalk"/> would, but keeps nothing of the fields, and
/// gives up on anything unusual.
/// </summary>
internal sealed class Outliner
{
    private const int MostDepth = 64;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const long EndOfRecord = -1;

    private readonly List<FieldRun> _runs = [];
    private ulong _shape;

    // Where the last run ends, if more values may join it.
    private BitPosition? _openEnd;

    /// <summary>False for a list whose elements may lead back to themselves, or into processed data.</summary>
    public static bool Suits(Field list) =>
        !TypeGraph
            .TypesIn(list)
            .SelectMany(TypeGraph.Below)
            .Any(type => TypeGraph.HasPointerLoop(type) || type.Fields.Exists(HoldsProcessedRecord));

    /// <summary>Null if only a walk can tell. The caller holds the run.</summary>
    public Outline? Of(BinaryRecord element)
    {
        _runs.Clear();
        _shape = 0;
        _openEnd = null;
        try
        {
            return TryRecord(element.ReadCopy(), 0) ? new(element, _shape, [.. _runs]) : null;
        }
        catch (BinaryException failure) when (!ComparedData.ConcernsAllFields(failure))
        {
            return null;
        }
    }

    private static bool HoldsProcessedRecord(Field field) =>
        field.Content?.Cases.Any(content => content is RecordContent { Framing.Process: not null }) == true;

    private bool TryRecord(BinaryRecord record, int depth)
    {
        if (depth > MostDepth || !record.Stream.IsOriginal)
        {
            return false;
        }

        Mix(RuntimeHelpers.GetHashCode(record.RecordType));
        foreach (Field field in record.RecordType.Fields)
        {
            bool isListed = field.Kind == FieldKind.Sequence || field is { Kind: FieldKind.Instance, IsHidden: false };
            object? slot = isListed ? record.SlotOf(field) : null;
            if (field.Content is not null && slot is not null && !TryField(record, field, slot, depth))
            {
                return false;
            }
        }

        Mix(EndOfRecord);
        return true;
    }

    private bool TryField(BinaryRecord record, Field field, object slot, int depth)
    {
        if (slot == Deferred.Absent)
        {
            return true;
        }

        Mix(field.Slot);
        PlaceTable places = record.Placements!;
        if (places.TryGetEnds(field.Slot, out BitPosition start, out BitPosition end))
        {
            return TryValue(slot, start, end, depth);
        }

        Placement? place = places[field.Slot];
        return place?.Elements is { } elements ? TryElements(slot, elements, depth) : TryPlaced(slot, place, depth);
    }

    private bool TryElements(object slot, List<Placement> places, int depth)
    {
        if (((slot as Deferred)?.Items ?? slot) is not IList items)
        {
            return false;
        }

        for (int index = 0; index < items.Count; index++)
        {
            Mix(index);
            if (!TryPlaced(items[index], places[index], depth))
            {
                return false;
            }
        }

        Mix(EndOfRecord);
        return true;
    }

    private bool TryPlaced(object? value, Placement? place, int depth) =>
        value is not null
        && place is { Stream.IsOriginal: true, End: { } end }
        && TryValue(value, place.Start, end, depth);

    private bool TryValue(object value, BitPosition start, BitPosition end, int depth)
    {
        if (value is BinaryRecord inner)
        {
            return TryRecord(inner, depth + 1);
        }

        bool isOpaque = FieldTree.IsOpaque(value);
        bool joins = !isOpaque && _openEnd is { } open && open.IsAt(start);
        var range = new ByteRange(start.Byte, Math.Max(start.Byte, end.NextWholeByte));
        Mix((range.Length << 8) | (long)((start.Bit << 5) | (end.Bit << 2) | (isOpaque ? 2 : 0) | (joins ? 1 : 0)));
        if (joins)
        {
            _runs[^1] = new(new(_runs[^1].Range.Start, range.End), IsOpaque: false);
        }
        else
        {
            _runs.Add(new(range, isOpaque));
        }

        _openEnd = isOpaque ? null : end;
        return true;
    }

    private void Mix(long token)
    {
        ulong product = (_shape ^ (ulong)token) * Multiplier;
        _shape = (product ^ (product >> 29)) + 1;
    }
}
