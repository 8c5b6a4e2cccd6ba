using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Reading;

/// <summary>Where a record stands: in the data, and in the tree of records.</summary>
internal sealed class RecordSite(LayoutStream stream)
{
    // Half the size of a nullable, in an object that there are millions of.
    private long _lengthPlusOne;

    public LayoutStream Stream => stream;

    /// <summary>The record that holds it, whatever the layout calls its _parent; null for the first.</summary>
    public BinaryRecord? Holder { get; init; }

    public Field? Field { get; init; }

    /// <summary>Its index in a repeated field, or -1.</summary>
    public long Index { get; init; } = -1;

    /// <summary>The offset at which it starts in its stream's source.</summary>
    public long Start { get; init; }

    /// <summary>
    /// The bytes of its sequence; null until that has been read, or if it starts or ends inside a byte.
    /// </summary>
    public long? Length
    {
        get => _lengthPlusOne == 0 ? null : _lengthPlusOne - 1;
        set => _lengthPlusOne = value + 1 ?? 0;
    }

    public BinaryRecord? Root { get; set; }

    public BinaryRecord? Parent { get; set; }

    public Endian Order { get; set; }

    public bool IsComplete { get; set; }

    /// <summary>The slot after the last field of its sequence that has been read.</summary>
    public int NextSlot { get; set; }

    /// <summary>Whether the run's listener is told of its fields.</summary>
    public bool IsWatched { get; set; }

    /// <summary>One for each field, if the run keeps places.</summary>
    public PlaceTable? Placements { get; init; }

    /// <summary>What was read of the instance that failed last.</summary>
    public object? Remains { get; set; }

    /// <param name="field">One of the record's sequence.</param>
    public bool HasRead(Field field) => IsComplete || field.Slot < NextSlot;
}
