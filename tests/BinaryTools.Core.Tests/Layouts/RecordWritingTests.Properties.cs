using BinaryTools.Layouts.Model;
using BinaryTools.Tests.Support;
using CsCheck;
using static BinaryTools.Tests.Layouts.TestLayouts;

namespace BinaryTools.Tests.Layouts;

public partial class RecordWritingTests
{
    [Fact]
    public void Nested_lists_are_written_with_their_sizes_and_again_from_what_was_read()
    {
        Layout layout = Sequence(
            "{id: n, type: u1}, {id: r, type: inner, repeat: expr, repeat-expr: n}, {id: z, contents: [0xFF]}"
        );
        Gen.Byte.Array[0, 20]
            .Array[0, 8]
            .Check(
                bodies =>
                {
                    IEnumerable<byte> framed = bodies.SelectMany(body => body.Prepend((byte)body.Length));
                    byte[] expected = [(byte)bodies.Length, .. framed, 0xFF];
                    object[] records = [.. bodies.Select(body => Options(("A", body)))];
                    Assert.Equal(expected, layout.Write(Options(("R", records))));
                    Assert.Equal(expected, layout.Write(layout.Start(expected).Read()));
                },
                count: 100
            );
    }
}
