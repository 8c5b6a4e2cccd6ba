using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Skimming;

/// <summary>The compiled code of one type of record.</summary>
/// <param name="needed">The fields that get a cell.</param>
internal sealed class TypePlan(LayoutPlan layout, RecordType type, Field[] needed)
{
    // By slot; below zero for a field that has no cell.
    private readonly int[] _cells = CellsBySlot(type, needed);
    private readonly Func<Sketch, Cell>?[] _instances = new Func<Sketch, Cell>?[needed.Length];
    private Action<Sketch>? _sequence;

    public LayoutPlan Layout => layout;

    public RecordType Type => type;

    public RecordType Top { get; } = type.Top;

    public int CellCount { get; } = needed.Length;

    public int? CellOf(Field? field)
    {
        int cell = field?.Slot < _cells.Length ? _cells[field.Slot] : -1;
        return cell >= 0 && needed[cell] == field ? cell : null;
    }

    public Field FieldOf(int cell) => needed[cell];

    [MethodImpl(Hot.Loop)]
    public void Skim(Sketch record)
    {
        _sequence ??= new RecordCompiler(this).Sequence();
        record.Skim.Enter();
        _sequence(record);
        record.Skim.Leave();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell Compute(int cell, Sketch record)
    {
        Func<Sketch, Cell> instance = _instances[cell] ?? CompileInstance(cell);
        record.Skim.Enter();
        Cell value = instance(record);
        record.Skim.Leave();
        return value;
    }

    private Func<Sketch, Cell> CompileInstance(int cell) =>
        _instances[cell] = new RecordCompiler(this).Instance(needed[cell]);

    private static int[] CellsBySlot(RecordType type, Field[] needed)
    {
        int[] cells = new int[type.Fields.Count];
        cells.AsSpan().Fill(-1);
        for (int cell = 0; cell < needed.Length; cell++)
        {
            cells[needed[cell].Slot] = cell;
        }

        return cells;
    }
}
