using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Fields;

/// <summary>
/// What must have been read before some values can be worked out, while the record is still being read.
/// </summary>
internal sealed class Prerequisites(Needs[] needs)
{
    // The field that was missing the last time, which makes asking after each element cheap.
    private (BinaryRecord Record, Field Field)? _missing;

    /// <param name="innermost">The record that is being read.</param>
    public bool AreMetIn(BinaryRecord innermost)
    {
        if (
            Array.Exists(needs, one => one.DependsOnTime)
            || (_missing is var (record, field) && !record.Site.HasRead(field))
        )
        {
            return false;
        }

        _missing = null;
        for (BinaryRecord? open = innermost; open is not null && _missing is null; open = open.Site.Holder)
        {
            _missing = LastMissingIn(open) is { } missing ? (open, missing) : null;
        }

        return _missing is null;
    }

    private Field? LastMissingIn(BinaryRecord record) =>
        record.RecordType.Sequence.LastOrDefault(field =>
            !record.Site.HasRead(field) && Array.Exists(needs, one => one.OuterFields.Contains(field))
        );
}
