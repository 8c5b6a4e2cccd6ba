using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;
using BinaryTools.Values;
using BinaryTools.Values.Codecs;
using BlockExpression = System.Linq.Expressions.BlockExpression;
using Tree = System.Linq.Expressions.Expression;

namespace BinaryTools.Layouts.Skimming;

/// <summary>Compiles the skimming of one value or element of a field. The code's result is its cell.</summary>
/// <param name="isNeeded">Whether anything looks at the value. If not, it is only stepped over.</param>
internal sealed class ContentCompiler(NodeCompiler nodes, Tree window, Field field, bool isNeeded)
{
    private static Tree GiveUp => Code.GiveUp(typeof(Cell));

    /// <summary>The size of content that is whole bytes and cannot fail; null for any other.</summary>
    public static long? PlainSize(Content content, int depth = 0)
    {
        const int DeepestWorthLooking = 8;
        bool isPlain = content switch
        {
            RecordContent { Framing: null, Parent: null, RecordType: { Parameters: [], OrderSwitch: null } type } =>
                depth < DeepestWorthLooking && type.Sequence.All(one => PlainSize(one, depth + 1) is not null),
            _ => content.IsPlain,
        };
        return isPlain && content.FixedBits is > 0 and long bits && bits % 8 == 0 ? bits / 8 : null;
    }

    public static bool IsNamed(EnumType type, long number) => type.Has(number);

    public static bool IsExpected(Expectation expectation, Cell value, Sketch record) =>
        Operands.AreEqual(value.AsOperand(), expectation.In(record.Skim.Encoding));

    public Tree Compile()
    {
        if (
            field is { Constraints: [Constraint.Contents contents], Content: BytesContent { Encoding: null } bytes }
            && !isNeeded
        )
        {
            Tree holds = window.Call(nameof(SkimWindow.Holds), Framed(bytes.Framing), Code.Of(contents.Bytes));
            return Tree.Block(window.Call(nameof(SkimWindow.Align)), Code.Require(holds), Code.Absent);
        }

        return field.Content is SwitchContent choice ? nodes.Switch(choice.Switch, Checked) : Checked(field.Content);
    }

    private static long? PlainSize(Field field, int depth)
    {
        bool isUnconditional =
            field is { Condition: null, Position: null, Constraints: [], Until: null, RepeatsToEnd: false };
        long? count = field.Count is null ? 1 : field.Count.Constant;
        return isUnconditional && count is > 0 and < int.MaxValue ? PlainSize(field.Content!, depth) : null;
    }

    private bool KeepsValue => isNeeded || @field.Constraints.Length > 0;

    private Tree Checked(Content? content)
    {
        if (content is null)
        {
            return Code.Absent;
        }

        Tree align = content.IsAligned ? window.Call(nameof(SkimWindow.Align)) : Code.Nothing;
        Tree value = Tree.Block(align, Read(content));
        if (field.Constraints.Length == 0)
        {
            return value;
        }

        return Code.Let(value, cell =>
            Tree.Block([.. field.Constraints.Select(one => Code.Require(Holds(one, cell))), cell])
        );
    }

    private Tree Holds(Constraint constraint, Tree cell)
    {
        Tree number = cell.Call(nameof(Cell.AsNumber));
        return constraint switch
        {
            Constraint.Contents contents => nodes.AreEqual(
                cell,
                StaticType.Bytes,
                new ConstantNode(contents.Bytes, StaticType.Bytes)
            ),
            Constraint.Expected expected => Code.Call(
                typeof(ContentCompiler),
                nameof(IsExpected),
                Code.Of(expected.Expectation),
                cell,
                nodes.Self
            ),
            Constraint.AnyOf any => any
                .Choices.Select(one => nodes.AreEqual(cell, field.ElementType, one.Node))
                .Aggregate(Code.Of(false), Tree.OrElse),
            Constraint.AtLeast least => Tree.GreaterThanOrEqual(number, nodes.Number(least.Lowest.Node)),
            Constraint.AtMost most => Tree.LessThanOrEqual(number, nodes.Number(most.Highest.Node)),
            Constraint.InEnum named => Code.Call(typeof(ContentCompiler), nameof(IsNamed), Code.Of(named.Type), number),
            _ => (nodes with { Current = cell }).Test(((Constraint.Satisfies)constraint).Test.Node),
        };
    }

    private Tree Read(Content content)
    {
        if (!KeepsValue && content is not ValueContent && PlainSize(content) is { } size)
        {
            return Skipped(Code.Of(size));
        }

        return content switch
        {
            { Framing.Process: not null } => GiveUp,
            ValueContent { IsPlain: true } number => Number(number),
            ValueContent value => Sized(value),
            BytesContent { HasOpenEncoding: true } or BytesContent { TriesUtf8: true } when KeepsValue => GiveUp,
            BytesContent bytes => Bytes(bytes),
            _ => Record((RecordContent)content),
        };
    }

