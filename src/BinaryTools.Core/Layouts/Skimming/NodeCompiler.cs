using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using Tree = System.Linq.Expressions.Expression;

namespace BinaryTools.Layouts.Skimming;

/// <summary>
/// Compiles expressions. Integers are 64 bits that give up on overflow, and all but the commonest operations are the
/// full reading's own.
/// </summary>
/// <param name="Self">The record's sketch.</param>
/// <param name="Index">The value of _index.</param>
/// <param name="Current">The cell of _.</param>
internal sealed record NodeCompiler(TypePlan Plan, Tree Self, Tree Index, Tree? Current = null)
{
    public static bool IsNumber(StaticType type) => type.Kind is ValueKind.Integer or ValueKind.Enum;

    /// <summary>For a divisor above zero, rounds down as the language does.</summary>
    public static long Divide(long left, long right) => (left - Remainder(left, right)) / right;

    public static long Remainder(long left, long right)
    {
        SkimFailedException.ThrowUnless(right > 0 && left > long.MinValue / 2);
        long rest = left % right;
        return rest < 0 ? rest + right : rest;
    }

    public static long ShiftLeft(long number, long bits)
    {
        SkimFailedException.ThrowUnless(bits is >= 0 and < 63);
        return checked(number * (1L << (int)bits));
    }

    public static long ShiftRight(long number, long bits)
    {
        SkimFailedException.ThrowUnless(bits is >= 0 and < 64);
        return number >> (int)bits;
    }

    public Tree Number(Node node) =>
        node switch
        {
            ConstantNode constant when Operands.TryInt64(constant.Value, out long number) => Code.Of(number),
            EnumNode { Number: long number } => Code.Of(number),
            FrameNode { Kind: NodeKind.Index } => Index,
            ArithmeticNode arithmetic when HasNumbers(arithmetic) => Arithmetic(arithmetic),
            ChoiceNode { Type.Kind: not ValueKind.Float } choice => Tree.Condition(
                Test(choice.Test),
                Number(choice.Then),
                Number(choice.Otherwise)
            ),
            _ when Inlining.ValueOf(node) is { } formula => Number(formula),
            _ => Value(node).Call(nameof(Cell.AsNumber)),
        };

    public Tree Test(Node node) =>
        node switch
        {
            ConstantNode { Value: bool flag } => Code.Of(flag),
            NotNode => Tree.Not(Test(node.Operands[0])),
            ComparisonNode comparison when HasNumbers(comparison) => Comparison(comparison),
            ChoiceNode choice => Tree.Condition(Test(choice.Test), Test(choice.Then), Test(choice.Otherwise)),
            _ when Inlining.ValueOf(node) is { } formula => Test(formula),
            _ => Value(node).Call(nameof(Cell.AsBoolean)),
        };

    /// <summary>The value as a cell.</summary>
    public Tree Value(Node node) =>
        node switch
        {
            ConstantNode constant => Constant(constant.Value),
            EnumNode { Number: long } => Code.ToCell(nameof(Cell.OfEnum), Number(node)),
            FrameNode { Kind: NodeKind.Self } => Code.ToCell(nameof(Cell.OfObject), Self),
            FrameNode { Kind: NodeKind.Index } => Code.ToCell(nameof(Cell.OfInteger), Index),
            FrameNode => Current ?? Code.GiveUp(typeof(Cell)),
            _ when Inlining.ValueOf(node) is { } formula => Value(formula),
            OwnFieldNode own => FieldOf(Self, Plan, own.Field),
            MemberNode member => Member(member),
            RelativeNode relative => Relative(relative),
            ElementNode element => Element(element),
            ChoiceNode { Type.Kind: not ValueKind.Float } choice => Tree.Condition(
                Test(choice.Test),
                Value(choice.Then),
                Value(choice.Otherwise)
            ),
            CastNode { Type.Kind: ValueKind.Record } cast => Value(cast.Target),
            NotNode => Code.ToCell(nameof(Cell.OfBoolean), Test(node)),
            ComparisonNode both when HasNumbers(both) => Code.ToCell(nameof(Cell.OfBoolean), Test(node)),
            ArithmeticNode both when HasNumbers(both) => Code.ToCell(nameof(Cell.OfInteger), Number(node)),
            BinaryNode binary => Applied(Code.Of(binary), Operand(binary.Left), Operand(binary.Right)),
            OperationNode other => Applied(
                Code.Of(other),
                Tree.NewArrayInit(typeof(object), other.Operands.Select(Operand))
            ),
            _ => Code.GiveUp(typeof(Cell)),
        };

    /// <summary>Whether a cell equals an expression, as for a case or a constraint.</summary>
    public Tree AreEqual(Tree cell, StaticType type, Node other)
    {
        if (IsNumber(type) && IsNumber(other.Type))
        {
            return Tree.Equal(cell.Call(nameof(Cell.AsNumber)), Number(other));
        }

        return Code.Call(
            typeof(Operands),
            nameof(Operands.AreEqual),
            cell.Call(nameof(Cell.AsOperand)),
            Operand(other)
        );
    }

