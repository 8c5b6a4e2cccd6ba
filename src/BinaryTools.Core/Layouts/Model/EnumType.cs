using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using BinaryTools.Layouts.Operations;
using BinaryTools.Messages;
using BinaryTools.Numbers;

namespace BinaryTools.Layouts.Model;

internal sealed record EnumMember(string Id, string Name, BigInteger Value);

/// <summary>Names for numbers. Values are of a .NET enum, which is made when it is first needed.</summary>
internal sealed class EnumType(string name, IReadOnlyList<EnumMember> members)
{
    private const int KeptBoxes = 256;

    private Type? _clrType;
    private object?[]? _boxes;

    public string Name => name;

    /// <summary>Set for an enum of 64 unsigned bits, so that a large unknown number survives too.</summary>
    public bool PrefersUnsigned { get; set; }

    public Type ClrType => _clrType ??= DefineClrType();

    public IEnumerable<string> Ids => members.Select(member => member.Id);

    private HashSet<BigInteger> Values => field ??= [.. members.Select(member => member.Value)];

    private bool IsUnsigned =>
        members.All(member => member.Value.Sign >= 0)
        && (PrefersUnsigned || members.Any(member => member.Value > long.MaxValue));

    public static EnumType Of(Type existing)
    {
        BigInteger NumberOf(string member) => Integer.From(Enum.Parse(existing, member)).Value;
        var members = Enum.GetNames(existing).Select(member => new EnumMember(member, member, NumberOf(member)));
        return new(existing.Name, [.. members]) { _clrType = existing };
    }

    public bool Has(object value) => Values.Contains(Integer.From(value).Value);

    public object Box(object? number)
    {
        if (number is bool flag)
        {
            return Enum.ToObject(ClrType, flag ? 1L : 0L);
        }

        if (!Operands.TryInt64(number, out long small))
        {
            return Enum.ToObject(ClrType, (ulong)(Operands.ToInteger(number) & ulong.MaxValue));
        }

        if (small is < 0 or >= KeptBoxes)
        {
            return Enum.ToObject(ClrType, small);
        }

        _boxes ??= new object?[KeptBoxes];
        return _boxes[small] ??= Enum.ToObject(ClrType, small);
    }

    /// <summary>The number for a name in either spelling.</summary>
    public BigInteger? Find(string label)
    {
        var exact = members.Where(member => member.Id == label);
        var near = members.Where(member => FieldNames.Key(member.Name) == FieldNames.Key(label));
        return exact.Concat(near).FirstOrDefault()?.Value;
    }

    /// <summary>The number for a name, or for several joined by commas. Anything else passes as it is.</summary>
    public object? ToNumber(object? value)
    {
        if (value is not string text)
        {
            return value;
        }

        if (Find(text.Trim()) is { } named)
        {
            return named;
        }

        if (IntegerText.TryParse(text) is not null)
        {
            return text;
        }

        return text.Split(',').Aggregate(BigInteger.Zero, (bits, label) => bits | Require(label.Trim()));
    }

    private BigInteger Require(string label)
    {
        if (Find(label) is not { } number)
        {
            string hint = Spelling.Hint(label, members.Select(member => member.Name));
            throw Fail.InvalidArgument($"{Show.Value(label)} is not one of the names for this field.{hint}");
        }

        return number;
    }

    private Type DefineClrType()
    {
        bool isUnsigned = IsUnsigned;
        string shape =
            $"{name} {isUnsigned} {string.Join(",", members.Select(member => $"{member.Name}={member.Value}"))}";
        return DynamicTypes.Define(shape, name, (module, fullName) => Build(module, fullName, isUnsigned));
    }

    private TypeInfo Build(ModuleBuilder module, string fullName, bool isUnsigned)
    {
        EnumBuilder builder = module.DefineEnum(
            fullName,
            TypeAttributes.Public,
            isUnsigned ? typeof(ulong) : typeof(long)
        );
        foreach ((_, string member, BigInteger value) in members)
        {
            ulong bits = (ulong)(value & ulong.MaxValue);
            builder.DefineLiteral(member, isUnsigned ? bits : (object)(long)bits);
        }

        return builder.CreateTypeInfo()!;
    }
}
