using BinaryTools.Layouts.Expressions;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;

namespace BinaryTools.Layouts.Ksy;

/// <summary>
/// Turns .ksy documents into a layout in three passes: names of types, then fields, then expressions. So anything may
/// refer to anything.
/// </summary>
internal sealed class KsyLoader
{
    private readonly List<DeclaredType> _declared = [];
    private readonly List<Action> _checks = [];

    private KsyLoader() { }

    public Layout Layout { get; } = new();

    public static Layout Load(string path, IReadOnlyList<string> importPaths, Job job) =>
        KsyCache.Load(path, importPaths, job);

    public static Layout Load(List<YamlNode> documents, Job job)
    {
        var loader = new KsyLoader();
        foreach (YamlNode document in documents)
        {
            loader.Layout.Files.Add(loader.Declare(IdOf(document), document, null, new()));
        }

        foreach ((RecordType type, YamlNode node, KsyDefaults defaults) in loader._declared)
        {
            loader.Define(type, node, defaults);
        }

        foreach (Action check in loader._checks)
        {
            job.ThrowIfCancelled();
            check();
        }

        loader.Layout.AllTypes.ForEach(RefuseCircles);
        loader.Layout.Title = documents[0]["meta"]?["title"]?.Scalar;
        loader.Layout.HasFixedSize = documents[0]["meta"]?["-binarytools-fixed-size"]?.Flag == true;
        loader.Layout.KeepsPartialRecords = documents[0]["meta"]?["ks-debug"]?.Flag == true;
        return loader.Layout;
    }

    /// <summary>Keeps something for the last pass.</summary>
    public void Later(Action check) => _checks.Add(check);

    public Expression Expression(string text, Scope scope, StaticType? needed = null)
    {
        Expression expression = scope.Expression(text, needed);
        Later(() => _ = expression.Node);
        return expression;
    }

    public static Switch<T> Switch<T>(
        YamlNode node,
        Func<YamlNode, Expression> expression,
        Func<YamlNode, T> choice,
        T otherwise
    )
    {
        YamlNode cases = node.Allow("switch-on", "cases").Require("cases");
        List<YamlEntry> labelled = [.. cases.Map.Where(entry => entry.Key.Scalar != "_")];
        return new(
            expression(node.Require("switch-on")),
            [.. labelled.Select(entry => new SwitchCase<T>(expression(entry.Key), choice(entry.Value)))],
            cases["_"] is { } fallback ? choice(fallback) : otherwise
        );
    }

    private static string IdOf(YamlNode document)
    {
        if (document.Entries is null)
        {
            throw document.Location.Error("This is not a Kaitai Struct file, which has keys such as meta and seq.");
        }

        return document["meta"]?["id"]?.Identifier ?? Path.GetFileNameWithoutExtension(document.Location.File)!;
    }

    private static EnumType ReadEnum(string name, YamlNode node)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "value__" };
        var members = new List<EnumMember>();
        foreach ((YamlNode key, YamlNode value) in node.Map.Where(entry => !entry.Key.IsRemark))
        {
            string id = (value.Entries is null ? value : value.Allow("id").Require("id")).Identifier;
            if (key.Number < long.MinValue || key.Number > ulong.MaxValue)
            {
                throw key.Location.Error("An enum's numbers have at most 64 bits.");
            }

            members.Add(new(id, FieldNames.Unique(id, taken), key.Number));
        }

        return new(name, members);
    }

    // Computed fields of one record that need each other can never have a value.
    private static void RefuseCircles(RecordType type)
    {
        var isFinished = new Dictionary<Field, bool>();
        type.Fields.ToList().ForEach(Visit);

        void Visit(Field field)
        {
            StackGuard.Check();
            if (isFinished.TryGetValue(field, out bool finished))
            {
                if (!finished)
                {
                    throw field.Location.Error($"The instance '{field.Id}' needs its own value.");
                }

                return;
            }

            isFinished[field] = false;
            field.Value?.Uses.ToList().ForEach(Visit);
            isFinished[field] = true;
        }
    }

    private RecordType Declare(string id, YamlNode node, RecordType? outer, KsyDefaults defaults)
    {
        node.Allow("meta", "params", "seq", "instances", "types", "enums", "to-string");
        var type = new RecordType(id, outer, node.Location);
        defaults = defaults.With(node["meta"]);
        Layout.AllTypes.Add(type);
        _declared.Add(new(type, node, defaults));
        foreach ((YamlNode key, YamlNode value) in node["enums"]?.Map ?? [])
        {
            type.Enums[key.Identifier] = ReadEnum($"{type.Name}.{FieldNames.Pascal(key.Text)}Enum", value);
        }

        foreach ((YamlNode key, YamlNode value) in node["types"]?.Map ?? [])
        {
            type.Types[key.Identifier] = Declare(key.Text, value, type, defaults);
        }

        return type;
    }

    private void Define(RecordType type, YamlNode node, KsyDefaults defaults)
    {
        var derivations = new KsyDerivations(this, type);
        var taken = new HashSet<string>(FieldNames.Reserved, StringComparer.OrdinalIgnoreCase);
        DeclaredField[] fields =
        [
            .. (node["params"]?.List ?? []).Select(item => new DeclaredField(item["id"], item, FieldKind.Parameter)),
            .. (node["seq"]?.List ?? []).Select(item => new DeclaredField(item["id"], item, FieldKind.Sequence)),
            .. (node["instances"]?.Map ?? []).Select(entry => new DeclaredField(
                entry.Key,
                entry.Value,
                FieldKind.Instance
            )),
            .. (node["-binarytools-facts"]?.List ?? []).Select(item => new DeclaredField(
                item["id"],
                item,
                FieldKind.Fact
            )),
        ];
        foreach ((YamlNode? id, YamlNode item, FieldKind kind) in fields)
        {
            string name = id?.Identifier ?? $"_unnamed{type.Fields.Count}";
            var field = new Field(name, id is null ? name : FieldNames.Unique(name, taken), kind, (id ?? item).Location)
            {
                IsHidden = id is null || item["-binarytools-hidden"]?.Flag == true,
            };
            if (type.Fields.Count >= Limits.RecordFields)
            {
                throw Fail.LimitExceeded($"A type may have at most {Limits.RecordFields} fields.")
                    .In(item.Location.File);
            }

            type.Add(field);
            new KsyField(this, type, field, item, defaults).Define();
            derivations.Define(field, item);
        }

        type.Twins = derivations.ReadTwins(node);
        type.View = node["-binarytools-view"] is { } view ? KsyView.Read(view, type) : null;

        Expression Formula(YamlNode formula) => Expression(formula.Formula, new Scope(Layout, type, formula.Location));
        type.Summary = node["to-string"] is { } summary ? Formula(summary) : null;
        type.OrderSwitch = node["meta"]?["endian"] is { Entries: not null } order
            ? Switch<Endian?>(order, Formula, choice => KsyDefaults.ParseOrder(choice), null)
            : null;
    }

    private sealed record DeclaredType(RecordType Type, YamlNode Node, KsyDefaults Defaults);

    private sealed record DeclaredField(YamlNode? Id, YamlNode Node, FieldKind Kind);
}
