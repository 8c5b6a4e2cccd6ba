using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Model;

/// <summary>
/// The fields that some expressions may come to ask for, directly or through instances. It errs on the side of more.
/// </summary>
internal sealed class Needs
{
    private readonly Layout _layout;
    private readonly Stack<Action> _waiting = [];
    private readonly HashSet<RecordType> _read = [];
    private readonly HashSet<RecordType> _shown = [];
    private readonly HashSet<string> _names = [];

    public Needs(Layout layout) => _layout = layout;

    public HashSet<Field> Fields { get; } = [];

    /// <summary>Those of them that are not only asked of the records inside a value, which are whole.</summary>
    public HashSet<Field> OuterFields { get; } = [];

    /// <summary>
    /// Whether a value depends on how far a stream that others share has been read, and so on when it is asked for.
    /// </summary>
    public bool DependsOnTime { get; private set; }

    private HashSet<RecordType> SharingStreams =>
        field ??= [
            _layout.Root,
            .. AllContents().OfType<RecordContent>().Where(one => one.Framing is null).Select(one => one.RecordType),
        ];

    /// <summary>What reading the sequence of any type may ask for, and one more expression.</summary>
    public static HashSet<Field> OfReading(Layout layout, Node? besides)
    {
        var needs = new Needs(layout);
        needs.Evaluate(besides is null ? [] : [besides]);
        layout.AllTypes.ForEach(needs.Read);
        foreach (Field list in layout.AllTypes.SelectMany(type => type.Fields).Where(field => field.IsRepeated))
        {
            needs.Evaluate(NodesOf(list));
        }

        needs.Settle();
        return needs.Fields;
    }

    /// <summary>Whether the instances of a layout may give other values if they are read in another order.</summary>
    public static bool HasOrderedInstances(Layout layout) =>
        layout
            .AllTypes.SelectMany(type => type.Fields)
            .Where(field => field.Kind == FieldKind.Instance)
            .Any(new Needs(layout).DependsOnPosition);

    /// <summary>Adds what working out an expression asks for.</summary>
    /// <param name="known">A part of it that is left out.</param>
    public void Add(Node node, Node? known = null)
    {
        foreach (Node part in Expression.Parts(node).Except(known is null ? [] : Expression.Parts(known)))
        {
            bool isOfElement = Expression.Parts(part).Any(inner => inner.Kind == NodeKind.Current);
            AskFor(part, isOuter: !isOfElement);
            DependsOnTime |= IsPosition(part);
        }

        Settle();
    }

    /// <summary>Adds what looking at everything inside a field's value asks for, once that has been read.</summary>
    public void AddInside(Field field)
    {
        if (field.Kind == FieldKind.Instance)
        {
            Ask(field, isOuter: true);
        }

        Show(field);
        Settle();
    }

    /// <summary>For a look into a record that may still be being read.</summary>
    public void DependOnTime() => DependsOnTime = true;

    private static bool IsPosition(Node node) =>
        node is MemberNode { Field: null, Method.Name: "pos" or "eof" } or CallNode { Method.Name: "pos" or "eof" };

    // Stored fields only lead inwards.
    private static bool MayLeadOutwards(Node node) =>
        node is MemberNode member
        && Expression.Parts(member.Target).Any(part => part is RelativeNode or { Field: { Content: null } });

    private static bool IsOwnStream(Node node) =>
        node is RelativeNode { Relation: Relation.Stream, Target.Kind: NodeKind.Self };

    private static IEnumerable<Node> NodesOf(params Expression?[] expressions) =>
        expressions.OfType<Expression>().Select(one => one.Node);

    private static IEnumerable<Node> NodesOf<T>(Switch<T>? choices) =>
        choices is null ? [] : NodesOf([choices.On, .. choices.Cases.Select(one => one.Label)]);

    private static IEnumerable<Node> NodesOf(Field field) =>
        [
            .. NodesOf(field.Value, field.Condition, field.Position, field.Stream, field.Count, field.Until),
            .. NodesOf((field.Content as SwitchContent)?.Switch),
            .. field.Content?.Cases.SelectMany(NodesOf) ?? [],
            .. field.Constraints.SelectMany(NodesOf),
        ];

    private static IEnumerable<Node> NodesOf(Content content) =>
        [
            .. NodesOf(content.Framing?.Size, (content as ValueContent)?.Count, (content as RecordContent)?.Parent),
            .. content.Framing?.Process?.Arguments.Value ?? [],
            .. (content as RecordContent)?.Arguments.Value ?? [],
        ];

