using BinaryTools.Layouts.Model;
using BlockExpression = System.Linq.Expressions.BlockExpression;
using LabelTarget = System.Linq.Expressions.LabelTarget;
using ParameterExpression = System.Linq.Expressions.ParameterExpression;
using Tree = System.Linq.Expressions.Expression;

namespace BinaryTools.Layouts.Skimming;

/// <summary>
/// Compiles the skimming of one type: its sequence, its computed fields, and the elements of its lists.
/// </summary>
internal sealed class RecordCompiler
{
    private readonly ParameterExpression _self = Tree.Parameter(typeof(Sketch));
    private readonly ParameterExpression _window = Tree.Parameter(typeof(SkimWindow));
    private readonly ParameterExpression _index = Tree.Parameter(typeof(long));
    private readonly TypePlan _plan;
    private readonly NodeCompiler _nodes;

    public RecordCompiler(TypePlan plan)
    {
        _plan = plan;
        _nodes = new NodeCompiler(plan, _self, _index);
    }

    /// <param name="cell">With null, the value is only worked out.</param>
    public static Tree Store(Tree record, int? cell, Tree value) =>
        cell is null
            ? value
            : Tree.Assign(Tree.ArrayAccess(record.Get(nameof(Sketch.Cells)), Code.Of(cell.Value)), value);

    public Action<Sketch> Sequence()
    {
        // Past this, compiling takes longer than it saves.
        const int MostFields = 500;
        Field[] fields = _plan.Type.Sequence;
        IEnumerable<Tree> steps = fields.Length <= MostFields ? fields.Select(Field) : [Code.GiveUp(typeof(void))];
        Tree start = Tree.Assign(_window, _self.Get(nameof(Sketch.Window)));
        Tree body = Tree.Block(typeof(void), [_window, _index], [start, Order(), .. steps]);
        return Tree.Lambda<Action<Sketch>>(body, _self).Compile();
    }

    /// <summary>
    /// A field that is read from elsewhere in the data, or has not been reached yet, is left to the full reading.
    /// </summary>
    public Func<Sketch, Cell> Instance(Field field)
    {
        if (field.Value is null)
        {
            return _ => SkimFailedException.Throw<Cell>();
        }

        Tree value = field.Enum is null
            ? _nodes.Value(field.Value.Node)
            : Code.ToCell(nameof(Cell.OfEnum), _nodes.Number(field.Value.Node));
        if (field.Condition is not null)
        {
            value = Tree.Condition(_nodes.Test(field.Condition.Node), value, Code.Absent);
        }

        return Tree.Lambda<Func<Sketch, Cell>>(Tree.Block([_index], value), _self).Compile();
    }

    public ElementCode Element(Field list)
    {
        var pair = typeof((Sketch, bool)).GetConstructor([typeof(Sketch), typeof(bool)])!;
        Tree element = new ContentCompiler(_nodes, _window, list, isNeeded: true).Compile();
        Tree body = Code.Let(element, cell => Tree.New(pair, cell.Call(nameof(Cell.AsSketch)), IsLast(list, cell)));
        return Tree.Lambda<ElementCode>(body, _self, _window, _index).Compile();
    }

    /// <param name="path">What follows the star of a field path, on this type as the root.</param>
    public ProbeCode Probe(Node path)
    {
        ParameterExpression element = Tree.Parameter(typeof(Cell));
        Tree value = (_nodes with { Current = element }).Value(path);
        return Tree.Lambda<ProbeCode>(Tree.Block([_index], value), _self, element).Compile();
    }

    private Tree Order()
    {
        Tree Choose(Endian? order) => order is null ? Code.GiveUp(typeof(bool)) : Code.Of(order == Endian.Big);
        return _plan.Type.OrderSwitch is { } choices
            ? Tree.Assign(_self.Get(nameof(Sketch.IsBigEndian)), _nodes.Switch(choices, Choose))
            : Code.Nothing;
    }

    private Tree Field(Field field)
    {
        int? cell = _plan.CellOf(field);
        Tree read = field switch
        {
            { Position: not null } => Code.GiveUp(typeof(void)),
            { IsRepeated: true } => List(field, cell),
            _ => Store(_self, cell, new ContentCompiler(_nodes, _window, field, cell is not null).Compile()),
        };
        return field.Condition is null
            ? read
            : Tree.IfThenElse(_nodes.Test(field.Condition.Node), read, Store(_self, cell, Code.Absent));
    }

    private Tree List(Field field, int? cell)
    {
        if (field.Count is null)
        {
            return Tree.Block(
                Align(field),
                Loop(field, cell, field.RepeatsToEnd ? _window.Call(nameof(SkimWindow.HasMore)) : Code.Of(true))
            );
        }

        return Code.Let(_nodes.Number(field.Count.Node), count => Counted(field, cell, count));
    }

    private BlockExpression Counted(Field field, int? cell, Tree count)
    {
        bool isSteppedOver = cell is null && field.Constraints.Length == 0;
        Tree elements =
            isSteppedOver && ContentCompiler.PlainSize(field.Content!) is { } size
                ? _window.Call(nameof(SkimWindow.Skip), Tree.MultiplyChecked(count, Code.Of(size)))
                : Loop(field, cell, Tree.LessThan(_index, count));
        return Tree.Block(
            Code.Require(Tree.GreaterThanOrEqual(count, Code.Of(0L))),
            Tree.IfThen(Tree.NotEqual(count, Code.Of(0L)), Align(field)),
            elements
        );
    }

    private Tree Align(Field field) => field.Content!.IsAligned ? _window.Call(nameof(SkimWindow.Align)) : Code.Nothing;

    private Tree Loop(Field field, int? cell, Tree hasAnother)
    {
        if (cell is null)
        {
            return Loop(field, hasAnother, items: null);
        }

        // In its cell from the start, since an element may ask for those before it.
        return Code.Let(_self.Get(nameof(Sketch.Skim)).Call(nameof(ListSkim.NewList)), items =>
            Tree.Block(Store(_self, cell, Code.ToCell(nameof(Cell.OfObject), items)), Loop(field, hasAnother, items))
        );
    }

    private BlockExpression Loop(Field field, Tree hasAnother, Tree? items)
    {
        LabelTarget end = Tree.Label();
        Tree element = new ContentCompiler(
            _nodes,
            _window,
            field,
            items is not null || field.Until is not null
        ).Compile();
        Tree AfterElement(Tree cell) =>
            Tree.Block(
                items?.Call(nameof(List<>.Add), cell) ?? Code.Nothing,
                Tree.IfThen(IsLast(field, cell), Tree.Break(end))
            );
        Tree round = Tree.Block(
            Tree.IfThen(Tree.Not(hasAnother), Tree.Break(end)),
            _self.Get(nameof(Sketch.Skim)).Call(nameof(ListSkim.Count)),
            Code.Let(element, AfterElement),
            Tree.PreIncrementAssign(_index)
        );
        return Tree.Block(Tree.Assign(_index, Code.Of(0L)), Tree.Loop(round, end));
    }

    private Tree IsLast(Field field, Tree cell) =>
        field.Until is null ? Code.Of(false) : (_nodes with { Current = cell }).Test(field.Until.Node);
}
