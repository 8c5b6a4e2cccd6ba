using System.Collections;
using System.Globalization;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Formats.Tables;

/// <summary>
/// A record's fields by the ids that lead to them, with no path to parse. What is absent is null, 0, false or empty.
/// The caller holds the run.
/// </summary>
internal static class RecordFields
{
    public static object? Value(this BinaryRecord record, params string[] ids) =>
        ids.Aggregate<string, object?>(record, (holder, id) => FieldOf(holder as BinaryRecord, id));

    public static ulong Number(this BinaryRecord record, params string[] ids) =>
        Convert.ToUInt64(record.Value(ids), CultureInfo.InvariantCulture);

    public static long SignedNumber(this BinaryRecord record, params string[] ids) =>
        Convert.ToInt64(record.Value(ids), CultureInfo.InvariantCulture);

    public static bool Flag(this BinaryRecord record, params string[] ids) => record.Value(ids) is true;

    public static BinaryRecord Child(this BinaryRecord record, string id) => (BinaryRecord)record.Value(id)!;

    public static BinaryRecord Child(this BinaryRecord record, string id, long index) =>
        (BinaryRecord)Deferred.Resolve(((IList)record.Value(id)!)[(int)index])!;

    public static IEnumerable<BinaryRecord> Children(this BinaryRecord record, string id) =>
        record.Value(id) is IList items ? items.Cast<object?>().Select(Deferred.Resolve).Cast<BinaryRecord>() : [];

    private static object? FieldOf(BinaryRecord? record, string id) => record?.Get(record.RecordType.Find(id)!);
}
