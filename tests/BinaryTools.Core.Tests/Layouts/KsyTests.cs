using BinaryTools.Layouts.Ksy;
using BinaryTools.Tests.Support;
using static BinaryTools.Tests.Layouts.TestLayouts;
using static BinaryTools.Tests.Support.TestData;

namespace BinaryTools.Tests.Layouts;

public class KsyTests
{
    [Theory]
    [InlineData("type: u2le", "01 02", "513; 2")]
    [InlineData("type: s4be", "FF FF FF FE", "-2; 4")]
    [InlineData("type: f4be", "3F C0 00 00", "1.5; 4")]
    [InlineData("type: b1le", "01", "True; 1")]
    [InlineData("type: b12", "AB CD", "2748; 2")]
    [InlineData("type: b12le", "AB CD", "3499; 2")]
    [InlineData("type: b64", "FF FF FF FF FF FF FF FE", "18446744073709551614; 8")]
    [InlineData("type: u1, terminator: 0", "05 00", "5; 1")]
    [InlineData("size: 0", "", "<>; 0")]
    [InlineData("size-eos: true", "01 02", "<0102>; 2")]
    [InlineData("terminator: 9", "01 09 02", "<01>; 2")]
    [InlineData("terminator: 9, include: true", "01 09 02", "<0109>; 2")]
    [InlineData("terminator: 9, consume: false", "01 09 02", "<01>; 1")]
    [InlineData("terminator: 9, eos-error: false", "01 02", "<0102>; 2")]
    [InlineData("size: 4, pad-right: 0x20", "20 01 20 20", "<2001>; 4")]
    [InlineData("size: 4, terminator: 0, pad-right: 0x20", "01 20 00 20", "<0120>; 4")]
    [InlineData("type: strz, size: 3, encoding: ASCII", "41 00 42", "'A'; 3")]
    [InlineData("type: strz, encoding: UTF-16LE", "41 00 00 01 00 00 42", "'AĀ'; 6")]
    [InlineData("contents: AB", "41 42", "<4142>; 2")]
    [InlineData("contents: [A, 0, '0x42', '7', '0b1', -1]", "41 00 42 07 30 62 31 FF", "<41004207306231FF>; 8")]
    [InlineData("size: 2, process: xor(0xF0)", "01 02", "<F1F2>; 2")]
    [InlineData("size: 3, process: 'xor([1, 2])'", "01 02 03", "<000002>; 3")]
    [InlineData("size: 1, process: rol(3)", "81", "<0C>; 1")]
    [InlineData("size: 1, process: ror(1)", "81", "<C0>; 1")]
    [InlineData("size: 1, process: xor(_index), repeat: eos", "04 04", "[<04>, <05>]; 2")]
    [InlineData("type: u1, repeat: eos", "01 02", "[1, 2]; 2")]
    [InlineData("type: b4, repeat: eos", "12", "[1, 2]; 1")]
    [InlineData("type: u1, repeat: expr, repeat-expr: _io.size - 3", "01 02", "[]; 0")]
    [InlineData("size: _index + 1, repeat: expr, repeat-expr: 2", "01 02 03", "[<01>, <0203>]; 3")]
    [InlineData("type: u1, repeat: until, repeat-until: _ == 0", "01 00 02", "[1, 0]; 2")]
    [InlineData("type: u1, repeat: until, repeat-until: a.size == 2", "01 00 02", "[1, 0]; 2")]
    [InlineData("type: u1, if: _io.eof", "01", "null; 0")]
    [InlineData("type: u1, valid: {min: 1, max: 3}", "03", "3; 1")]
    [InlineData("type: u1, valid: {any-of: [1, 3]}", "03", "3; 1")]
    [InlineData("type: u1, repeat: eos, valid: {expr: _ == _index}", "00 01", "[0, 1]; 2")]
    [InlineData("type: {switch-on: _io.size, cases: {1: u1, 2: u2be}}", "01 02", "258; 2")]
    [InlineData("type: {switch-on: _io.size, cases: {1: u1, _: s1}}", "FF 02", "-1; 1")]
    [InlineData("type: {switch-on: _io.size, cases: {1: u1}}", "01 02", "null; 0")]
    [InlineData("size: 2, type: {switch-on: _io.size, cases: {1: u1}}", "01 02", "<0102>; 2")]
    [InlineData(
        "type: {switch-on: _index, cases: {0: u1, 2: s1}}, repeat: expr, repeat-expr: 3",
        "FF FF",
        "[255, null, -1]; 2"
    )]
    [InlineData("type: {switch-on: '\"b\"', cases: {'\"a\"': u1, '\"b\"': s1}}", "FF", "-1; 1")]
    [InlineData("type: {switch-on: _io.eof, cases: {true: u1, false: s1}}", "FF", "-1; 1")]
    [InlineData("terminator: 0, type: {switch-on: 5, cases: {1: u1}}", "41 00", "null; 0")]
    [InlineData("size: 3, terminator: 0, type: {switch-on: 5, cases: {1: u1}}", "41 00 00", "<410000>; 3")]
    [InlineData("size: 2, pad-right: 0, type: {switch-on: 5, cases: {1: u1}}", "41 00", "<4100>; 2")]
    [InlineData("type: {switch-on: -1, cases: {-(1): u1}}", "07", "7; 1")]
    [InlineData("type: {switch-on: -1, cases: {-_io.size: u1}}", "07", "7; 1")]
    [InlineData("type: b0", "FF", "0; 0")]
    [InlineData("type: b00le, repeat: expr, repeat-expr: 2", "FF", "[0, 0]; 0")]
    [InlineData("type: b001le", "01", "True; 1")]
    public void A_field_reads_its_value_and_moves_on(string keys, string data, string valueAndPosition) =>
        Assert.Equal(valueAndPosition, Ksy($"seq: [{{id: a, {keys}}}]").Read(data, "a; _io.pos"));

