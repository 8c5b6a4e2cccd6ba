using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Model;

internal enum FieldKind
{
    Parameter,
    Sequence,

    /// <summary>Read or computed when it is asked for.</summary>
    Instance,

    /// <summary>Worked out by code that knows the format, and only when it is asked for by name.</summary>
    Fact,
}

/// <summary>One field of a record, from either kind of layout.</summary>
internal sealed class Field(string id, string name, FieldKind kind, Location location)
{
    /// <summary>Sizes are capped here, far above any data, so that sums of them cannot overflow.</summary>
    public const long HugeBits = 1L << 60;

    private PlainNumber? _number;
    private volatile bool _isNumberKnown;

    public string Id => id;

    /// <summary>The name of its property.</summary>
    public string Name => name;

    public FieldKind Kind => kind;

    public Location Location => location;

    public int Slot { get; set; }

    /// <summary>Set if it is one number, of which nothing is checked.</summary>
    public PlainNumber? Number => _isNumberKnown ? _number : FindNumber();

    /// <summary>Padding and helpers have no property.</summary>
    public bool IsHidden { get; init; }

    /// <summary>What is read. Null for a parameter or a computed field.</summary>
    public Content? Content { get; set; }

    public StaticType? DeclaredType { get; set; }

    public Expression? Value { get; set; }

    public Expression? Condition { get; set; }

    public Expression? Position { get; set; }

    public Expression? Stream { get; set; }

    public Expression? Count { get; set; }

    public Expression? Until { get; set; }

    public bool RepeatsToEnd { get; set; }

    public EnumType? Enum { get; set; }

    public Constraint[] Constraints { get; set; } = [];

    public ChecksumRule? Checksum { get; set; }

    public CountRule? Counts { get; set; }

    /// <summary>For padding, the multiple that it brings the size of the field before it to.</summary>
    public int? PadsTo { get; set; }

    /// <summary>The field that setting this one sets, where its value does not tell.</summary>
    public Expression? StandsFor { get; set; }

    /// <summary>For a computed number, the list of bytes that holds it seven bits at a time.</summary>
    public Expression? Base128 { get; set; }

    /// <summary>The one value that a field of an inline layout may have, which writing fills in.</summary>
    public Expectation? Expected => Constraints is [Constraint.Expected only] ? only.Expectation : null;

    /// <summary>In a .ksy file a repeated u1 is a list of numbers, not a run of bytes, so it comes as Int32s.</summary>
    public bool WidensBytes { get; set; }

    public bool IsWidened => WidensBytes && IsRepeated && ElementClrType == typeof(byte);

    public bool IsRepeated => Count is not null || Until is not null || RepeatsToEnd;

    public StaticType ElementType =>
        Enum is not null ? StaticType.Of(Enum) : Content?.Type ?? Value?.Type ?? DeclaredType ?? StaticType.Any;

    public StaticType Type => IsRepeated || IsArrayOfEnums ? StaticType.ArrayOf(ElementType) : ElementType;

    /// <summary>The .NET type of one value or element, as it is read.</summary>
    public Type ElementClrType
    {
        get
        {
            if (Enum is null)
            {
                return Content?.ClrType ?? typeof(object);
            }

            return Content?.Type.Kind == ValueKind.Array ? Enum.ClrType.MakeArrayType() : Enum.ClrType;
        }
    }

    public long? FixedBits => IsRepeated ? Times(Count?.Constant, Content?.FixedBits) : Content?.FixedBits;

    public long FewestBits
    {
        get
        {
            if (Condition is not null || Content is null)
            {
                return 0;
            }

            return IsRepeated ? Times(Count?.Constant, Content.FewestBits) ?? 0 : Content.FewestBits;
        }
    }

    private bool IsArrayOfEnums => Enum is not null && (Content?.Type ?? DeclaredType)?.Kind == ValueKind.Array;

    public static long? Times(long? count, long? bits)
    {
        if (count is null || bits is null)
        {
            return null;
        }

        if (count <= 0 || bits == 0)
        {
            return 0;
        }

        return count > HugeBits / bits ? HugeBits : count * bits;
    }

    private PlainNumber? FindNumber()
    {
        _number = IsRepeated || Constraints.Length > 0 ? null : PlainNumber.Of(Content, Enum);
        _isNumberKnown = true;
        return _number;
    }
}
