using BinaryTools.Data;

namespace BinaryTools.Layouts.Fields;

/// <summary>All that a comparison needs of an element that is the same on both sides.</summary>
/// <param name="Shape">A hash of its fields' paths and widths.</param>
/// <param name="Runs">The bytes of its fields, in the order of a walk.</param>
internal sealed record Outline(BinaryRecord Element, ulong Shape, FieldRun[] Runs);

/// <summary>Values that follow one another without a gap, or one field of opaque bytes.</summary>
internal readonly record struct FieldRun(ByteRange Range, bool IsOpaque);
