using BinaryTools.Data;
using BinaryTools.Formats;
using BinaryTools.Inputs;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Model;
using static BinaryTools.Tests.Layouts.TestLayouts;

namespace BinaryTools.Tests.Layouts;

/// <summary>Passing over the elements that are alike must change nothing in a comparison.</summary>
public class OutlineProperties
{
    private const int Count = 8;

    public static TheoryData<string, bool> Elements =>
        new()
        {
            { "seq: [{id: a, type: u1}, {id: b, size: a}]", true },
            { "seq: [{id: a, type: b3}, {id: b, type: b5}, {id: c, type: leaf, if: b == 1}]", true },
            { "seq: [{id: a, type: u1}, {id: b, size: a + 2, type: leaf}]", true },
            { "seq: [{id: a, type: u1}, {id: b, type: leaf, repeat: expr, repeat-expr: a}]", true },
            { "seq: [{id: a, type: u1}, {id: b, type: u1, repeat: expr, repeat-expr: a}]", true },
            { "seq: [{id: a, type: {switch-on: _root.first, cases: {0: u2, 1: leaf, _: twin}}}]", true },
            { "seq: [{id: a, type: u1}], instances: {far: {pos: 60 + 4 * a, type: leaf}}", true },
            { "seq: [{id: a, type: u1}], instances: {far: {pos: 60 + 3 * a, size: 4}}", true },
            { "seq: [{id: a, type: u1}], instances: {far: {pos: 40 * a, type: u2}, b: {value: 6 / a}}", true },
            {
                "seq: [{id: a, type: u1}], instances: {far: {pos: 70 + a, size: 2, process: xor(1), type: leaf}}",
                false
            },
            { "seq: [{id: a, type: u1}], instances: {next: {type: u1}}", false },
            { "seq: [{id: a, type: u1}], instances: {again: {pos: 1 + a, type: item}}", false },
        };

    [Theory]
    [MemberData(nameof(Elements))]
    public void TheDifferencesAreThoseOfComparingEveryField(string element, bool isOutlined)
    {
        var random = new Random(14);
        int folded = 0;
        foreach (string rest in new[] { "", ", {id: rest, size-eos: true}" })
        {
            LayoutChoice layout = ListOf(element, rest);
            for (int round = 0; round < 150; round++)
            {
                byte[] old = [.. Enumerable.Range(0, 100).Select(_ => (byte)random.Next(4))];
                byte[] other = Changed(old, random);
                FieldComparison plain = Compare(layout, old, other, int.MaxValue);
                FieldComparison outlined = Compare(layout, old, other, 0);

                Assert.Equal(Told(plain), Told(outlined));
                folded += outlined.FoldedCount;
            }
        }

        Assert.Equal(isOutlined, folded > 0);
    }

    [Fact]
    public void InstancesThatMoveAStreamAreReadInTheirOrder()
    {
        LayoutChoice layout = ListOf("seq: [{id: a, type: u1}], instances: {next: {type: u1}}", "", "foot: {type: u1}");
        byte[] old = new byte[2 + (2 * Count)];
        byte[] other = [.. old.Skip(1), 1];

        Assert.Equal("Foot", Compare(layout, old, other, 0).Differences().Single().Field);
    }

    [Fact]
    public void ReadingAnElementTwiceCountsOnceAgainstTheLimits()
    {
        // Text counts as one unit of work for 32 bytes. One pass comes to two thirds of what is free.
        const int Size = 4096;
        const int Elements = Limits.FreeWork / (Size / 32) * 2 / 3;
        Layout layout = Ksy(
            $$$"""
            meta: {id: t}
            seq: [{id: text, size: {{{Size}}} }, {id: items, type: item, repeat: eos}]
            types: {item: {seq: [{id: a, type: u1}], instances: {b: {pos: 0, size: {{{Size}}}, type: str, encoding: ascii} } } }
            """
        );
        byte[] other = [.. new byte[Size], .. Enumerable.Repeat((byte)1, Elements)];

        FieldComparison comparison = Compare(
            BuiltInLayouts.Choice(layout, new(Endian.Little)),
            new byte[other.Length],
            other,
            0
        );

        Assert.Equal(Elements, comparison.Differences().Count());
    }

    private static LayoutChoice ListOf(string element, string rest, string instances = "")
    {
        string text = $$"""
            meta: {id: t, endian: le}
            seq: [{id: first, type: u1}, {id: items, type: item, repeat: expr, repeat-expr: {{Count}} }{{rest}}]
            instances: { {{instances}} }
            types:
              item: { {{element}} }
              leaf: {seq: [{id: x, type: u1}, {id: y, type: u1}]}
              twin: {seq: [{id: y, type: u1}, {id: x, type: u1}]}
            """;
        return BuiltInLayouts.Choice(Ksy(text), new(Endian.Little));
    }

    private static byte[] Changed(byte[] old, Random random)
    {
        List<byte> bytes = [.. old];
        for (int change = random.Next(3); change >= 0; change--)
        {
            int offset = random.Next(random.Next(2) == 0 ? 20 : 80);
            bytes.RemoveRange(offset, random.Next(4) == 0 ? 0 : 1);
            bytes.Insert(offset, (byte)random.Next(4));
        }

        return [.. bytes];
    }

    private static FieldComparison Compare(LayoutChoice layout, byte[] old, byte[] other, int recordsBeforeOutlines)
    {
        var nothing = new RangeList(Array.Empty<object>());
        return FieldComparison.Of(
            new ArraySource(old),
            new ArraySource(other),
            layout,
            nothing,
            Job.None,
            recordsBeforeOutlines
        );
    }

    private static string Told(FieldComparison comparison)
    {
        IEnumerable<string> differences = comparison
            .Differences()
            .Select(one => $"{one.Field} {one.Offset} {one.NewOffset} {Print(one.OldBytes)} {Print(one.NewBytes)}");
        return string.Join("\n", differences.Concat(comparison.Failures.Select(failure => failure.Message)));
    }
}
