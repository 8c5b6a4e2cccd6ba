using BinaryTools.Data;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;
using BinaryTools.Messages;

namespace BinaryTools.Checks;

/// <summary>The data reads as a layout, and its fields have these values or pass these tests.</summary>
internal sealed class HasFields(LayoutChoice layout, IReadOnlyList<(string Path, object? Expected)> fields) : Condition
{
    public override IEnumerable<string> Failures(ByteSource source, Job job)
    {
        // Places are only for the messages about fields.
        LayoutRun run =
            fields.Count == 0
                ? layout.Start(source, source.FirstOffset, job)
                : layout.Track(source, source.FirstOffset, job);
        BinaryRecord root = run.Read();
        if (fields.Count == 0 || run.Layout.IsBuiltIn)
        {
            Instances.ReadAll(root);
        }

        return fields.SelectMany(field =>
            Failures(FieldPath.Parse(field.Path, run.Layout), field.Expected, root, source)
        );
    }

    private static IEnumerable<string> Failures(FieldPath path, object? expected, BinaryRecord root, ByteSource source)
    {
        List<object?> values = path.Values(root);
        string wanted = expected switch
        {
            null => "be absent",
            FieldTest test => $"pass {{{TerminalText.Escape(test.Text)}}}",
            _ => $"be {ValueText.Of(expected)}",
        };

        // A rule for every element of nothing would hold, and hide that they are missing.
        if (values.Count == 0 && expected is not null)
        {
            yield return $"Expected {path.Text} to {wanted}, found no elements.";
        }

        if ((expected as FieldTest)?.Flaw([.. values.OfType<object>()]) is { } flaw)
        {
            yield return $"Expected {path.Text} to {wanted}, but {flaw.TrimEnd('.')}.";
            yield break;
        }

        List<FieldReference> places = path.Field is null ? [] : path.Locate(root);
        for (int i = 0; i < values.Count; i++)
        {
            bool? holds = Holds(values[i], expected);
            if (holds != true)
            {
                FieldReference? place = places.Count == values.Count ? places[i] : null;
                string where = place?.Placement?.Range is { } range
                    ? $" at offset {Show.Offset(range.Start)}. {Around(source, range.Start, range.Length)}"
                    : ".";
                string outcome = holds is null ? "but it returned no value for" : "found";
                string name = place?.Path ?? path.Text;
                yield return $"Expected {name} to {wanted}, {outcome} {ValueText.Of(values[i])}{where}";
            }
        }
    }

    // Null if a caller's test gives no answer.
    private static bool? Holds(object? value, object? expected) =>
        expected is FieldTest test && value is not null ? test.Accepts(value) : ExpectedValue.Matches(value, expected);
}
