using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Model;

namespace BinaryTools.Binding;

/// <summary>Reads the hashtables of -Set and -Field, whose keys are field paths.</summary>
internal static class FieldTables
{
    /// <summary>A nested hashtable stands for the fields inside that path.</summary>
    public static List<(string Path, object? Value)> Read(object table, string parameter, LayoutChoice? layout)
    {
        if (Tables.From(table) is not Table entries)
        {
            throw Fail.InvalidArgument($"-{parameter} takes a hashtable such as @{{ 'Header.Version' = 2 }}.");
        }

        List<(string Path, object? Value)> fields = [.. Flatten(entries, "")];
        if (fields.Count == 0)
        {
            throw Fail.InvalidArgument($"-{parameter} is empty.");
        }

        if (layout is null)
        {
            throw Fail.InvalidArgument($"-{parameter} needs -Layout, such as png or auto.");
        }

        fields.ForEach(field => layout.Check(field.Path));
        return fields;
    }

    public static object? AsExpectation(object? value) => value is ScriptBlock script ? new ScriptTest(script) : value;

    private static IEnumerable<(string, object?)> Flatten(Table table, string prefix)
    {
        // In order of name where the table has no order, so that messages are the same on every run.
        var entries = table.Entries.OrderBy(
            entry => table.IsOrdered ? "" : $"{entry.Key}",
            StringComparer.OrdinalIgnoreCase
        );
        return entries.SelectMany(entry => FieldsAt($"{prefix}{entry.Key}", entry.Value));
    }

    private static IEnumerable<(string, object?)> FieldsAt(string path, object? value) =>
        value is Table { Entries.Count: > 0 } inner ? Flatten(inner, $"{path}.") : [(path, value)];
}