    [Theory]
    [InlineData("size: gone", "<>; 0")]
    [InlineData("type: u1, repeat: expr, repeat-expr: gone", "[]; 0")]
    public void An_absent_size_or_count_is_zero(string keys, string expected) =>
        Assert.Equal(
            expected,
            Ksy($"seq: [{{id: gone, type: u1, if: false}}, {{id: a, {keys}}}]").Read("01", "a; _io.pos")
        );

    [Fact]
    public void A_number_with_a_leading_zero_and_a_key_of_another_tool_among_cases_still_load() =>
        Assert.Equal("-1", Ksy("seq: [{id: a, type: {switch-on: 1, cases: {1: s01, -note: [x]}}}]").Read("FF", "a"));

    [Theory]
    [InlineData("s01")]
    [InlineData("f04le")]
    [InlineData("u1le")]
    public void A_name_that_only_looks_like_a_number_can_be_a_type_of_the_layout(string name) =>
        Assert.Equal(
            "<0102>",
            Ksy($"seq: [{{id: a, type: {name}}}]\ntypes: {{{name}: {{seq: [{{id: x, size: 2}}]}}}}")
                .Read("01 02", "a.x")
        );

    [Fact]
    public void A_field_of_no_bits_cannot_fill_the_rest() =>
        AssertFails(BinaryErrorId.LimitExceeded, () => Ksy("seq: [{id: a, type: b0, repeat: eos}]").Read("01", "a"));

    [Theory]
    [InlineData(
        "seq: [{id: a, type: b3}, {id: b, type: u1}, {id: c, type: b2}, {id: d, size: 1}]",
        "FF 01 80 02",
        "a;b;c;d",
        "7; 1; 2; <02>"
    )]
    [InlineData(
        "seq: [{id: a, type: b6}, {id: b, type: b10}, {id: c, type: b3le}, {id: d, type: b5le}]",
        "04 02 0A",
        "a;b;c;d",
        "1; 2; 2; 1"
    )]
    [InlineData(
        "meta: {bit-endian: le}\nseq: [{id: a, type: t}]\ntypes: {t: {seq: [{id: b, type: b2}]}}",
        "01",
        "a.b",
        "1"
    )]
    [InlineData(
        "seq: [{id: a, type: b4}, {id: b, type: b4, if: peek == 9}]\ninstances: {peek: {pos: 1, type: u1}}",
        "12 09",
        "a;b",
        "1; 2"
    )]
    public void Bit_fields_share_bytes_and_other_fields_start_at_whole_ones(
        string layout,
        string data,
        string paths,
        string expected
    ) => Assert.Equal(expected, Ksy(layout).Read(data, paths));

