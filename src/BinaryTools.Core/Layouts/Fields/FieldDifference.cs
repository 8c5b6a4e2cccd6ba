namespace BinaryTools;

/// <summary>A difference that a layout has named.</summary>
public sealed class FieldDifference : ByteDifference
{
    internal FieldDifference(long offset, long newOffset, byte[] oldBytes, byte[] newBytes)
        : base(offset, newOffset, oldBytes, newBytes) { }

    /// <summary>The field path; null for bytes that belong to no field.</summary>
    public string? Field { get; internal init; }

    /// <summary>
    /// Null if the reference does not have the field. In a long field of bytes, the bytes that differ.
    /// </summary>
    public object? OldValue { get; internal init; }

    public object? NewValue { get; internal init; }
}
