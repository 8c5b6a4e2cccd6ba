using BinaryTools.Data;
using BinaryTools.Inputs;

namespace BinaryTools.Layouts.Fields;

/// <summary>One side of a comparison by field, cut into parts.</summary>
internal sealed class ComparedData
{
    private readonly FieldCover _cover;
    private readonly HashSet<string> _ignoredPaths;
    private readonly List<ComparedPart> _plainParts;
    private readonly Dictionary<PartKey, ByteRange> _plainRanges;

    /// <param name="folded">Elements that are the same on the other side.</param>
    public ComparedData(ComparedReading reading, List<Outline> folded, RangeList ignore, Job job)
    {
        ByteSource source = reading.Source;
        Source = source;
        FoldedCount = folded.Count;
        reading.Root.Run.Budget.StartPass();
        _cover = new FieldCover(reading.Root, folded);
        if (_cover.InstanceFailures.Find(ConcernsAllFields) is { } failure)
        {
            throw failure.In(source.Path);
        }

        List<FieldReference> ignored = [.. ignore.FieldPaths.SelectMany(Locate)];
        _ignoredPaths = [.. ignored.Select(found => found.Path)];
        IgnoredRanges = [.. ignore.WithoutFields().Resolve(source, job), .. WholeByteRanges(ignored)];
        Ignored = new(IgnoredRanges);
        _plainParts = PlainBytes.Of(_cover, source.Whole);
        _plainRanges = _plainParts.ToDictionary(part => part.Key, part => part.Range);
    }

    public ByteSource Source { get; }

    public int FoldedCount { get; }

    public FieldTree Tree => _cover.Tree;

    public List<ByteRange> IgnoredRanges { get; }

    public RangeSet Ignored { get; }

    public static bool ConcernsAllFields(BinaryException failure) =>
        failure.ErrorId is BinaryErrorId.LimitExceeded or BinaryErrorId.IOError;

    /// <summary>Why some instances could not be read. A cause that several of them share is told once.</summary>
    public IEnumerable<BinaryException> Failures() =>
        _cover
            .InstanceFailures.GroupBy(failure => (failure.Field, failure.Message))
            .Select(alike => alike.First().In(Source.Path));

    /// <summary>In order of offset.</summary>
    public IEnumerable<ComparedPart> Parts()
    {
        int plain = 0;
        foreach (int number in _cover.Leaves)
        {
            FieldNode leaf = Tree[number];
            if (leaf.IsOpaque)
            {
                continue;
            }

            while (plain < _plainParts.Count && _plainParts[plain].Range.Start < leaf.Range.Start)
            {
                yield return _plainParts[plain];
                plain++;
            }

            yield return new(new(PartKind.Value, number), leaf.Range);
        }

        foreach (ComparedPart part in _plainParts.Skip(plain))
        {
            yield return part;
        }
    }

    public ComparedPart? Find(PartKey key)
    {
        if (key.Kind != PartKind.Value)
        {
            return _plainRanges.TryGetValue(key, out ByteRange range) ? new(key, range) : null;
        }

        ref FieldNode node = ref Tree[key.Number];
        return node is { IsLeaf: true, IsOpaque: false } ? new(key, node.Range) : null;
    }

    /// <summary>Whether a part is a run of an outline, which names no field.</summary>
    public bool IsRun(PartKey? key) =>
        key is { Kind: PartKind.Value or PartKind.Opaque } part && Tree[part.Number].IsRun;

    public bool HasOverlappingRuns()
    {
        long leavesEnd = 0;
        long runsEnd = 0;
        foreach (FieldNode leaf in _cover.Leaves.Select(number => Tree[number]).Where(leaf => leaf.Range.Length > 0))
        {
            if (leaf.Range.Start < (leaf.IsRun ? leavesEnd : runsEnd))
            {
                return true;
            }

            leavesEnd = Math.Max(leavesEnd, leaf.Range.End);
            runsEnd = leaf.IsRun ? leaf.Range.End : runsEnd;
        }

        return false;
    }

    public bool Ignores(FieldReference? field, ByteRange range)
    {
        string path = _ignoredPaths.Count > 0 && field is not null ? field.Path : "";
        while (path.Length > 0)
        {
            if (_ignoredPaths.Contains(path))
            {
                return true;
            }

            path = path[..Math.Max(0, path.LastIndexOfAny(['.', '[']))];
        }

        return range.Length > 0 && !Ignored.Outside(range).Any();
    }

    public byte[] Read(ByteRange range) => Source.ReadUpTo(range.Start, range.Length, Job.None);

    // A bit field goes by its path alone, so that the others in its byte still count.
    private static IEnumerable<ByteRange> WholeByteRanges(List<FieldReference> fields) =>
        fields
            .Where(found => found.Placement is { IsWholeBytes: true })
            .Select(found => found.Placement!.Range)
            .OfType<ByteRange>();

    private List<FieldReference> Locate(string path) =>
        FieldPath.Parse(path, _cover.Root.Run.Layout).Locate(_cover.Root);
}