    [Theory]
    [InlineData("49 49 01 00 02 00 00 03", "1; 2; 3; 512; True")]
    [InlineData("4D 4D 00 01 00 02 00 03", "1; 2; 3; 512; False")]
    public void A_calculated_byte_order_reaches_nested_types_and_instances(string data, string expected) =>
        Assert.Equal(
            expected,
            Ksy(
                    """
                    seq: [{id: mark, size: 2}, {id: body, type: body}]
                    types:
                      body:
                        meta: {endian: {switch-on: _parent.mark, cases: {'[0x49, 0x49]': le, _: be}}}
                        seq: [{id: a, type: u2}, {id: inner, type: inner}]
                        types:
                          inner:
                            seq: [{id: b, type: u2}, {id: fixed, type: u2be}]
                            instances: {late: {pos: 4, type: u2}}
                    """
                )
                .Read(data, "body.a; body.inner.b; body.inner.fixed; body.inner.late * 256; body._is_le")
        );

    [Theory]
    [InlineData("type: u1, enum: e", "10", "Hex")]
    [InlineData("type: u1, enum: e", "63", "99")]
    [InlineData("type: s1, enum: e", "FF", "Minus")]
    [InlineData("type: b1, enum: e", "80", "Yes")]
    [InlineData("type: u1, enum: e, repeat: eos", "08 00", "[Octal, No]")]
    [InlineData("type: u8be, enum: wide", "FF FF FF FF FF FF FF FF", "Last")]
    [InlineData("type: u8be, enum: wide", "FF FF FF FF FF FF FF FE", "18446744073709551614")]
    [InlineData("type: u1, enum: 't::u::deep', valid: {in-enum: true}", "02", "A_1")]
    [InlineData("value: 2 * 8, enum: e", "", "Hex")]
    [InlineData("value: 1 == 1, enum: e", "", "Yes")]
    [InlineData("value: 'e::yes', enum: 't::u::deep'", "", "A1")]
    public void An_enum_names_numbers_and_keeps_unknown_ones(string keys, string data, string expected) =>
        Assert.Equal(
            expected,
            Ksy(
                    $$$"""
                    instances:
                      a: { {{{keys}}} }
                    enums:
                      e: {-1: minus, 0: no, 1: yes, 010: octal, 0x1_0: {id: hex, doc: verbose, -orig-id: HEX}}
                      wide: {0xffffffffffffffff: last}
                    types: {t: {types: {u: {enums: {deep: {1: a1, 2: a_1} } } } } }
                    """
                )
                .Read(data, "a")
        );

    [Fact]
    public void Parameters_of_every_type_reach_their_record() =>
        Assert.Equal(
            "2; 1.5; True; 'x'; <0102>; [1, 300]; Two; 7; 7; 2; 'any'; <0809>",
            Ksy(
                    """
                    seq:
                      - {id: head, type: head, size: 2}
                      - id: p
                        type: |
                          user(2, 1.5, true, "x", [1, 2], [1, 300], e::two,
                            head, head, head._io, "any", 0)
                    enums: {e: {2: two}}
                    types:
                      head: {seq: [{id: n, type: u1}]}
                      user:
                        params:
                          - {id: n, type: u2}
                          - {id: f, type: f8}
                          - {id: flag, type: bool}
                          - {id: s, type: str}
                          - {id: raw}
                          - {id: list, type: 'u2[]'}
                          - {id: kind, type: u1, enum: e}
                          - {id: known, type: head}
                          - {id: some, type: struct}
                          - {id: stream, type: io}
                          - {id: what, type: any}
                          - {type: u1}
                        seq: [{id: body, size: n}]
                    """
                )
                .Read(
                    "07 00 08 09",
                    "p.n; p.f; p.flag; p.s; p.raw; p.list; p.kind; p.known.n; p.some.as<head>.n; p.stream.size; p.what; p.body"
                )
        );

