using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Fields;

/// <summary>
/// Visits the fields that a map lists, reading instances on the way but leaving large byte fields unread.
/// </summary>
internal sealed class FieldWalk(BinaryRecord root)
{
    private readonly OpenRecords _open = new(root);

    /// <summary>The first field that could not be read. The walk goes on past it.</summary>
    public BinaryException? Failure { get; private set; }

    /// <summary>Told of each field that could not be read.</summary>
    public Action<BinaryException>? OnFailure { get; init; }

    /// <summary>Says which fields to visit. Without it, all are.</summary>
    public Func<Field, bool>? Visits { get; init; }

    /// <summary>Says which records to go into. Without it, the walk goes into all.</summary>
    public Func<BinaryRecord, bool>? Enters { get; init; }

    /// <summary>Whether the walk lists its elements. A run of plain numbers is one field.</summary>
    public static bool HasElementsOfItsOwn(FieldReference found) =>
        found.IsRepetition && found.Placement?.Elements is not null;

    /// <summary>Each field of the root from that slot on, and after it those inside it.</summary>
    public IEnumerable<FieldReference> All(int firstSlot = 0) => Within(FieldsOf(root, firstSlot));

    /// <summary>Each of these, and after it those inside it.</summary>
    public IEnumerable<FieldReference> Within(IEnumerable<FieldReference> fields)
    {
        // Its own stack, since records may nest deeper than calls can.
        var visits = new Stack<Visit>();
        visits.Push(new(fields.GetEnumerator(), null));
        while (visits.Count > 0 && Failure?.ErrorId != BinaryErrorId.LimitExceeded)
        {
            IEnumerator<FieldReference> siblings = visits.Peek().Fields;
            if (!siblings.MoveNext())
            {
                Leave(visits.Pop());
                continue;
            }

            root.Run.Job.ThrowIfCancelled();
            yield return siblings.Current;
            if (Enter(siblings.Current, visits.Count) is { } inner)
            {
                visits.Push(inner);
            }
        }
    }

    private Visit? Enter(FieldReference found, int depth)
    {
        if (found.Field.Content is null)
        {
            return null;
        }

        if (depth > Limits.RecordDepth)
        {
            Note(StackGuard.TooDeep());
            return null;
        }

        if (found.Slot is not BinaryRecord record)
        {
            return HasElementsOfItsOwn(found) ? new(found.Elements().GetEnumerator(), null) : null;
        }

        if (Enters?.Invoke(record) == false)
        {
            return null;
        }

        if (found.Field.Kind != FieldKind.Instance)
        {
            return new(FieldsOf(record, 0).GetEnumerator(), null);
        }

        return _open.TryEnter(record) ? new(FieldsOf(record, 0).GetEnumerator(), record) : null;
    }

    private void Leave(Visit visit)
    {
        if (visit.PointedTo is not null)
        {
            _open.Leave(visit.PointedTo);
        }
    }

    private IEnumerable<FieldReference> FieldsOf(BinaryRecord record, int firstSlot)
    {
        for (int slot = firstSlot; slot < record.Slots.Length; slot++)
        {
            Field field = record.RecordType.Fields[slot];
            FieldReference? found = field.Kind switch
            {
                _ when Visits?.Invoke(field) == false => null,
                FieldKind.Sequence => FieldReference.To(record, field),
                FieldKind.Instance when record.Site.IsComplete && !field.IsHidden => ReadInstance(record, field),
                _ => null,
            };
            if (found is not null)
            {
                yield return found;
            }
        }
    }

    private FieldReference? ReadInstance(BinaryRecord record, Field field)
    {
        try
        {
            return record.Run.Later(() => FieldReference.To(record, field));
        }
        catch (BinaryException exception)
        {
            Note(exception);
            return record.Site.Remains is { } remains
                ? new(record, field, remains, record.Placements![field.Slot])
                : null;
        }
    }

    private void Note(BinaryException failure)
    {
        OnFailure?.Invoke(failure);
        if (Failure is null || failure.ErrorId == BinaryErrorId.LimitExceeded)
        {
            Failure = failure;
        }
    }

    private readonly record struct Visit(IEnumerator<FieldReference> Fields, BinaryRecord? PointedTo);
}
