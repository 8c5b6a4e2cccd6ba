using System.Collections;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Expressions;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Layouts.Fields;

/// <summary>A user's expression on the root record, in which [*] stands for every element.</summary>
internal sealed class FieldPath
{
    private const int MostRemembered = 256;

    private static readonly ConditionalWeakTable<Layout, ConcurrentDictionary<string, FieldPath>> Remembered = new();

    // The text between the stars. Each part after the first goes on from an element, as _.
    private readonly List<Node> _parts = [];
    private readonly Layout _layout;

    private FieldPath(string text, Layout layout)
    {
        _layout = layout;
        Text = text;
        string[] parts = text.Split(["[*]"], StringSplitOptions.None);
        _parts.Add(ExpressionParser.Parse(parts[0], ScopeIn(layout, current: null)));
        foreach (string part in parts.Skip(1))
        {
            StaticType array = Type;
            if (!array.MayBe(ValueKind.Array, ValueKind.Bytes))
            {
                throw Fail.InvalidArgument($"In '{text}', what stands before [*] is {array}, not an array.");
            }

            _parts.Add(ExpressionParser.Parse("_" + part, ScopeIn(layout, () => array.Element ?? StaticType.Any)));
        }
    }

    public string Text { get; }

    /// <summary>The expression before the first star, and that after each.</summary>
    public IReadOnlyList<Node> Parts => _parts;

    public StaticType Type => _parts[^1].Type;

    /// <summary>The field that it ends in, where that is known before any data is.</summary>
    public Field? Field =>
        _parts[^1] switch
        {
            FrameNode when _parts.Count > 1 => _parts[^2].Field,
            ElementNode element => element.Target.Field,
            var last => last.Field,
        };

    public FieldChain Chain => field ??= FieldChain.Of(_parts[0]);

    /// <summary>What it and all that can be looked at inside its values ask for, besides its chain.</summary>
    public Needs Needs => field ??= FindNeeds();

    public static FieldPath Parse(string text, Layout layout)
    {
        ConcurrentDictionary<string, FieldPath> known = Remembered.GetOrCreateValue(layout);
        if (known.TryGetValue(text, out FieldPath? path))
        {
            return path;
        }

        path = new FieldPath(text, layout);
        return known.Count < MostRemembered ? known.GetOrAdd(text, path) : path;
    }

    /// <summary>One value, or with a star one for each element. Null stands for a field that is absent.</summary>
    public List<object?> Values(BinaryRecord root) => root.Run.Later(() => ValuesAfter(0, root, null));

    /// <summary>The values that one element of the array before the first star gives.</summary>
    public List<object?> ValuesIn(BinaryRecord root, object? element) =>
        root.Run.Later(() => ValuesAfter(1, root, element));

    /// <summary>The fields that it names, without those that are absent.</summary>
    public List<FieldReference> Locate(BinaryRecord root) => root.Run.Later(() => LocateNow(root));

    private static Scope ScopeIn(Layout layout, Func<StaticType>? current) =>
        new(layout, layout.Root, default) { IsFieldPath = true, Current = current };

    private Needs FindNeeds()
    {
        var needs = new Needs(_layout);
        _parts.ForEach(part => needs.Add(part, Chain.End));
        if (!Type.MayHoldRecords)
        {
            return needs;
        }

        Node[] nodes = [.. _parts.SelectMany(Expression.Parts)];
        IEnumerable<Field?> holders = Field is null ? nodes.Select(node => node.Field) : [Field];
        holders.OfType<Field>().ToList().ForEach(needs.AddInside);
        if (_parts[0].Kind == NodeKind.Self || nodes.Any(node => node is RelativeNode))
        {
            needs.DependOnTime();
        }

        return needs;
    }

    private List<object?> ValuesAfter(int stars, BinaryRecord root, object? current)
    {
        List<object?> values = [_parts[stars].Evaluate(new(root, current))];
        for (int next = stars + 1; next < _parts.Count; next++)
        {
            Node part = _parts[next];
            IEnumerable<object?> elements = values.OfType<IList>().SelectMany(items => items.Cast<object?>());
            values = [.. elements.Select(element => part.Evaluate(new(root, element)))];
        }

        return values;
    }

    private List<FieldReference> LocateNow(BinaryRecord root)
    {
        List<FieldReference> found = _parts[0].Locate(new(root)) is { } first ? [first] : [];
        foreach (Node part in _parts.Skip(1))
        {
            FieldReference? Within(FieldReference element) =>
                part is FrameNode ? element : part.Locate(new(root, element.Value));
            found = [.. found.SelectMany(array => array.Elements()).Select(Within).OfType<FieldReference>()];
        }

        return found;
    }
}