    private static bool HasNumbers(BinaryNode node) => IsNumber(node.Left.Type) && IsNumber(node.Right.Type);

    private static Tree Constant(object value)
    {
        if (value is long number)
        {
            return Code.ToCell(nameof(Cell.OfInteger), Code.Of(number));
        }

        bool isPlain = value is bool or string or byte[] or double || Operands.TryInt64(value, out _);
        return isPlain ? Code.Of(Cell.From(value)) : Code.GiveUp(typeof(Cell));
    }

    private static Tree FieldOf(Tree record, TypePlan plan, Field field) =>
        plan.CellOf(field) is { } cell ? record.Call(nameof(Sketch.Get), Code.Of(cell)) : Code.GiveUp(typeof(Cell));

    private static Tree Applied(Tree node, params Tree[] operands) =>
        Code.ToCell(nameof(Cell.From), node.Call("Apply", operands));

    private Tree Operand(Node node) => Value(node).Call(nameof(Cell.AsOperand));

    private Tree Record(Node node) => node.Kind == NodeKind.Self ? Self : Value(node).Call(nameof(Cell.AsSketch));

    private Tree Element(ElementNode node)
    {
        string method = node.IsLenient ? nameof(Cell.ElementOrAbsent) : nameof(Cell.Element);
        return Value(node.Target).Call(method, Number(node.Index), Self);
    }

    private Tree Member(MemberNode node)
    {
        if (node is not { IsLenient: false, Field: { } field, Target.Type.Record: { } type })
        {
            return Value(node.Target).Call(nameof(Cell.Member), Code.Of(node), Self);
        }

        TypePlan plan = Plan.Layout.For(type);
        return FieldOf(Record(node.Target).Call(nameof(Sketch.Of), Code.Of(plan)), plan, field);
    }

    private Tree Relative(RelativeNode node)
    {
        Tree record = Record(node.Target);
        return node.Relation switch
        {
            Relation.Stream => Code.ToCell(nameof(Cell.OfObject), record.Get(nameof(Sketch.Window))),
            Relation.Root => Code.ToCell(nameof(Cell.OfObject), record.Get(nameof(Sketch.Root))),
            Relation.Parent => Code.ToCell(nameof(Cell.OfObject), record.Get(nameof(Sketch.Parent))),
            _ => Code.ToCell(nameof(Cell.OfBoolean), Tree.Not(record.Get(nameof(Sketch.IsBigEndian)))),
        };
    }

    private Tree Arithmetic(ArithmeticNode node)
    {
        Tree left = Number(node.Left);
        Tree right = Number(node.Right);
        return node.Symbol switch
        {
            '+' => Tree.AddChecked(left, right),
            '-' => Tree.SubtractChecked(left, right),
            '*' => Tree.MultiplyChecked(left, right),
            '&' => Tree.And(left, right),
            '|' => Tree.Or(left, right),
            '^' => Tree.ExclusiveOr(left, right),
            '/' => Code.Call(typeof(NodeCompiler), nameof(Divide), left, right),
            '%' => Code.Call(typeof(NodeCompiler), nameof(Remainder), left, right),
            '<' => Code.Call(typeof(NodeCompiler), nameof(ShiftLeft), left, right),
            _ => Code.Call(typeof(NodeCompiler), nameof(ShiftRight), left, right),
        };
    }

    private System.Linq.Expressions.BinaryExpression Comparison(ComparisonNode node)
    {
        Tree left = Number(node.Left);
        Tree right = Number(node.Right);
        return node.Relationship switch
        {
            Relationship.Equal => Tree.Equal(left, right),
            Relationship.NotEqual => Tree.NotEqual(left, right),
            Relationship.Less => Tree.LessThan(left, right),
            Relationship.LessOrEqual => Tree.LessThanOrEqual(left, right),
            Relationship.Greater => Tree.GreaterThan(left, right),
            _ => Tree.GreaterThanOrEqual(left, right),
        };
    }

    /// <summary>The code of the case that fits.</summary>
    public Tree Switch<T>(Switch<T> choices, Func<T, Tree> compile)
    {
        Tree otherwise = compile(choices.Otherwise);
        if (choices.HasOnlyNumbers && choices.Cases.Count > 0)
        {
            var cases = choices.ByNumber.Select(one => Tree.SwitchCase(compile(one.Value), Code.Of(one.Key)));
            return Tree.Switch(Number(choices.On.Node), otherwise, [.. cases]);
        }

        Tree Try(Tree value, Tree rest, SwitchCase<T> one) =>
            Tree.Condition(AreEqual(value, choices.On.Type, one.Label.Node), compile(one.Choice), rest);
        return Code.Let(Value(choices.On.Node), value =>
            choices.Cases.Reverse().Aggregate(otherwise, (rest, one) => Try(value, rest, one))
        );
    }
}
