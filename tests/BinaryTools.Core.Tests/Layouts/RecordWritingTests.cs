using BinaryTools.Layouts.Inline;
using BinaryTools.Layouts.Model;
using static BinaryTools.Tests.Layouts.TestLayouts;
using static BinaryTools.Tests.Support.TestData;

namespace BinaryTools.Tests.Layouts;

public partial class RecordWritingTests
{
    private const string Sized = "{id: n, type: u1}, {id: a, size: n}";
    private const string Switched = "{id: k, type: u1}, {id: a, type: {switch-on: k, cases: {1: u1, 2: u2}}}";

    private const string Types = """
        types:
          given: {params: [{id: n, type: u1}], seq: [{id: a, size: n}]}
          inner: {seq: [{id: n, type: u1}, {id: a, size: n}]}
          slot: {}
        """;

    [Theory]
    [InlineData(Sized, "02 AABB")]
    [InlineData("{id: n, type: u1}, {id: a, size: n - 3}", "05 AABB")]
    [InlineData("{id: n, type: u1}, {id: a, size: 2 * (n + 1)}", "00 AABB")]
    [InlineData("{id: n, type: u1}, {id: a, size: 10 - n}", "08 AABB")]
    [InlineData("{id: n, type: u1}, {id: a, size: n << 1}", "01 AABB")]
    [InlineData("{id: n, type: u1}, {id: a, size: n - _io.pos}", "03 AABB")]
    [InlineData("{id: n, type: u1}, {id: a, size: n, if: n > 0}", "02 AABB")]
    [InlineData("{id: n, type: u1, valid: {min: 1}}, {id: a, size: n}", "02 AABB")]
    [InlineData("{id: v, type: b4, valid: 4}, {id: n, type: b4}, {id: a, size: n}", "42 AABB")]
    [InlineData("{id: m, contents: OK}, {id: v, type: u2, valid: 7}, {id: a, size: 2}", "4F4B 0007 AABB")]
    [InlineData(Sized + ", {id: pad, size: (4 - _io.pos) % 4}", "02 AABB 00")]
    [InlineData("{id: a, size: 4, pad-right: 0x20}", "AABB 2020")]
    [InlineData("{id: a, terminator: 0}", "AABB 00")]
    [InlineData("{id: a, terminator: 0, consume: false}, {id: z, contents: [0]}", "AABB 00")]
    [InlineData("{id: a, size: 2, process: xor(0xFF)}", "5544")]
    [InlineData("{id: a, size: 2, process: rol(1)}", "55DD")]
    [InlineData("{id: a, size: 2, process: ror(1)}", "5577")]
    public void What_is_fixed_or_follows_from_a_value_is_filled_in(string fields, string expected) =>
        AssertWrites(expected, Sequence(fields), ("A", "AA BB"));

    [Theory]
    [InlineData("{id: n, type: u1}, {id: r, type: given(n - 1)}", "03 AABB")]
    [InlineData("{id: n, type: u1}, {id: r, type: inner, size: n}", "03 02 AABB")]
    [InlineData("{id: r, type: inner, size: 5}", "02 AABB 0000")]
    [InlineData("{id: n, type: u1}, {id: r, type: inner, size: n, process: xor(1)}", "03 03 ABBA")]
    public void Sizes_are_found_through_inner_records(string fields, string expected) =>
        AssertWrites(expected, Sequence(fields), ("R", Options(("A", "AA BB"))));

    [Theory]
    [InlineData("{id: n, type: u1}, {id: a, type: u1, repeat: expr, repeat-expr: n}", "02 0509")]
    [InlineData("{id: n, type: u1}, {id: a, type: u2, repeat: expr, repeat-expr: n / 2}", "04 00050009")]
    [InlineData("{id: a, type: u1, repeat: eos}", "0509")]
    [InlineData("{id: a, type: u1, repeat: until, repeat-until: _ == 9}", "0509")]
    public void Lists_give_their_counts(string fields, string expected) =>
        AssertWrites(expected, Sequence(fields), ("A", new object[] { 5, 9 }));

    [Theory]
    [InlineData(1, "01 07")]
    [InlineData(2, "02 0007")]
    public void A_switch_chooses_the_type(int kind, string expected) =>
        AssertWrites(expected, Sequence(Switched), ("K", kind), ("A", 7));

    [Fact]
    public void A_pointer_that_is_left_out_points_behind_the_sequence()
    {
        Layout layout = Ksy("{seq: [{id: p, type: u1}, {id: n, type: u1}], instances: {a: {pos: p, size: n}}}");
        AssertWrites("02 01 AA", layout, ("A", "AA"));
        AssertWrites("04 01 0000 AA", layout, ("A", "AA"), ("P", 4));
    }

    [Fact]
    public void An_instance_fills_the_stream_of_an_earlier_field()
    {
        const string Fields = "seq: [{id: n, type: u1}, {id: s, type: slot, size: n}]";
        Layout layout = Ksy($"{Fields}\ninstances: {{r: {{io: s._io, pos: 0, type: inner}}}}\n{Types}");
        AssertWrites("03 02 AABB", layout, ("R", Options(("A", "AA BB"))));
    }

    [Fact]
    public void The_sequence_may_look_ahead_at_an_instance()
    {
        Layout layout = Ksy("{seq: [{id: a, size: first}], instances: {first: {pos: 0, type: u1}}}");
        AssertWrites("02 AA", layout, ("A", "02 AA"), ("First", 2));
    }

