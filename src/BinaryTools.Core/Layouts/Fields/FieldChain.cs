using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Fields;

/// <summary>
/// The start of a field path that only steps into fields of sequences, and perhaps last into one element.
/// </summary>
/// <param name="End">The part of the path that it stands for.</param>
internal sealed record FieldChain(Field[] Fields, long? Index, Node? End)
{
    private static FieldChain None { get; } = new([], null, null);

    public static FieldChain Of(Node path)
    {
        FieldChain before = path switch
        {
            MemberNode member => Of(member.Target),
            ElementNode element => Of(element.Target),
            _ => None,
        };
        return path switch
        {
            OwnFieldNode { Field.Kind: FieldKind.Sequence } => new([path.Field!], null, path),
            MemberNode { Field.Kind: FieldKind.Sequence } member when before.GoesOnFrom(member.Target) => new(
                [.. before.Fields, path.Field!],
                null,
                path
            ),
            ElementNode element when before.GoesOnFrom(element.Target) && IndexOf(element) is { } index => new(
                before.Fields,
                index,
                path
            ),
            _ => before,
        };
    }

    /// <summary>Whether it leads through that record.</summary>
    public bool Enters(BinaryRecord record)
    {
        int depth = 0;
        for (BinaryRecord? holder = record.Site.Holder; holder?.Site.Holder is not null; holder = holder.Site.Holder)
        {
            depth++;
        }

        return depth < Fields.Length - 1 && Fields[depth] == record.Site.Field && record.Site.Index < 0;
    }

    /// <summary>Whether what it stands for has been read whole.</summary>
    public bool IsReadIn(BinaryRecord root)
    {
        object? reached = root;
        foreach (Field field in Fields)
        {
            if (reached is not BinaryRecord record)
            {
                return false;
            }

            if (record.Site.HasRead(field))
            {
                return true;
            }

            reached = record.Slots[field.Slot];
        }

        return Fields.Length == 0 || (reached as List<object?>)?.Count > Index;
    }

    private static long? IndexOf(ElementNode element) =>
        element.Index is ConstantNode constant && Operands.TryInt64(constant.Value, out long index) && index >= 0
            ? index
            : null;

    private bool GoesOnFrom(Node node) => End == node && Index is null;
}
