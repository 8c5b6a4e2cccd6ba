using System.Numerics;
using BinaryTools.Layouts.Expressions;
using BinaryTools.Layouts.Model;
using BinaryTools.Messages;
using BinaryTools.Numbers;

namespace BinaryTools.Layouts.Ksy;

internal sealed record YamlEntry(YamlNode Key, YamlNode Value);

/// <summary>A piece of a YAML file that knows where it stands, and so can say what is wrong with it.</summary>
internal sealed class YamlNode(Location location)
{
    private const int LongestNumber = 99;

    public Location Location => location;

    public string? Scalar { get; init; }

    public bool IsQuoted { get; init; }

    public List<YamlNode>? Items { get; init; }

    public List<YamlEntry>? Entries { get; init; }

    /// <summary>The nodes and characters in it, and its depth, with aliases written out.</summary>
    public (long Size, int Depth) Weight { get; set; }

    public bool IsEmpty => !IsQuoted && Scalar is "" or "~" or "null" or "Null" or "NULL";

    /// <summary>Whether it is a key that documents, or one of another tool.</summary>
    public bool IsRemark => Scalar is "doc" or "doc-ref" || IsForeign;

    public string Text =>
        Scalar ?? throw location.Error($"Expected one value here, found a {(Items is null ? "map" : "list")}.");

    public IReadOnlyList<YamlNode> List =>
        Items ?? NoneIfEmpty<YamlNode>("Expected a list here, with a - before each item.");

    /// <summary>The entries, but for those of other tools, whose keys start with a dash.</summary>
    public IEnumerable<YamlEntry> Map =>
        (Entries ?? NoneIfEmpty<YamlEntry>("Expected keys and values here.")).Where(entry => !entry.Key.IsForeign);

    public bool Flag =>
        KsyPrimitives.ParseFlag(Text) ?? throw location.Error($"Expected true or false, found {Show.Value(Text)}.");

    public BigInteger Number => AsNumber ?? throw location.Error($"Expected an integer, found {Show.Value(Text)}.");

    public byte Byte
    {
        get
        {
            if (Number < sbyte.MinValue || Number > byte.MaxValue)
            {
                throw location.Error($"Expected a byte, from 0 to 255, found {Text}.");
            }

            return (byte)(Number & 0xFF);
        }
    }

    /// <summary>As in YAML 1.1, which Kaitai Struct uses: with underscores, and octal after a zero.</summary>
    public BigInteger? AsNumber
    {
        get
        {
            if (Scalar is not ([>= '0' and <= '9', ..] or ['-' or '+', >= '0' and <= '9', ..]))
            {
                return null;
            }

            if (Scalar.Length > LongestNumber)
            {
                return null;
            }

            BigInteger? magnitude = ParseMagnitude(Scalar.TrimStart('-', '+').Replace("_", ""));
            return Scalar[0] == '-' ? -magnitude : magnitude;
        }
    }

    /// <summary>The text of an expression, which YAML may have taken for a list or a number.</summary>
    public string Formula
    {
        get
        {
            if (Items is not null)
            {
                return $"[{string.Join(", ", Items.Select(item => item.Formula))}]";
            }

            bool mayBeOctal = !IsQuoted && Text.TrimStart('-', '+') is ['0', (>= '0' and <= '9') or '_', ..];
            return mayBeOctal && AsNumber is { } number ? Show.Invariant(number) : Text;
        }
    }

    public string Identifier
    {
        get
        {
            bool isName = Text.Length > 0 && !char.IsDigit(Text[0]) && Text.All(ExpressionText.IsNamePart);
            if (!isName || Text.Length > Limits.NameLength)
            {
                throw location.Error(
                    $"{Show.Value(Text)} is not a name. Use letters, digits and underscores, starting with a letter."
                );
            }

            return Text;
        }
    }

    private bool IsForeign => Scalar is ['-', not ((>= '0' and <= '9') or '(' or ' ' or '_'), ..];

    public YamlNode? this[string key] => Entries?.Find(entry => entry.Key.Scalar == key)?.Value;

    public YamlNode Require(string key) => this[key] ?? throw location.Error($"The key '{key}' is missing here.");

    /// <summary>Refuses any other key than these and those that document.</summary>
    public YamlNode Allow(params string[] keys)
    {
        foreach ((YamlNode key, _) in Map)
        {
            if (!key.IsRemark && !keys.Contains(key.Text))
            {
                string hint = Spelling.Hint(key.Text, keys);
                throw key.Location.Error($"{Show.Value(key.Text)} is not a key that can stand here.{hint}");
            }
        }

        return this;
    }

    private List<T> NoneIfEmpty<T>(string complaint)
    {
        if (!IsEmpty)
        {
            throw location.Error(complaint);
        }

        return [];
    }

    private BigInteger? ParseMagnitude(string digits) =>
        digits switch
        {
            ['0', 'x' or 'X', .. var rest] => IntegerText.ParseDigits(rest, 16),
            ['0', 'b' or 'B', .. var rest] => IntegerText.ParseDigits(rest, 2),
            ['0', 'o' or 'O', .. var rest] => IntegerText.ParseDigits(rest, 8),
            ['0', ..] when !IsQuoted => IntegerText.ParseDigits(digits, 8) ?? IntegerText.ParseDigits(digits, 10),
            _ => IntegerText.ParseDigits(digits, 10),
        };
}
