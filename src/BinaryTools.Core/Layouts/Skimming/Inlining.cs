using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Skimming;

/// <summary>Finds the computed fields that are quicker to work out at each use than to keep.</summary>
internal static class Inlining
{
    private const int MostNodes = 40;

    /// <summary>The expression that may stand in the place of a node; null if there is none.</summary>
    public static Node? ValueOf(Node node)
    {
        int room = MostNodes;
        return FormulaOf(node) is { } formula && Fits(formula, ref room) ? formula : null;
    }

    private static Node? FormulaOf(Node node) =>
        node is OwnFieldNode { Field: { Condition: null, Enum: null, Value: { } value } } ? value.Node : null;

    // Only what gives the same value at any time qualifies. A field that needs itself uses up the room.
    private static bool Fits(Node node, ref int room)
    {
        room--;
        if (room < 0 || node is not (ConstantNode or EnumNode or OwnFieldNode or BinaryNode or ChoiceNode or NotNode))
        {
            return false;
        }

        foreach (Node part in FormulaOf(node) is { } formula ? [formula] : node.Operands)
        {
            if (!Fits(part, ref room))
            {
                return false;
            }
        }

        return true;
    }
}
