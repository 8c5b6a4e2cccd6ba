using BinaryTools.Data;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Reading;
using static BinaryTools.Tests.Layouts.TestLayouts;

namespace BinaryTools.Tests.Layouts;

/// <summary>Whatever is skimmed must give the values and the errors of a full reading.</summary>
public class SkimmingTests
{
    private const string Extras = """
        enums: {kind: {0: none, 1: one, 2: two}}
        """;

    private const string Types = """
        leaf: {seq: [{id: x, type: u1}, {id: y, type: s2}]}
        rest: {seq: [{id: all, size-eos: true}]}
        counted: {params: [{id: n, type: u1}], seq: [{id: v, type: u1, repeat: expr, repeat-expr: n}]}
        child: {seq: [{id: v, size: _parent.a}, {id: w, type: u1, if: _root.first > 1}]}
        bytes: {seq: [{id: v, type: u1, repeat: eos}], instances: {head: {pos: 0, type: u1, if: _io.size > 0}}}
        """;

    public static TheoryData<string> Elements =>
        [
            "seq: [{id: a, type: u1}, {id: b, type: u2be}, {id: c, type: f4}]",
            "seq: [{id: a, type: u1}, {id: b, size: a}]",
            "seq: [{id: a, type: s1}, {id: b, size: a + 1}, {id: c, type: leaf, if: a == 2}]",
            "seq: [{id: a, type: b3}, {id: b, type: b1}, {id: c, type: b4}, {id: d, size: c, if: b == false}]",
            "seq: [{id: a, type: b2le}, {id: b, type: b14le}, {id: d, size: a}]",
            "seq: [{id: a, type: b3}, {id: b, type: u1}, {id: c, type: b5}]",
            "seq: [{id: a, type: strz, encoding: ascii}, {id: b, type: u1, if: a.length > 1}]",
            "seq: [{id: a, size: 3, terminator: 0}, {id: b, size: a.size}]",
            "seq: [{id: a, size: 3, pad-right: 0}, {id: b, size: a.size}]",
            "seq: [{id: a, type: u1, valid: {max: 4}}, {id: b, type: u1, valid: {expr: _ != 200}}]",
            "seq: [{id: a, type: u1, enum: kind}, {id: b, type: {switch-on: a, cases: {'kind::one': leaf, 'kind::two': u2}}}]",
            "seq: [{id: a, type: u1}, {id: b, size: a + 3, type: {switch-on: a, cases: {0: leaf, 1: rest, 2: bytes}}}]",
            "seq: [{id: a, type: u1}, {id: b, type: counted(a)}]",
            "seq: [{id: a, type: u1}, {id: b, type: child}]",
            "seq: [{id: a, type: leaf, repeat: until, repeat-until: _.x != 1}, {id: b, size: a.size}]",
            "seq: [{id: a, type: u1, repeat: expr, repeat-expr: 2}, {id: b, size: 'a[0] * a.last % 3'}]",
            "seq: [{id: a, type: u1}, {id: b, size: n}], instances: {n: {value: 'a > 1 ? (a - 5) / 2 + 2 : a << 1'}}",
            "seq: [{id: a, type: u1}, {id: b, size: (4 - _io.pos) % 4}]",
            "seq: [{id: a, type: u1}, {id: b, type: u1, if: a == 1}, {id: c, size: 'a == 1 ? b : 0'}]",
            "seq: [{id: a, type: u1}, {id: b, type: item, repeat: expr, repeat-expr: a / 3}]",
            "seq: [{id: a, type: s1}, {id: b, type: u1, if: c}], instances: {c: {value: not d}, d: {value: a > 1}}",
            "seq: [{id: a, type: u1}, {id: b, type: f4}], instances: {c: {value: 'a > 1 ? a : 7'}, d: {value: b * a}}",
            "seq: [{id: a, type: u1}], instances: {b: {value: a, enum: kind}, c: {value: a.as<u4>, if: a > 0}}",
            "seq: [{id: a, type: u1}, {id: b, size: 8 / (a + 1 & 255)}]",
        ];