    [Theory]
    [InlineData("{id: n, type: u1}, {id: r, type: part}", "{id: a, size: _root.n}")]
    [InlineData("{id: r, type: part}", "{id: n, type: u1}, {id: a, size: _root.r.n}")]
    public void A_size_may_be_named_by_way_of_the_root(string outer, string inner)
    {
        Layout layout = Ksy($"seq: [{outer}]\ntypes:\n  part:\n    seq: [{inner}]");
        AssertWrites("02 AABB", layout, ("R", Options(("A", "AA BB"))));
    }

    [Fact]
    public void A_size_that_no_case_fits_is_absent_and_counts_as_zero() =>
        AssertWrites("03", Sequence(Switched + ", {id: b, size: a}"), ("K", 3), ("B", Array.Empty<byte>()));

    [Fact]
    public void Zlib_data_is_packed_and_measured()
    {
        Layout layout = Sequence("{id: n, type: u1}, {id: a, size: n, process: zlib}");
        byte[] written = layout.Write(Options(("A", new byte[300])));
        Assert.Equal(written.Length - 1, written[0]);
        Assert.Equal(Print(new byte[300]), layout.Read(written, "A"));
    }

    [Theory]
    [InlineData("{id: a, size: 1}", "A", "the field has 1")]
    [InlineData("{id: a, terminator: 0xBB}", "A", "terminator")]
    [InlineData("{id: n, type: u1}, {id: a, size: n * 4}", "A", "units of 4")]
    [InlineData("{id: n, type: b1}, {id: a, size: n.to_i}", "N", "no value")]
    [InlineData("{id: n, type: u1}, {id: a, size: n - 254}", "N", "256")]
    [InlineData("{id: a, size: 2}, {id: b, type: u1}", "B", "no value")]
    [InlineData("{id: a, contents: OK}", "A", "cannot read")]
    [InlineData("{id: a, size: 2, if: false}", "A", "only there if")]
    [InlineData("{id: a, size-eos: true}, {id: b, contents: [1]}", "B", "cannot read")]
    public void What_cannot_be_written_is_refused_by_name(string fields, string field, string reason)
    {
        var failure = Assert.ThrowsAny<BinaryException>(() => Sequence(fields).Write(Options(("A", "AA BB"))));
        Assert.Contains(reason, failure.Message, StringComparison.Ordinal);
        Assert.Equal(field, failure.Field);
    }

    [Fact]
    public void A_misspelt_key_gets_a_hint()
    {
        Layout layout = Sequence("{id: width, type: u1}");
        BinaryException failure = AssertFails(BinaryErrorId.InvalidArgument, () => layout.Write(Options(("Widht", 1))));
        Assert.Contains("Width", failure.Message, StringComparison.Ordinal);
    }

    // CBF43926 is the published check value of CRC-32.
    [Fact]
    public void A_checksum_covers_the_earlier_bytes_or_the_fields_it_names()
    {
        AssertWrites("313233343536373839 CBF43926", Inline(("A", "String[9]"), ("C", Crc())), ("A", "123456789"));
        Layout ahead = Inline(("C", Crc(("Over", "A"))), ("N", "Byte"), ("A", "String[N]"));
        AssertWrites("CBF43926 09 313233343536373839", ahead, ("A", "123456789"));
    }

    [Fact]
    public void A_checksum_that_is_given_is_kept() =>
        AssertWrites("07 00000001", Inline(("A", "Byte"), ("C", Crc())), ("A", 7), ("C", 1));

    // The expected values of these two are from Python's zlib.crc32.
    [Fact]
    public void A_checksum_may_cover_a_later_one()
    {
        Layout layout = Inline(("B", Crc(("Over", "C"))), ("A", "String[9]"), ("C", Crc(("Over", "A"))));
        AssertWrites("EE4C6550 313233343536373839 CBF43926", layout, ("A", "123456789"));
    }

    [Fact]
    public void A_checksum_may_count_itself_as_zeros()
    {
        Layout layout = Inline(("A", "Byte"), ("C", Crc(("Over", new object[] { "A", "C" }), ("AsZeros", true))));
        AssertWrites("07 74022B0D", layout, ("A", 7));
    }

    [Theory]
    [InlineData("Over", "Nothing")]
    [InlineData("Over", "1 + 1")]
    [InlineData("AsZeros", "yes")]
    [InlineData("Checksum", "CRC33")]
    [InlineData("Checksum", "")]
    [InlineData("Type", "Byte")]
    [InlineData("Type", "Single")]
    public void A_bad_declaration_of_a_checksum_is_refused(string key, string value) =>
        AssertFails(BinaryErrorId.InvalidLayout, () => Inline(("A", "Byte"), ("C", Crc((key, value)))));

    private static Layout Sequence(string fields) => Ksy($"meta: {{id: t, endian: be}}\nseq: [{fields}]\n{Types}");

    private static Layout Inline(params (object, object)[] fields) => InlineLoader.Load(Ordered(fields));

    private static Table Crc(params (string Key, object Value)[] changes)
    {
        Table options = Options(("Type", "UInt32BE"), ("Checksum", "CRC32"));
        foreach ((string key, object value) in changes)
        {
            options[key] = value;
        }

        return options;
    }

    private static void AssertWrites(string expected, Layout layout, params (object, object)[] values) =>
        Assert.Equal($"<{string.Concat(expected.Split(' '))}>", Print(layout.Write(Options(values))));
}
