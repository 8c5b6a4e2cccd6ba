using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>
/// The values of one record that is a fact, by the ids of its fields. A Deferred is worked out when asked for.
/// </summary>
internal sealed class FactValues : Dictionary<string, object?>;

/// <summary>Asks a format's own code for a fact, and makes records of what it says.</summary>
internal static class FactReader
{
    /// <summary>What belongs in the fact's slot. The caller holds the run.</summary>
    public static object Read(BinaryRecord record, Field fact)
    {
        object? found = Guarded(record, fact, () => record.Run.Layout.Facts?.Invoke(record, fact.Id));
        return SlotFor(record, fact, found);
    }

    // A table that ends too soon is damaged, and that is no fault of the fields round it.
    private static object? Guarded(BinaryRecord record, Field fact, Func<object?> find)
    {
        try
        {
            return find();
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            BinaryException damage = Fail.InvalidData(failure.Reason);
            damage.Field = record.PathOf(fact, -1);
            damage.Offset = failure.Offset;
            throw damage;
        }
    }

    private static object SlotFor(BinaryRecord holder, Field fact, object? value) =>
        value switch
        {
            null => Deferred.Absent,
            Deferred late => new Deferred(() =>
                Deferred.Resolve(SlotFor(holder, fact, Guarded(holder, fact, () => Deferred.Resolve(late))))
            ),
            FactValues values => RecordOf(holder, fact, fact.Type.Record!, -1, values),
            IReadOnlyList<FactValues> list => list.Select(
                    (values, index) => RecordOf(holder, fact, fact.Type.Element!.Record!, index, values)
                )
                .ToArray(),
            _ => ClrValues.ToEnum(fact.Enum, value)!,
        };

    private static BinaryRecord RecordOf(
        BinaryRecord holder,
        Field fact,
        RecordType type,
        long index,
        FactValues values
    )
    {
        var record = BinaryRecord.Create(type, holder.Stream, holder, fact, index);
        foreach (Field field in type.Fields.Where(field => field.Kind == FieldKind.Fact))
        {
            values.TryGetValue(field.Id, out object? value);
            record.Slots[field.Slot] = SlotFor(record, field, value);
        }

        record.Site.IsComplete = true;
        return record;
    }
}