    [Theory]
    [MemberData(nameof(Elements))]
    public void SkimmedElementsEqualThoseReadInFull(string element)
    {
        var random = new Random(14);
        int unread = 0;
        foreach (string repeat in new[] { "eos", "expr, repeat-expr: 12", "until, repeat-until: _index == 9" })
        {
            Layout layout = ListOf(element, repeat);
            for (int round = 0; round < 60; round++)
            {
                byte[] data = SmallNumbers(random);
                Assert.Equal(Outcome(layout, data, int.MaxValue, ref unread), Outcome(layout, data, 0, ref unread));
            }
        }

        // Only an element that ends inside a byte is never skimmed.
        Assert.Equal(!element.EndsWith("b5}]", StringComparison.Ordinal), unread > 0);
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void StreamedFieldsOfSkimmedElementsEqualThoseReadInFull(string element)
    {
        string[] tails = ["", ".X", "[0]", "[-1].Y", ".Size", ".V[1]", ".ToI", " + First", ".Head", ".All"];
        Layout layout = ListOf(element, "eos");
        IEnumerable<string> fields = layout.Root.Types["item"].Fields.Select(field => $"Items[*].{field.Name}");
        string[] paths = [.. fields.SelectMany(field => tails.Select(tail => field + tail))];
        var random = new Random(14);
        foreach (string path in paths.Where(path => Record.Exception(() => FieldPath.Parse(path, layout)) is null))
        {
            for (int round = 0; round < 12; round++)
            {
                byte[] data = SmallNumbers(random);
                Assert.Equal(Streamed(layout, data, int.MaxValue, path), Streamed(layout, data, 0, path));
            }
        }
    }

    [Theory]
    [InlineData("Items[*].A", "Byte 7")]
    [InlineData("Items[*].B.Y", "Int16 -2")]
    [InlineData("Items[*].C", "Single 1.5")]
    [InlineData("Items[*].Twice + First", "Int64 23")]
    [InlineData("Items[*].Gone.X", " null")]
    public void AStreamedFieldNeedsNoElementReadInFull(string path, string expected)
    {
        Layout layout = ListOf(
            "seq: [{id: a, type: u1}, {id: b, type: leaf}, {id: c, type: f4}, {id: gone, type: leaf, if: a == 0}], "
                + "instances: {twice: {value: 2 * a}}",
            "eos"
        );
        byte[] element = [7, 1, 0xFE, 0xFF, 0, 0, 0xC0, 0x3F];
        LayoutRun run = Start(layout, [9, .. element, .. element, .. element], 0);
        List<string> values = [];

        new RecordQuery(run, 1).Fields([path], value => values.Add(Typed(value)));

        Assert.Equal([expected, expected, expected], values);
        Assert.Equal([false, true, true], ((BinaryRecord[])run.Last.Slots[1]).Select(item => item.IsUnread));
    }

    [Fact]
    public void AnElementKeepsTheBytesItWasReadFrom()
    {
        byte[] data = [9, 1, 2, 3];
        BinaryRecord root = Start(ListOf("seq: [{id: a, type: u1}]", "eos"), data, 0).Read();
        data[2] = 77;

        Assert.Equal("1 2 3", string.Join(" ", FieldPath.Parse("Items[*].A", root.Run.Layout).Values(root)));
    }

    [Fact]
    public void ManyThreadsMayLookIntoTheSameElements()
    {
        byte[] data = [.. Enumerable.Range(0, 300_001).Select(number => (byte)number)];
        BinaryRecord root = Start(ListOf("seq: [{id: a, type: u1}]", "eos"), data, 0).Read();
        var items = (BinaryRecord[])root.Slots[1];

        long[] sums = new long[4];
        Parallel.For(0, sums.Length, thread => sums[thread] = items.Sum(item => (long)(byte)item.Slots[0]));

        Assert.All(sums, sum => Assert.Equal(data.Sum(value => (long)value), sum));
    }

    private static Layout ListOf(string element, string repeat) =>
        Ksy(
            $$"""
            meta: {id: t, endian: le}
            seq: [{id: first, type: u1}, {id: items, type: item, repeat: {{repeat}}}]
            {{Extras}}
            types:
              item: { {{element}} }
              {{Types.Replace("\n", "\n  ").Replace("_parent.a", element.Contains("child") ? "_parent.a" : "1")}}
            """
        );

    private static byte[] SmallNumbers(Random random) =>
        [.. Enumerable.Range(0, random.Next(1, 120)).Select(_ => (byte)random.Next(random.Next(40) == 0 ? 256 : 4))];

    private static LayoutRun Start(Layout layout, byte[] data, int recordsBeforeSkimming) =>
        new(layout, new ArraySource(data), default, new(Endian.Little), Job.None)
        {
            RecordsBeforeSkimming = recordsBeforeSkimming,
        };

    private static string Typed(object value) => $"{value?.GetType().Name} {Print(value)}";

    private static List<string> Streamed(Layout layout, byte[] data, int recordsBeforeSkimming, string path)
    {
        List<string> values = [path];
        var query = new RecordQuery(Start(layout, data, recordsBeforeSkimming), 1);
        Exception failure = Record.Exception(() => query.Fields([path], value => values.Add(Typed(value))));
        return [.. values, failure?.Message];
    }

    private static string Outcome(Layout layout, byte[] data, int recordsBeforeSkimming, ref int unread)
    {
        LayoutRun run = Start(layout, data, recordsBeforeSkimming);
        string ending;
        try
        {
            run.Read();
            ending = $"ends at {run.Position.Byte}";
        }
        catch (BinaryException failure)
        {
            ending = $"{failure.ErrorId} {failure.Message}";
        }

        // A failure must come from the reading, and never later from an element that was skimmed.
        object[] items = [.. ((System.Collections.IList)run.Last.Slots[1] ?? Array.Empty<object>()).Cast<object>()];
        unread += items.Count(item => ((BinaryRecord)item).IsUnread);
        return $"{Tree(items)} {ending}";
    }

    private static string Tree(object value) =>
        value switch
        {
            BinaryRecord record =>
                $"{{{record.Site.Start} {Tree(record.RecordType.Sequence.Select(field => record.Slots[field.Slot]))}}}",
            IEnumerable<object> items => $"[{string.Join(" ", items.Select(Tree))}]",
            _ => Print(value),
        };
}
