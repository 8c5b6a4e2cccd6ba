using BinaryTools.Checksums;
using BinaryTools.Messages;

namespace BinaryTools.Layouts.Model;

/// <summary>
/// Some bytes that a layout names: those of a field, or so many from a field's start or from a position.
/// </summary>
internal sealed record Stretch(Expression? Field, Expression? Position = null, Expression? Size = null)
{
    public string Text => (Field ?? Position)!.Text.Trim();
}

/// <summary>Says that a field holds the checksum of some bytes.</summary>
/// <param name="Algorithm">With null it holds how many they are.</param>
/// <param name="Over">With null they are the record's bytes before the field.</param>
internal sealed record ChecksumRule(ChecksumAlgorithm? Algorithm, Stretch[]? Over)
{
    /// <summary>
    /// Whether the field's own bytes count as zeros where they lie among those, and are not left out.
    /// </summary>
    public bool AsZeros { get; init; }

    public Expression? Condition { get; init; }

    /// <summary>When it holds, the bytes are a deflate stream, and what counts is what they unpack to.</summary>
    public Expression? IsDeflated { get; init; }

    /// <summary>Refuses a field that cannot hold it.</summary>
    public ChecksumRule For(Field field)
    {
        bool isNumber =
            field.Content is ValueContent
            {
                BinaryType: { Codec: { CanBeLength: true, FixedBits: not null }, Extent: null }
            };
        bool isBytes =
            field.Content is { ClrType: var type, Framing: null or { Process: null } } && type == typeof(byte[]);
        long? bits = field.Content?.FixedBits;
        bool fits = Algorithm is null
            ? isNumber
            : (isNumber && bits >= Algorithm.Width) || (isBytes && bits == 8 * Algorithm.Size);
        if (field.IsRepeated || !fits)
        {
            string needed = Algorithm is null
                ? "A length needs one integer."
                : $"{Algorithm.Name} needs one integer of at least {Algorithm.Width} bits, or {Show.Count(Algorithm.Size, "byte")}.";
            throw field.Location.Error(needed);
        }

        return this;
    }
}

/// <summary>Says that some bytes are a second copy of others.</summary>
/// <param name="IsLoose">The copy follows an edit if it was equal, but the format does not demand that it is.</param>
internal sealed record TwinRule(Stretch Original, Stretch Copy, Expression? Condition, bool IsLoose);

/// <summary>Where what a field counts ends, for a writer that has to fill it in.</summary>
internal enum CountEnd
{
    Unknown,
    Record,
    Stream,
}

/// <summary>Says that a field counts the bytes from a position on, as a size or as a pointer.</summary>
internal sealed record CountRule(Expression From, Expression? Condition, CountEnd End);
