using BinaryTools.Data;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Fields;

/// <summary>
/// The fields that have a place, numbered in the order of a walk. There may be millions, so none is an object.
/// </summary>
internal sealed class FieldTree
{
    /// <summary>The number of no field.</summary>
    public const int None = -1;

    // Large enough that the collector never moves a page. Only the first starts small.
    private const int PageSize = 1 << 14;
    private const int FirstSize = 1 << 6;

    private readonly List<FieldNode[]> _pages = [new FieldNode[FirstSize]];

    // What was read of a failed instance is not in its record.
    private readonly Dictionary<int, FieldReference> _remains = [];

    /// <param name="folded">The elements that the walk stays out of. Their runs stand for their fields.</param>
    public FieldTree(IEnumerable<FieldReference> walk, Dictionary<BinaryRecord, Outline> folded)
    {
        var open = new Stack<(int Number, FieldReference Holder)>();
        foreach (FieldReference found in walk)
        {
            bool isHolder = found.Slot is BinaryRecord || FieldWalk.HasElementsOfItsOwn(found);
            if (found.Field.Content is null || (!isHolder && found.Placement?.Range is null))
            {
                continue;
            }

            while (open.Count > 0 && !Holds(open.Peek().Holder, found))
            {
                this[open.Pop().Number].Next = Count;
            }

            if (found.Slot is BinaryRecord element && folded.TryGetValue(element, out Outline? outline))
            {
                AddFolded(found, outline);
                continue;
            }

            if (isHolder)
            {
                open.Push((Count, found));
            }

            Add(found);
        }

        foreach ((int number, _) in open)
        {
            this[number].Next = Count;
        }
    }

    public int Count { get; private set; }

    public ref FieldNode this[int number] => ref _pages[number / PageSize][number % PageSize];

    /// <summary>Whether a value is bytes with no meaning of their own.</summary>
    public static bool IsOpaque(object? value) =>
        value is Deferred { IsNever: false } or byte[] or byte[][] or BinaryRecord;

    public FieldReference Reference(int number)
    {
        if (_remains.TryGetValue(number, out FieldReference? remains))
        {
            return remains;
        }

        FieldNode node = this[number];
        FieldReference whole = FieldReference.To(node.Record, node.Field)!;
        return node.Index < 0 ? whole : whole.Element(node.Index)!;
    }

    /// <summary>For each field, the number of the one with the same path in the other tree, or None.</summary>
    public int[] MatchesIn(FieldTree other)
    {
        int[] matches = new int[Count];
        matches.AsSpan().Fill(None);
        MatchSiblings(new(0, Count), other, new(0, other.Count), matches);
        for (int number = 0; number < Count; number++)
        {
            int match = matches[number];
            if (match != None && this[number].Next > number + 1)
            {
                MatchSiblings(Inside(number), other, other.Inside(match), matches);
            }
        }

        return matches;
    }

    private static bool Holds(FieldReference holder, FieldReference found) =>
        found.Index < 0
            ? holder.Slot == found.Record
            : holder.IsRepetition && holder.Record == found.Record && holder.Field == found.Field;

    // A record in compressed data has no fields with offsets, so it stands for them.
    private static bool IsLeaf(FieldReference found) =>
        found.Slot is BinaryRecord record ? !record.Stream.IsOriginal : !FieldWalk.HasElementsOfItsOwn(found);

    private void Add(FieldReference found)
    {
        if (found.Record.Slots[found.Field.Slot] is null)
        {
            _remains.Add(Count, found);
        }

        ByteRange? range = found.Placement?.Range;
        var node = new FieldNode(found.Record, found.Field.Slot, (int)found.Index, range ?? default)
        {
            IsLeaf = range is not null && IsLeaf(found),
            IsOpaque = IsOpaque(found.Slot),
            IsWholeBytes = found.Placement?.IsWholeBytes == true,
        };
        Append(node);
    }

    private void AddFolded(FieldReference found, Outline outline)
    {
        var element = new FieldNode(
            found.Record,
            found.Field.Slot,
            (int)found.Index,
            found.Placement!.Range ?? default
        );
        Append(element, inside: outline.Runs.Length);
        for (int place = 0; place < outline.Runs.Length; place++)
        {
            var run = new FieldNode(outline.Element, 0, place, outline.Runs[place].Range)
            {
                IsRun = true,
                IsLeaf = true,
                IsOpaque = outline.Runs[place].IsOpaque,
                IsWholeBytes = true,
            };
            Append(run);
        }
    }

    /// <param name="inside">How many of the nodes after it are known to lie inside it.</param>
    private void Append(FieldNode node, int inside = 0)
    {
        MakeRoom();
        this[Count] = node with { Next = Count + 1 + inside };
        Count++;
    }

    private void MakeRoom()
    {
        if (Count == _pages.Count * PageSize)
        {
            _pages.Add(new FieldNode[PageSize]);
        }
        else if (Count == _pages[0].Length)
        {
            FieldNode[] first = _pages[0];
            Array.Resize(ref first, 2 * Count);
            _pages[0] = first;
        }
    }

    private Siblings Inside(int number) => new(number + 1, this[number].Next);

    // Nearly always both have the same fields in the same order, and nothing has to be looked up.
    private void MatchSiblings(Siblings ours, FieldTree other, Siblings theirs, int[] matches)
    {
        int number = ours.First;
        int match = theirs.First;
        while (number < ours.End && match < theirs.End && this[number].Step == other[match].Step)
        {
            matches[number] = match;
            number = this[number].Next;
            match = other[match].Next;
        }

        if (number == ours.End || match == theirs.End)
        {
            return;
        }

        var byStep = new Dictionary<(string, int), int>();
        for (; match < theirs.End; match = other[match].Next)
        {
            byStep[other[match].Step] = match;
        }

        for (; number < ours.End; number = this[number].Next)
        {
            matches[number] = byStep.TryGetValue(this[number].Step, out int found) ? found : None;
        }
    }

    private readonly record struct Siblings(int First, int End);
}

/// <summary>One field or element in a <see cref="FieldTree"/>.</summary>
/// <param name="Index">That of the element, or -1.</param>
/// <param name="Range">The bytes that it touches.</param>
internal record struct FieldNode(BinaryRecord Record, int Slot, int Index, ByteRange Range)
{
    /// <summary>The number of the first field that is not inside it.</summary>
    public int Next { get; set; }

    /// <summary>Whether it has a place in the data, and no fields inside it.</summary>
    public bool IsLeaf { get; init; }

    /// <summary>Bytes with no meaning of their own, such as a section's body. Other fields may lie in them.</summary>
    public bool IsOpaque { get; init; }

    public bool IsWholeBytes { get; init; }

    /// <summary>Whether it is no field, but the run of that index in an outline.</summary>
    public bool IsRun { get; init; }

    public readonly Field Field => Record.RecordType.Fields[Slot];

    /// <summary>The last step of its path.</summary>
    public readonly (string Name, int Index) Step => (Field.Name, Index);
}