    private static IEnumerable<Node> NodesOf(Constraint constraint) =>
        constraint switch
        {
            Constraint.AnyOf any => NodesOf(any.Choices),
            Constraint.AtLeast least => NodesOf(least.Lowest),
            Constraint.AtMost most => NodesOf(most.Highest),
            Constraint.Satisfies test => NodesOf(test.Test),
            _ => [],
        };

    private IEnumerable<Content> AllContents() =>
        _layout.AllTypes.SelectMany(type => type.Fields).SelectMany(field => field.Content?.Cases ?? []);

    // Work waits in a stack, since a layout can nest deeper than calls.
    private void Settle()
    {
        while (_waiting.Count > 0)
        {
            _waiting.Pop()();
        }
    }

    private void Evaluate(IEnumerable<Node> nodes, bool isOuter = false)
    {
        foreach (Node node in nodes.SelectMany(Expression.Parts))
        {
            AskFor(node, isOuter);
        }
    }

    private void AskFor(Node node, bool isOuter)
    {
        if (node is OwnFieldNode or MemberNode { Field: not null })
        {
            Ask(node.Field!, isOuter || MayLeadOutwards(node));
        }
        else if (node is MemberNode member && member.Target.Type.MayBe(ValueKind.Record) && _names.Add(member.Name))
        {
            IEnumerable<Field> namesakes = _layout.AllTypes.Select(type => type.Find(member.Name)).OfType<Field>();
            namesakes.ToList().ForEach(namesake => Ask(namesake, isOuter: true));
        }
    }

    private void Ask(Field field, bool isOuter)
    {
        // What the code behind a fact looks at is not known.
        DependsOnTime |= field.Kind == FieldKind.Fact;
        bool isNew = Fields.Add(field);
        bool isNewlyOuter = isOuter && OuterFields.Add(field);
        if ((isNew || isNewlyOuter) && field.Kind == FieldKind.Instance)
        {
            _waiting.Push(() => ReadInstance(field, isOuter));
        }
    }

    private void ReadInstance(Field field, bool isOuter)
    {
        Evaluate(NodesOf(field), isOuter);
        TypeGraph.TypesIn(field).ToList().ForEach(Read);
        DependsOnTime = DependsOnTime || DependsOnPosition(field);
    }

    // Once an instance has moved to its pos, the position is the same whenever it is read.
    private bool DependsOnPosition(Field field)
    {
        bool IsShared() => SharingStreams.Any(type => type.Fields.Contains(field));
        if (field.Content is not null && field.Position is null)
        {
            return field.Stream is not null || IsShared();
        }

        IEnumerable<Node> early = NodesOf(field.Value, field.Condition, field.Position).SelectMany(Expression.Parts);
        return early.Where(IsPosition).Any(position => !IsOwnStream(position.Operands[0]) || IsShared());
    }

    private void Read(RecordType type)
    {
        if (_read.Add(type))
        {
            _waiting.Push(() => ReadSequence(type));
        }
    }

    private void ReadSequence(RecordType type)
    {
        Evaluate(NodesOf(type.OrderSwitch));
        foreach (Field field in type.Sequence)
        {
            Evaluate(NodesOf(field));
            TypeGraph.TypesIn(field).ToList().ForEach(Read);
        }
    }

    // A computed field can lead to a record of any type.
    private void Show(Field field)
    {
        bool leadsAnywhere = field.Content is null && field.Type.MayHoldRecords;

        // One that names no stored field may stand for a record that is still being read.
        DependsOnTime |= leadsAnywhere && field.Value?.Node is not (ElementNode or { Field.Content: not null });
        foreach (RecordType type in (leadsAnywhere ? _layout.AllTypes : TypeGraph.TypesIn(field)).Where(_shown.Add))
        {
            _waiting.Push(() => Show(type));
        }
    }

    private void Show(RecordType type)
    {
        Evaluate(NodesOf(type.Summary));
        foreach (Field field in type.Fields.Where(one => one.Kind != FieldKind.Parameter || !one.IsHidden))
        {
            if (field.Kind == FieldKind.Instance)
            {
                Ask(field, isOuter: false);
            }

            if (field.Content is not null || !field.IsHidden)
            {
                Show(field);
            }
        }
    }
}
