using BinaryTools.Data.Bitwise;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>Hands out the map of a large record while it is read, and forgets the elements of its lists.</summary>
internal sealed class MapStream(LayoutRun run, Action<FieldReference> receive) : ReadListener
{
    private readonly Needs _needs = new(run.Layout);
    private FieldWalk? _walk;
    private ListReader? _list;
    private long _handedOut;
    private int _nextSlot;

    // Once a field needs one that comes later, the rest waits for the end, so that the order stays.
    private bool _isHeldBack;

    private FieldWalk Walk => _walk ??= new FieldWalk(run.Last!);

    public override void FieldRead(BinaryRecord record, Field field)
    {
        if (_list is null && IsReady(record, field) && FieldReference.To(record, field) is { } found)
        {
            HandOut(found);
        }

        if (!_isHeldBack)
        {
            _list = null;
            _nextSlot = field.Slot + 1;
        }
    }

    public override void ElementRead(ListReader list)
    {
        if (list.Count == 1 && IsReady(list.Record, list.Field))
        {
            Begin(list);
        }

        if (list != _list)
        {
            return;
        }

        _handedOut = list.Count;
        if (FieldReference.ToLast(list) is { } element)
        {
            HandOut(element);
        }

        list.Forget();
    }

    /// <summary>
    /// Hands out what is left, once the reading has ended or failed. Returns the first failure among the fields.
    /// </summary>
    public BinaryException? Finish(BinaryRecord root)
    {
        _walk ??= new FieldWalk(root);
        if (_list is not null)
        {
            root.Placements![_list.Field.Slot]!.Foresee(null);
            _nextSlot = _list.Field.Slot + 1;
        }

        FieldReference? partial = _list?.Count > _handedOut ? FieldReference.ToLast(_list) : null;
        foreach (FieldReference found in _walk.Within(partial is null ? [] : [partial]).Concat(_walk.All(_nextSlot)))
        {
            receive(found);
        }

        return _walk.Failure;
    }

    private static BitPosition? EndOf(ListReader list)
    {
        try
        {
            return list.Record.Run.Later(list.ForeseeEnd);
        }
        catch (BinaryException failure) when (failure.IsAboutData)
        {
            return null;
        }
    }

    private bool IsReady(BinaryRecord record, Field field)
    {
        _needs.AddInside(field);
        _isHeldBack = _isHeldBack || !new Prerequisites([_needs]).AreMetIn(record);
        return !_isHeldBack;
    }

    // The list's own row comes before its elements, so its size and value are worked out if they are asked for.
    private void Begin(ListReader list)
    {
        _list = list;
        Placement place = list.Record.Placements![list.Field.Slot]!;
        place.Foresee(() => EndOf(list));
        run.HandOut(receive, new FieldReference(list.Record, list.Field, new Deferred(list.ReadAnother), place));
    }

    private void HandOut(FieldReference outermost)
    {
        foreach (FieldReference found in Walk.Within([outermost]))
        {
            run.HandOut(receive, found);
        }
    }
}
