using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>Hands out the values of a path such as Packets[*].Length element by element, and forgets each.</summary>
internal sealed class ElementStream : ReadListener
{
    private readonly FieldPath _path;
    private readonly FieldChain _chain;
    private readonly Prerequisites _prerequisites;
    private readonly Action<object?> _receive;
    private ListReader? _list;
    private long _handedOut;

    private ElementStream(FieldPath path, Action<object?> receive)
    {
        _path = path;
        _chain = path.Chain;
        _receive = receive;
        _prerequisites = new Prerequisites([path.Needs]);
    }

    /// <summary>Whether the rest of the record is left unread once the list has ended.</summary>
    public bool Stops { get; private init; }

    /// <summary>False where the list was read at once, or its elements need what comes after them.</summary>
    public bool HasBegun => _list is not null;

    /// <summary>
    /// What follows the star, if that may be a plain value, for which no element need be read in full.
    /// </summary>
    public Node? Probe =>
        _path.Parts is [_, { Kind: not NodeKind.Current, Type.Kind: not (ValueKind.Record or ValueKind.Array) } rest]
            ? rest
            : null;

    /// <summary>Null for a path that does not start with a list of the record's own.</summary>
    public static ElementStream? For(FieldPath path, bool stops, Action<object?> receive)
    {
        FieldChain chain = path.Chain;
        bool isList =
            path.Parts.Count > 1 && chain.End == path.Parts[0] && chain.Index is null && chain.Fields[^1].IsRepeated;
        return isList ? new ElementStream(path, receive) { Stops = stops } : null;
    }

    public override bool Watches(BinaryRecord record) => _chain.Enters(record);

    public override void FieldRead(BinaryRecord record, Field field) =>
        record.Run.IsStopped = Stops && _chain.IsReadIn(record.Run.Last!) && _prerequisites.AreMetIn(record);

    public override void ElementRead(ListReader list)
    {
        if (
            list.Count == 1
            && list.Field == _chain.Fields[^1]
            && IsAtEndOfChain(list.Record)
            && _prerequisites.AreMetIn(list.Record)
        )
        {
            _list = list;
            list.Probe = Probe;
        }

        if (list != _list)
        {
            return;
        }

        HandOutLast(list);
        list.Forget();
    }

    /// <summary>
    /// The values of the element that has not been handed out, if there is one: after a failure, a part of one.
    /// </summary>
    public List<object?> Rest()
    {
        if (_list is null || _handedOut == _list.Count)
        {
            return [];
        }

        _handedOut = _list.Count;
        return _path.ValuesIn(_list.Record.Run.Last!, _list.Items[^1]);
    }

    private void HandOutLast(ListReader list)
    {
        LayoutRun run = list.Record.Run;
        if (list.TryProbeLast(out object? probed))
        {
            _handedOut = list.Count;
            run.HandOut(_receive, probed);
            return;
        }

        foreach (object? value in Rest())
        {
            run.HandOut(_receive, value);
        }
    }

    private bool IsAtEndOfChain(BinaryRecord record)
    {
        int depth = 1;
        for (BinaryRecord? holder = record.Site.Holder; holder is not null; holder = holder.Site.Holder)
        {
            depth++;
        }

        return depth == _chain.Fields.Length;
    }
}
