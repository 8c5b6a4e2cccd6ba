using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Skimming;

/// <summary>
/// The compiled code of one layout. Each piece is compiled when it is first needed, and lasts as long as the layout.
/// </summary>
internal sealed class LayoutPlan
{
    private static readonly ConditionalWeakTable<object, LayoutPlan> Known = new();

    private readonly ConcurrentDictionary<RecordType, TypePlan> _types = new();
    private readonly ConcurrentDictionary<Field, ElementCode> _lists = new();
    private readonly HashSet<Field> _needed;

    private LayoutPlan(Layout layout, Node? probe)
    {
        Layout = layout;
        _needed = Needs.OfReading(layout, probe);
        Probe = probe is null ? null : new RecordCompiler(For(layout.Root)).Probe(probe);
    }

    public Layout Layout { get; }

    public ProbeCode? Probe { get; }

    /// <param name="probe">What follows the star of a field path, if that is to be worked out for each element.</param>
    public static LayoutPlan Of(Layout layout, Node? probe) =>
        Known.GetValue(probe ?? (object)layout, _ => new LayoutPlan(layout, probe));

    public TypePlan For(RecordType type) =>
        _types.GetOrAdd(type, type => new TypePlan(this, type, [.. type.Fields.Where(_needed.Contains)]));

    public ElementCode For(RecordType holder, Field list) =>
        _lists.GetOrAdd(list, list => new RecordCompiler(For(holder)).Element(list));
}

/// <summary>
/// Skims one element of a list, given the list's record. Returns the element, and whether repeat-until ends with it.
/// </summary>
internal delegate (Sketch Element, bool IsLast) ElementCode(Sketch holder, SkimWindow window, long index);

/// <summary>Works out the rest of a field path for one element.</summary>
internal delegate Cell ProbeCode(Sketch root, Cell element);