    [Fact]
    public void A_sized_record_has_a_stream_of_its_own() =>
        Assert.Equal(
            "<0203>; 3; 1; 4; 2",
            Ksy(
                    """
                    seq: [{id: skip, type: u1}, {id: box, type: box, size: 2}, {id: after, type: u1}]
                    instances: {inside: {io: box._io, pos: 0, type: u1}}
                    types:
                      box:
                        seq: [{id: all, size-eos: true}]
                        instances:
                          own: {pos: 1, type: u1}
                          outer: {io: _root._io, pos: 0, type: u1}
                    """
                )
                .Read("01 02 03 04", "box.all; box.own; box.outer; after; inside")
        );

    [Fact]
    public void A_parent_can_be_any_of_several_types_or_be_replaced() =>
        Assert.Equal(
            "1; 2; 1; null",
            Ksy(
                    """
                    seq: [{id: n, type: u1}, {id: a, type: leaf}, {id: mid, type: mid}]
                    types:
                      mid: {seq: [{id: n, type: u1}, {id: b, type: leaf}, {id: c, type: leaf, parent: _parent}, {id: d, type: leaf, parent: false}]}
                      leaf: {instances: {up: {value: _parent.n}}}
                    """
                )
                .Read("01 02", "a.up; mid.b.up; mid.c.up; mid.d.up")
        );

    [Fact]
    public void A_size_can_be_taken_through_a_parent_that_was_replaced() =>
        Assert.Equal(
            "2; 3",
            Ksy(
                    """
                    seq: [{id: n, type: u2le}, {id: mid, type: mid}]
                    types:
                      mid: {seq: [{id: a, size: 1, type: leaf, parent: _parent}]}
                      leaf: {instances: {part: {value: _parent.n._sizeof}, whole: {value: _parent._sizeof}}}
                    """
                )
                .Read("01 02 03", "mid.a.part; mid.a.whole")
        );

    [Fact]
    public void A_type_may_contain_itself_and_compute_from_its_own_kind() =>
        Assert.Equal(
            "6; 1",
            Ksy(
                    """
                    meta: {id: link}
                    seq: [{id: n, type: u1}, {id: next, type: link, if: n != 0}]
                    instances: {sum: {value: 'n == 0 ? 0 : n + next.sum'}}
                    """
                )
                .Read("01 02 03 00", "sum; next.next._root.n")
        );

    [Fact]
    public void A_switch_may_unpack_each_element_into_a_record()
    {
        byte[] packed = Zlib([1, 2]);
        Assert.Equal(
            "258; 513",
            Ksy(
                    $$$"""
                    seq:
                      - {id: parts, size: {{{packed.Length}}}, process: zlib, repeat: eos, type: {switch-on: _index, cases: {0: high, _: low} } }
                    types:
                      high: {seq: [{id: n, type: u2be}]}
                      low: {seq: [{id: n, type: u2le}]}
                    """
                )
                .Read([.. packed, .. packed], "parts[0].as<high>.n; parts[1].n")
        );
    }

    [Fact]
    public void An_expression_sees_large_elements_that_are_still_unread() =>
        Assert.Equal(
            "2",
            Ksy("seq: [{id: a, size: 5000, repeat: until, repeat-until: 'a.last[0] == 1 and a.first.size > 0'}]")
                .Read([.. new byte[5000], 1, .. new byte[9999]], "a.size")
        );

    [Fact]
    public void Sizes_beyond_four_gigabits_are_exact() =>
        Assert.Equal(
            "6000000000",
            Ksy(
                    """
                    instances: {n: {value: sizeof<t>}}
                    types: {t: {seq: [{id: a, size: 'true ? 2_000_000_000 : 0', repeat: expr, repeat-expr: 3}]}}
                    """
                )
                .Read("", "n")
        );

