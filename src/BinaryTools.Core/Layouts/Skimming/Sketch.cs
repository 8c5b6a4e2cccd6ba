using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Skimming;

/// <summary>A record while it is skimmed. It holds only the fields that some expression needs.</summary>
internal sealed class Sketch
{
    private readonly IKnownRecord? _known;
    private Sketch? _parent;
    private Sketch? _root;

    /// <summary>One that waits for <see cref="Begin"/>.</summary>
    public Sketch(ListSkim skim) => Skim = skim;

    /// <summary>A record outside the elements, whose fields are fetched as they are needed.</summary>
    public Sketch(TypePlan plan, SkimWindow window, ListSkim skim, IKnownRecord known)
    {
        Plan = plan;
        Window = window;
        Skim = skim;
        IsBigEndian = known.Order == Endian.Big;
        Cells = new Cell[plan.CellCount];
        _known = known;
    }

    public TypePlan Plan { get; private set; } = null!;

    public SkimWindow Window { get; private set; } = null!;

    public ListSkim Skim { get; }

    public Cell[] Cells { get; private set; } = [];

    public bool IsBigEndian { get; set; }

    public Sketch? Parent
    {
        get => _parent ?? (_known is null ? null : _parent = Skim.SketchOf(_known.Parent));
        set => _parent = value;
    }

    public Sketch? Root => _root ?? (_known is null ? null : _root = Skim.SketchOf(_known.Root));

    /// <summary>Makes it a new record inside another, related to that as a full reading relates them.</summary>
    [MethodImpl(Hot.Loop)]
    public void Begin(TypePlan plan, SkimWindow window, Sketch holder)
    {
        if (Cells.Length < plan.CellCount)
        {
            Cells = new Cell[plan.CellCount];
        }

        Cells.AsSpan(0, plan.CellCount).Clear();
        Plan = plan;
        Window = window;
        IsBigEndian = holder.IsBigEndian;
        _parent = holder.Plan.Top == plan.Top ? holder : null;
        _root = holder.Root;
        if (_root?.Plan.Type != plan.Top)
        {
            _root = plan.Type == plan.Top ? this : null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell Get(int cell) => Cells[cell].IsUnread ? Fetch(cell) : Cells[cell];

    /// <summary>For a field that only the data can tell.</summary>
    public Cell Get(Field? field) => Get(Plan.CellOf(field) ?? SkimFailedException.Throw<int>());

    /// <summary>This sketch, if it is of the type that the layout promises here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sketch Of(TypePlan expected) => Plan == expected ? this : SkimFailedException.Throw<Sketch>();

    [MethodImpl(Hot.Loop)]
    private Cell Fetch(int cell)
    {
        Cell value = _known is null ? Plan.Compute(cell, this) : Import(_known, cell);
        Cells[cell] = value;
        return value;
    }

    private Cell Import(IKnownRecord known, int cell) =>
        Skim.Import(known.Peek(Plan.FieldOf(cell)) ?? SkimFailedException.Throw<object>());
}
