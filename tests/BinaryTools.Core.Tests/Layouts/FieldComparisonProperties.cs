using BinaryTools.Data;
using BinaryTools.Editing;
using BinaryTools.Editing.Operations;
using BinaryTools.Formats;
using BinaryTools.Inputs;
using BinaryTools.Layouts.Fields;
using BinaryTools.Tests.Support;
using CsCheck;

namespace BinaryTools.Tests.Layouts;

public class FieldComparisonProperties
{
    private const string Chunks = """
        meta: {id: chunks, endian: le}
        seq:
          - {id: chunks, type: chunk, repeat: eos}
        types:
          chunk:
            seq:
              - {id: kind, type: u1}
              - {id: length, type: u2}
              - {id: body, size: length, type: {switch-on: kind, cases: {0: pair, 1: single}}}
          pair:
            seq: [{id: first, type: u1}, {id: second, type: u1}]
          single:
            seq: [{id: first, type: u2}]
        """;

    private static readonly LayoutChoice Layout = BuiltInLayouts.Choice(TestLayouts.Ksy(Chunks), new(Endian.Little));

    // Bodies that are longer than their fields leave bytes in no field.
    private static readonly Gen<byte[]> Files = Gen.Select(Gen.Byte[0, 2], Gen.Byte[0, 2].Array[2, 90], (kind, body) =>
            Chunk(kind, body)
        )
        .Array[1, 5]
        .Select(chunks => chunks.SelectMany(chunk => chunk).ToArray());

    [Fact]
    public void The_differences_turn_one_file_into_the_other() =>
        Gen.Select(Files, Files)
            .Check(
                (old, other) =>
                {
                    var patch = new PatchEdit([.. Differences(old, other)]);
                    var scope = new EditScope(new ArraySource(old), IsFile: false, Job.None);

                    Assert.Equal(other, new EditPlan([patch], scope).ToArray());
                    Assert.Empty(Differences(old, old));
                },
                count: 500
            );

    [Fact]
    public void Large_files_which_are_read_side_by_side_differ_only_in_what_changed()
    {
        byte[] many = [.. Enumerable.Range(0, 20_000).SelectMany(_ => Chunk(0, [1, 2, 3]))];
        byte[] old = [.. Chunk(2, [7]), .. many, .. Chunk(1, [1, 0])];
        byte[] other = [.. Chunk(2, [7, 7]), .. many, .. Chunk(1, [2, 0])];

        Assert.Equal(
            ["Chunks[0].Length", "Chunks[0].Body", "Chunks[20001].Body.First"],
            Differences(old, other).Select(difference => difference.Field)
        );
        Assert.Equal(
            "Chunks[20001].Body",
            Assert.ThrowsAny<BinaryException>(() => Differences(old, [.. other.SkipLast(1)])).Field
        );
        Assert.Equal(
            "Chunks[20001].Body",
            Assert.ThrowsAny<BinaryException>(() => Differences([.. old.SkipLast(1)], other)).Field
        );
    }

    private static byte[] Chunk(byte kind, byte[] body) => [kind, (byte)body.Length, 0, .. body];

    private static List<FieldDifference> Differences(byte[] old, byte[] other)
    {
        var nothing = new RangeList(Array.Empty<object>());
        return
        [
            .. FieldComparison
                .Of(new ArraySource(old), new ArraySource(other), Layout, nothing, Job.None)
                .Differences(),
        ];
    }
}