    [Fact]
    public void Imports_may_be_relative_absolute_and_circular_and_each_file_is_its_own_root()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("formats"));
        Directory.CreateDirectory(folder.PathOf("library"));
        File.WriteAllText(
            folder.PathOf("formats/main.ksy"),
            """
            meta: {id: main, imports: [part, /shared, /extra]}
            seq: [{id: n, type: u1, enum: 'shared::e'}, {id: a, type: part}, {id: b, type: 'extra::inner'}]
            """
        );
        File.WriteAllText(
            folder.PathOf("formats/part.ksy"),
            "meta: {id: part, endian: be, imports: [../formats/main]}\nseq: [{id: n, type: u2}]\ninstances: {own: {value: _root.n}}"
        );
        File.WriteAllText(folder.PathOf("shared.ksy"), "meta: {id: shared}\nenums: {e: {1: one}}");
        File.WriteAllText(
            folder.PathOf("library/extra.ksy"),
            "meta: {id: extra}\ntypes: {inner: {seq: [{id: n, type: u1}]}}"
        );

        Assert.Equal(
            "One; 2; 3",
            KsyLoader
                .Load(folder.PathOf("formats/main.ksy"), [folder.PathOf("library")], Job.None)
                .Read("01 00 02 03", "n; a.own; b.n")
        );
        Assert.Contains(
            "extra.ksy is not in -ImportPath",
            AssertFails(BinaryErrorId.InvalidLayout, () =>
                KsyLoader.Load(folder.PathOf("formats/main.ksy"), [], Job.None)
            ).Message
        );
    }

    [Theory]
    [InlineData("iso8859-1", "E9", "é")]
    [InlineData("ISO8859_15", "A4", "€")]
    [InlineData("ISO-8859-5", "B0", "А")]
    [InlineData("windows1251", "C0", "А")]
    [InlineData("IBM437", "82", "é")]
    [InlineData("cp866", "80", "А")]
    [InlineData("SJIS", "82 A0", "あ")]
    [InlineData("euc_jp", "A4 A2", "あ")]
    [InlineData("EUC-KR", "B0 A1", "가")]
    [InlineData("Big5", "A4 40", "一")]
    [InlineData("MacRoman", "8E", "é")]
    [InlineData("8859_5", "B0", "А")]
    [InlineData("cp819", "E9", "é")]
    [InlineData("cp367", "41", "A")]
    [InlineData("csUTF8", "C3 A9", "é")]
    [InlineData("csIBM866", "80", "А")]
    [InlineData("ibm-437", "82", "é")]
    [InlineData("latin-2", "B1", "ą")]
#if NET // Mono lacks this code page.
    [InlineData("l7", "E0", "ą")]
#endif
    [InlineData("latin-9", "A4", "€")]
    [InlineData("thai", "A1", "ก")]
    [InlineData("utf_16be", "00 E9", "é")]
    public void Encodings_go_by_their_usual_names(string name, string data, string expected) =>
        Assert.Equal(
            $"'{expected}'",
            Ksy($"meta: {{encoding: {name}}}\nseq: [{{id: a, type: str, size-eos: true}}]").Read(data, "a")
        );

    [Fact]
    public void Properties_are_in_PascalCase_unless_that_name_is_taken()
    {
        BinaryRecord record = Ksy(
                """
                seq: [{id: file_size, type: u1}, {id: a1, type: u1}, {id: a_1, type: u1}, {type: u1}, {id: to_string, type: u1}, {id: equals, type: u1}]
                instances: {helper: {value: 1, -binarytools-hidden: true}, wrong: {value: a1.as<str>}}
                """
            )
            .Start(Hex("01 02 03 04 05 06"))
            .Read();
        Assert.Equal(
            "FileSize=1 A1=2 A_1=3 To_string=5 Equals_=6 Wrong=2 Path=",
            string.Join(" ", record.GetType().GetProperties().Select(one => $"{one.Name}={one.GetValue(record)}"))
        );
    }

    [Fact]
    public void A_record_prints_as_its_to_string_says() =>
        Assert.Equal(
            "v1.2",
            Ksy("seq: [{id: a, type: u1}, {id: b, type: u1}]\nto-string: f\"v{a}.{b}\"").Start([1, 2]).Read().ToString()
        );

    [Fact]
    public void Loading_a_layout_again_makes_no_new_class()
    {
        static Type Load() =>
            Ksy("seq: [{id: a, type: u1, enum: e}]\nenums: {e: {1: one}}").Start([1]).Read().GetType();
        Assert.Same(Load(), Load());
    }
}
