using BinaryTools.Layouts.Expressions;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Messages;
using BinaryTools.Numbers;
using BinaryTools.Text;
using BinaryTools.Values;

namespace BinaryTools.Layouts.Inline;

/// <summary>
/// Turns an ordered table of names and types into a layout. Expressions are parsed as they come, so they see only
/// earlier fields.
/// </summary>
internal sealed class InlineLoader
{
    private static readonly string[] OptionNames =
    [
        "Type",
        "Count",
        "Offset",
        "Enum",
        "Expect",
        "Encoding",
        "Checksum",
        "Over",
        "AsZeros",
    ];

    private readonly Layout _layout = new() { IsInline = true };

    public static Layout Load(Table table)
    {
        if (!table.IsOrdered)
        {
            throw Fail.InvalidLayout(
                "A plain hashtable does not keep the order of its fields. Write [ordered]@{ ... }."
            );
        }

        var loader = new InlineLoader();
        loader._layout.Files.Add(loader.Define("Record", table, null, ""));
        return loader._layout;
    }

    private static EnumType ReadEnum(string name, object given)
    {
        if (given is Type { IsEnum: true } existing)
        {
            return EnumType.Of(existing);
        }

        if (given is not Table table)
        {
            throw Fail.InvalidLayout("Enum is a hashtable of numbers and names, or a .NET enum type.");
        }

        var members = new List<EnumMember>();
        foreach ((object key, object? value) in table.Entries)
        {
            (string member, Integer number) = ReadMember(key, value);
            bool isTaken = members.Exists(known => known.Id.Equals(member, StringComparison.OrdinalIgnoreCase));
            if (!IsName(member) || member == "value__" || isTaken)
            {
                throw Fail.InvalidLayout($"Enum has the name {Show.Value(member)} twice, or cannot use it.");
            }

            members.Add(new(member, member, number.Value));
        }

        var sorted = members.OrderBy(member => member.Value).ThenBy(member => member.Id, StringComparer.Ordinal);
        return new(name, [.. sorted]);
    }

    // The name and the number may stand either way round.
    private static (string Name, Integer Number) ReadMember(object key, object? value) =>
        value is string label && IntegerText.TryParse(label) is null
            ? (label, Integer.From(key))
            : ($"{key}", Integer.From(value));

    private static bool IsName(string name) =>
        name.Length is > 0 and <= Limits.NameLength && TerminalText.Escape(name) == name;

    private static void CheckName(string name)
    {
        if (!IsName(name))
        {
            throw Fail.InvalidLayout("This is not a name for a field.");
        }

        if (FieldNames.Reserved.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw Fail.InvalidLayout("Every object has a member of this name. Choose another.");
        }
    }

    private static void CheckOptions(Table options)
    {
        string? unknown = options.Keys.FirstOrDefault(key =>
            !OptionNames.Contains(key, StringComparer.OrdinalIgnoreCase)
        );
        if (unknown is null)
        {
            return;
        }

        string hint = Spelling.Hint(unknown, OptionNames);
        if (hint.Length == 0)
        {
            hint = $" They are {string.Join(", ", OptionNames)}; for a nested record, write [ordered]@{{ ... }}.";
        }

        throw Fail.InvalidLayout($"{Show.Value(unknown)} is not an option.{hint}");
    }

    // A plain hashtable holds options. Anything else is the Type alone.
    private static Table OptionsOf(object? value) =>
        value is Table { IsOrdered: false } options ? options : new([("Type", value)], IsOrdered: false);

    private static bool NeedsLocation(BinaryException exception) =>
        exception.ErrorId != BinaryErrorId.LimitExceeded
        && !exception.Reason.StartsWith("In the layout's", StringComparison.Ordinal);

    private RecordType Define(string id, Table table, RecordType? outer, string prefix)
    {
        var type = new RecordType(id, outer, new(null, Field: prefix.Length == 0 ? id : prefix[..^1]));
        _layout.AllTypes.Add(type);
        type.Parents.Add(outer);
        if (table.Entries.Count == 0)
        {
            throw type.Location.Error("A record needs at least one field.");
        }

        if (table.Entries.Count > Limits.RecordFields)
        {
            throw Fail.LimitExceeded($"A record may have at most {Limits.RecordFields} fields.");
        }

        foreach ((object key, object? value) in table.Entries)
        {
            string name = $"{key}";
            var field = new Field(name, name, FieldKind.Sequence, new(null, Field: prefix + name))
            {
                IsHidden = name is ['_', ..],
            };
            try
            {
                CheckName(name);
                DefineField(field, OptionsOf(value), type);
            }
            catch (BinaryException exception) when (NeedsLocation(exception))
            {
                throw field.Location.Error(exception.Reason);
            }

            type.Add(field);
        }

        // A checksum may stand before what it covers.
        for (int slot = 0; slot < type.Fields.Count; slot++)
        {
            InlineChecksum.Define(type.Fields[slot], OptionsOf(table.Entries[slot].Value), _layout, type);
        }

        return type;
    }

    private void DefineField(Field field, Table options, RecordType owner)
    {
        CheckOptions(options);
        var scope = new Scope(_layout, owner, field.Location);
        field.Content = options["Type"] switch
        {
            Table { IsOrdered: true } nested => new RecordContent(
                Define(field.Id, nested, owner, $"{field.Location.Field}."),
                null
            ),
            string name => ValueOf(name, options, owner, scope),
            Type known => ValueOf(known.Name, options, owner, scope),
            _ => throw Fail.InvalidLayout(
                "A field is a type such as 'UInt32', an [ordered] table of fields, or a hashtable with a Type."
            ),
        };
        field.RepeatsToEnd = options["Count"] is "*";
        if (!field.RepeatsToEnd && options["Count"] is { } count)
        {
            field.Count = Formula(count, scope);
        }

        if (options["Offset"] is { } offset)
        {
            field.Position = Formula(offset, scope);
            _layout.UsesPositions = true;
        }

        if (options["Enum"] is { } names)
        {
            RequireInteger(field.Content.Type);
            field.Enum = ReadEnum($"{owner.Name}.{field.Name}Enum", names);
            field.Enum.PrefersUnsigned |= field.Content.ClrType == typeof(ulong);
        }

        field.Constraints = options["Expect"] is { } expected ? [new Constraint.Expected(new(field, expected))] : [];
    }

    private static void RequireInteger(StaticType type)
    {
        if ((type.Element ?? type).Kind != ValueKind.Integer || type.Kind == ValueKind.Bytes)
        {
            throw Fail.InvalidLayout("Only an integer can have an Enum.");
        }
    }

    private static ValueContent ValueOf(string name, Table options, RecordType owner, Scope scope)
    {
        BinaryType type = TypeNames.Parse(name, text => IsVisible(text, owner)).ForReading();
        return new(type, isAligned: false)
        {
            Count = type.Extent is Extent.FromField(var count) ? Formula(count, scope) : null,
            Encoding = options["Encoding"] is { } encoding ? TextEncodings.Parse(encoding) : null,
        };
    }

    private static Expression Formula(object given, Scope scope)
    {
        string text =
            given is string formula && IntegerText.TryParse(formula) is null
                ? formula
                : Show.Invariant(IntegerText.ToOffset(given));
        Expression expression = scope.Expression(text, StaticType.Integer);
        if (expression.Constant < 0)
        {
            throw Fail.InvalidLayout($"A count or an offset cannot be {text}.");
        }

        return expression;
    }

    private static bool IsVisible(string name, RecordType? type) =>
        type is not null && (type.Find(name) is not null || IsVisible(name, type.Outer));
}