    private BlockExpression Skipped(Tree size) => Tree.Block(window.Call(nameof(SkimWindow.Skip), size), Code.Absent);

    private Tree Number(ValueContent content)
    {
        BinaryType type = content.BinaryType;
        if (PlainNumber.Of(content, field.Enum) is not { Width: int width } stored)
        {
            return GiveUp;
        }

        Tree isBig = type.Endian is { } order
            ? Code.Of(order == Endian.Big)
            : nodes.Self.Get(nameof(Sketch.IsBigEndian));
        Tree bits = window.Call(nameof(SkimWindow.Read), Code.Of(width), isBig);
        if (!KeepsValue)
        {
            return Tree.Block(bits, Code.Absent);
        }

        return type.Codec switch
        {
            BooleanCodec when width == 1 => Code.ToCell(nameof(Cell.OfBoolean), Tree.NotEqual(bits, Code.Of(0UL))),
            BooleanCodec => GiveUp,
            IIntegerCodec integer => Code.ToCell(
                nameof(Cell.OfStored),
                Widened(bits, integer),
                Code.Of(NumberTag.Of(field, stored))
            ),
            _ => Code.ToCell(nameof(Cell.OfFloat), bits, Code.Of(stored)),
        };
    }

    private static Tree Widened(Tree bits, IIntegerCodec integer)
    {
        if (!integer.IsSigned)
        {
            return Tree.ConvertChecked(bits, typeof(long));
        }

        Tree spare = Code.Of(64 - integer.Width);
        return Tree.RightShift(Tree.LeftShift(Tree.Convert(bits, typeof(long)), spare), spare);
    }

    // Of the other types of an inline layout, only bytes and text of a known size cannot fail.
    private Tree Sized(ValueContent content)
    {
        if (KeepsValue || content.BinaryType.Codec is not (BytesCodec or StringCodec))
        {
            return GiveUp;
        }

        if (content.Count is not null)
        {
            return Skipped(nodes.Number(content.Count.Node));
        }

        return content.BinaryType.Extent is Extent.Fixed(var size) ? Skipped(Code.Of(size)) : GiveUp;
    }

    private Tree Bytes(BytesContent content)
    {
        Tree range = Framed(content.Framing);
        if (!KeepsValue)
        {
            return Tree.Block(range, Code.Absent);
        }

        return content.Encoding is null
            ? window.Call(nameof(SkimWindow.BytesCell), range)
            : window.Call(nameof(SkimWindow.TextCell), range, Code.Of(content.Encoding));
    }

    private Tree Framed(Framing framing)
    {
        if (!framing.IsSized)
        {
            return window.Call(nameof(SkimWindow.TakeToTerminator), Code.Of(framing));
        }

        Tree size = framing.Size is null ? window.Call(nameof(SkimWindow.Remaining)) : nodes.Number(framing.Size.Node);
        return framing.IsWhole
            ? window.Call(nameof(SkimWindow.Take), size)
            : window.Call(nameof(SkimWindow.TakeSized), size, Code.Of(framing));
    }

    private Tree Record(RecordContent content)
    {
        TypePlan plan = nodes.Plan.Layout.For(content.RecordType);
        Tree skim = nodes.Self.Get(nameof(Sketch.Skim));
        Tree inner = content.Framing is null
            ? window
            : skim.Call(nameof(ListSkim.NewWindow), window, Framed(content.Framing));
        return Code.Let(skim.Call(nameof(ListSkim.NewSketch), Code.Of(plan), inner, nodes.Self), record =>
            Tree.Block([
                .. Preparation(content, plan, record),
                Code.Of(plan).Call(nameof(TypePlan.Skim), record),
                Code.ToCell(nameof(Cell.OfObject), record),
            ])
        );
    }

    // An argument that nothing needs is still worked out, since that can fail.
    private IEnumerable<Tree> Preparation(RecordContent content, TypePlan plan, Tree record)
    {
        if (content.Parent is not null)
        {
            yield return Tree.Assign(
                record.Get(nameof(Sketch.Parent)),
                nodes.Value(content.Parent.Node).Call(nameof(Cell.AsSketchOrNull))
            );
        }

        Node[] arguments = content.Arguments.Value;
        for (int i = 0; i < arguments.Length; i++)
        {
            Field parameter = plan.Type.Parameters[i];
            Tree value = parameter.Enum is null
                ? nodes.Value(arguments[i])
                : Code.ToCell(nameof(Cell.OfEnum), nodes.Number(arguments[i]));
            yield return RecordCompiler.Store(record, plan.CellOf(parameter), value);
        }
    }
}
