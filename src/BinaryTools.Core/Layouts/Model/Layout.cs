using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Model;

/// <summary>A loaded layout: its root type, and every type that it can reach.</summary>
internal sealed class Layout
{
    public RecordType Root => Files[0];

    /// <summary>The top type of the layout's own file, and of each import.</summary>
    public List<RecordType> Files { get; } = [];

    public List<RecordType> AllTypes { get; } = [];

    public string? Path { get; set; }

    public string? Title { get; set; }

    public bool IsInline { get; init; }

    public bool IsBuiltIn { get; set; }

    /// <summary>With ks-debug, the fields before a failure can still be asked for.</summary>
    public bool KeepsPartialRecords { get; set; }

    /// <summary>
    /// Given a record and the id of one of its facts, finds the value. Only a built-in layout has it.
    /// </summary>
    public Func<IRecord, string, object?>? Facts { get; set; }

    /// <summary>
    /// Whether more points into the data than the layout knows of, so that no field may change its size.
    /// </summary>
    public bool HasFixedSize { get; set; }

    /// <summary>Whether anything depends on where the record starts.</summary>
    public bool UsesPositions { get; set; }

    /// <summary>Looks from a type outwards, and then at the files, as Kaitai Struct does.</summary>
    public RecordType? FindType(RecordType from, IReadOnlyList<string> path) =>
        path.Count == 0 ? null : Candidates(from, path).FirstOrDefault();

    public EnumType? FindEnum(RecordType from, IReadOnlyList<string> path)
    {
        IEnumerable<RecordType> owners =
            path.Count == 1 ? Outwards(from) : Candidates(from, [.. path.Take(path.Count - 1)]);
        return owners.Select(type => Get(type.Enums, path[^1])).FirstOrDefault(found => found is not null);
    }

    private static IEnumerable<RecordType> Outwards(RecordType? type)
    {
        for (; type is not null; type = type.Outer)
        {
            yield return type;
        }
    }

    // Only a name in PascalCase, as a script spells it, may differ from the one that was declared.
    private static T? Get<T>(Dictionary<string, T> declared, string name)
        where T : class
    {
        if (declared.TryGetValue(name, out T? exact) || !char.IsUpper(name[0]))
        {
            return exact;
        }

        return declared.FirstOrDefault(entry => FieldNames.Key(entry.Key) == FieldNames.Key(name)).Value;
    }

    private static IEnumerable<RecordType> Visible(RecordType from, string name)
    {
        foreach (RecordType scope in Outwards(from))
        {
            if (Get(scope.Types, name) is { } inner)
            {
                yield return inner;
            }

            if (scope.Id == name)
            {
                yield return scope;
            }
        }
    }

    private static RecordType? Follow(
        RecordType start,
        IEnumerable<string> names,
        Func<RecordType, string, RecordType?> step
    ) => names.Aggregate<string, RecordType?>(start, (type, name) => type is null ? null : step(type, name));

    // An exact path comes first. Failing that, every step may look outwards, as in older compilers.
    private IEnumerable<RecordType> Candidates(RecordType from, IReadOnlyList<string> path)
    {
        IEnumerable<RecordType> files = Files.Where(file => FieldNames.Key(file.Id) == FieldNames.Key(path[0]));
        IEnumerable<RecordType> starts = Visible(from, path[0]).Concat(files);
        var exact = starts.Select(start => Follow(start, path.Skip(1), (type, name) => Get(type.Types, name)));
        var loose = starts.Select(start =>
            Follow(start, path.Skip(1), (type, name) => Visible(type, name).FirstOrDefault())
        );
        return exact.Concat(loose).OfType<RecordType>();
    }
}
