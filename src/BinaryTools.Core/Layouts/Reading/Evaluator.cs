using System.Collections;
using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Reading;

/// <summary>What an expression sees: its record, the value of _ and the value of _index.</summary>
internal readonly record struct Frame(BinaryRecord Record, object? Current = null, long Index = 0);

/// <summary>Gives expressions their values. Null stands for what is absent.</summary>
internal static class Evaluator
{
    public static object? Evaluate(this Expression expression, in Frame frame) => Evaluate(expression.Node, frame);

    public static bool Test(this Expression expression, in Frame frame) =>
        Operands.ToBoolean(Evaluate(expression.Node, frame));

    /// <summary>A size, count or position.</summary>
    public static long Amount(this Expression expression, in Frame frame, string what) =>
        AmountOf(expression, expression.Evaluate(frame), what);

    /// <summary>A size, which is 0 if it is absent.</summary>
    public static long ByteCount(this Expression expression, in Frame frame) =>
        AmountOf(expression, expression.Evaluate(frame) ?? Boxes.Of(0L), "size");

    /// <summary>
    /// How often to repeat. Kaitai Struct's loops run no times for a count below zero, and formats rely on it with n -
    /// 1.
    /// </summary>
    public static long Repeats(this Expression expression, in Frame frame) =>
        frame.Record.Run.Layout.IsInline
            ? expression.Amount(frame, "count")
            : Math.Max(0, Operands.ToInt64(expression.Evaluate(frame) ?? Boxes.Of(0L)));

    public static T Choose<T>(this Switch<T> choices, in Frame frame)
    {
        object? value = choices.On.Evaluate(frame);
        if (choices.HasOnlyNumbers && Operands.TryInt64(value, out long number))
        {
            return choices.ByNumber.TryGetValue(number, out T? found) ? found : choices.Otherwise;
        }

        for (int i = 0; i < choices.Cases.Count; i++)
        {
            (Expression label, T choice) = choices.Cases[i];
            if (Operands.AreEqual(value, label.Evaluate(frame)))
            {
                return choice;
            }
        }

        return choices.Otherwise;
    }

    public static object? Evaluate(this Node node, in Frame frame) =>
        node.Kind switch
        {
            NodeKind.Constant => Constant(((ConstantNode)node).Value),
            NodeKind.EnumLabel => ((EnumNode)node).Value,
            NodeKind.Self => frame.Record,
            NodeKind.Current => Deferred.Resolve(frame.Current),
            NodeKind.Index => Boxes.Of(frame.Index),
            NodeKind.OwnField => frame.Record.Get(((OwnFieldNode)node).Field),
            NodeKind.Member => Member((MemberNode)node, frame),
            NodeKind.Relative => Relative((RelativeNode)node, frame),
            NodeKind.Element => Element((ElementNode)node, frame),
            NodeKind.Size => Size((SizeNode)node, frame),
            NodeKind.Choice => Choice((ChoiceNode)node, frame),
            NodeKind.Binary => Binary(Unsafe.As<BinaryNode>(node), frame),
            _ => Operation(Unsafe.As<OperationNode>(node), frame),
        };

    public static Node Branch(this ChoiceNode node, in Frame frame) =>
        Operands.ToBoolean(Evaluate(node.Test, frame)) ? node.Then : node.Otherwise;

    /// <summary>The index that the brackets stand for in an array, which may lie outside it.</summary>
    public static long IndexIn(this ElementNode node, IList items, in Frame frame)
    {
        long index = Operands.ToInt64(Evaluate(node.Index, frame));
        return index < 0 && node.IsLenient ? index + items.Count : index;
    }

    /// <summary>The field that a name stands for in a record. Null only in a user's field path.</summary>
    public static Field? FieldOf(this MemberNode node, BinaryRecord record)
    {
        Field? found = node.FieldIn(record.RecordType);
        if (found is null && !node.IsLenient)
        {
            throw Fail.InvalidData(
                $"An expression needs the field '{node.Name}', and a {record.RecordType.Name} has none."
            );
        }

        return found;
    }

    private static long AmountOf(Expression expression, object? value, string what)
    {
        long amount = Operands.ToInt64(value);
        if (amount < 0)
        {
            throw Fail.InvalidData($"Expected a {what} of 0 or more, found {amount} from '{expression.Text.Trim()}'.");
        }

        return amount;
    }

    // A caller could change an array, and the layout with it.
    private static object Constant(object value) => value is Array array ? array.Clone() : value;

    private static object? Member(MemberNode node, in Frame frame) =>
        Evaluate(node.Target, frame) switch
        {
            null => null,
            BinaryRecord record => node.FieldOf(record) is { } found ? record.Get(found) : null,
            var value => MethodOf(node, value),
        };

    private static object? MethodOf(MemberNode node, object value)
    {
        if (node.Method is null && !node.IsLenient)
        {
            throw Operands.Unfit(value, $"a record with the field '{node.Name}'");
        }

        bool isElementOfNothing = node.IsLenient && node.Method is { Result: null } && value is IList { Count: 0 };
        return isElementOfNothing ? null : node.Method?.Call(value, []);
    }

    private static object? Relative(RelativeNode node, in Frame frame)
    {
        if (Evaluate(node.Target, frame) is not { } target)
        {
            return null;
        }

        BinaryRecord record = Operands.As<BinaryRecord>(target, "a record");
        return node.Relation switch
        {
            Relation.Stream => record.Stream,
            Relation.Root => record.Root,
            Relation.Parent => record.Parent,
            _ => Boxes.Of(record.Order == Endian.Little),
        };
    }

    private static object? Element(ElementNode node, in Frame frame)
    {
        if (Evaluate(node.Target, frame) is not { } target)
        {
            return null;
        }

        IList items = Operands.As<IList>(target, "an array");
        long index = node.IndexIn(items, frame);
        bool isInside = index >= 0 && index < items.Count;
        if (!isInside && !node.IsLenient)
        {
            throw Fail.InvalidData($"An expression asks for element {index} of an array that has {items.Count}.");
        }

        return isInside ? Deferred.Resolve(items[(int)index]) : null;
    }

    private static long Size(SizeNode node, in Frame frame)
    {
        object? value = Evaluate(node.Target, frame);
        Field? stored = null;
        if (
            value is not null
            && node.Target is MemberNode member
            && Evaluate(member.Target, frame) is BinaryRecord holder
        )
        {
            stored = member.FieldOf(holder);
        }

        long? bits = stored?.Content is null ? (value as BinaryRecord)?.RecordType.FixedBits : stored.FixedBits;
        return (bits + 7) / 8
            ?? throw Fail.InvalidData("An expression needs the _sizeof of something that has no fixed size.");
    }

    private static object? Choice(ChoiceNode node, in Frame frame) => node.Widen(Evaluate(node.Branch(frame), frame));

    private static object Binary(BinaryNode node, in Frame frame) =>
        node.Apply(Evaluate(node.Left, frame), Evaluate(node.Right, frame));

    private static object? Operation(OperationNode node, in Frame frame)
    {
        if (node is NotNode)
        {
            return Boxes.Of(!Operands.ToBoolean(Evaluate(node.Operands[0], frame)));
        }

        object?[] values = new object?[node.Operands.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Evaluate(node.Operands[i], frame);
        }

        return node.Apply(values);
    }
}
