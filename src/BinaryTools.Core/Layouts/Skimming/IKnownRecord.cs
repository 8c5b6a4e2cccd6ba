using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Skimming;

/// <summary>
/// A record that has been read in full as far as it goes, and that the elements being skimmed may look into.
/// </summary>
internal interface IKnownRecord
{
    RecordType RecordType { get; }

    Endian Order { get; }

    IKnownRecord? Parent { get; }

    IKnownRecord? Root { get; }

    /// <summary>
    /// The record of the layout that is being read, which a type from another file does not know as its _root.
    /// </summary>
    IKnownRecord Outermost { get; }

    IStream Stream { get; }

    /// <summary>What stands in a field's slot. Nothing is read for it.</summary>
    object? Peek(Field field);
}
