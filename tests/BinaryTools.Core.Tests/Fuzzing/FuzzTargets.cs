using BinaryTools.Checksums;
using BinaryTools.Data;
using BinaryTools.Data.Bitwise;
using BinaryTools.Editing;
using BinaryTools.Editing.Operations;
using BinaryTools.Firmware;
using BinaryTools.Formats;
using BinaryTools.Inputs;
using BinaryTools.Layouts.Fields;
using BinaryTools.Layouts.Ksy;
using BinaryTools.Layouts.Model;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;
using BinaryTools.Search;
using BinaryTools.Text;
using BinaryTools.Text.Formats;
using BinaryTools.Values;

namespace BinaryTools.Tests.Fuzzing;

/// <summary>One input, as text for the report, and the work to do with it.</summary>
internal sealed record FuzzCase(string Input, Action<Job> Run);

/// <summary>Every parser of ours, with good input to start from. What parses is also used.</summary>
internal static class FuzzTargets
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Fuzzing", "Seeds");
    private static readonly ValueOptions Options = new(Endian.Little);
    private static readonly string Language = File.ReadAllText(Path.Combine(Folder, "language.ksy"));
    private static readonly Lazy<Layout> LanguageLayout = new(() => Load(Language, Job.None));
    private static readonly (string Format, byte[] Bytes)[] Files =
    [
        .. Directory
            .GetFiles(Folder, "*.bin")
            .OrderBy(path => path, StringComparer.Ordinal)
            .Select(path => (Path.GetFileName(path).Split('-')[0], File.ReadAllBytes(path))),
    ];

    private static readonly string[] Types =
    [
        .. TypeNames.Common.SelectMany(name => new[] { name, $"{name}BE[2]", $"{name}[UInt8]", $"{name}[*]" }),
        "UInt3[VarUInt]",
        "Int61LE",
    ];
    private static readonly string[] Patterns =
    [
        "4D 5A",
        "0? [1-2] (01 | 02 02) ~00",
        "00 ?? ?1 [4] 01",
        "((00 | 01) 02 | ~?3 [0-9] 00) // note",
        @"0x00, \x01 {02}",
    ];
    private static readonly string[] Ranges =
    [
        "0x88+4",
        "1..0x8B",
        "16..",
        "-4+2",
        "..-1",
        "width=16 poly=0x1021 init=0xffff refin=true refout=false xorout=0 check=1",
        "CRC-5/USB",
    ];
    private static readonly string[] Layouts =
    [
        Language,
        .. BuiltInLayouts.Names.Select(name =>
            new StreamReader(typeof(Layout).Assembly.GetManifestResourceStream($"{name}.ksy")!).ReadToEnd()
        ),
    ];

    private static readonly string[] Expressions =
    [
        "count + 2 * (wide - 1) / 3 % 5 << 2 >> 1 & 0xFF | 0b1 ^ ~0o7",
        "items[0].size > 1 and not flag or kind == kinds::one ? 1.5e3 : -2",
        "f\"{name}\\n{items.size}\" + name.substring(0, 1).reverse + 'x'.length.to_s",
        "items[*].body.as<leaf>.value",
        "[1, 2, count].max + [1.5, 2].min.to_i + \"17\".to_i(8)",
        "items.last._parent._root._io.size - _io.pos + sizeof<leaf> + count._sizeof",
        "raw.to_s(\"UTF-16LE\") < name == (raw >= [0, 1])",
        "Items[-1].Body.as<bytes>.first",
        "[].as<u4[]>",
        "kind.to_i.as<f8>",
    ];

    private static readonly string[] Dumps =
    [
        "00000000  41 42 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |AB..............|\n*\n00000030  43                                                |C|\n00000031\n",
        "00000000: 4142 4344 0001  ABCD..\n",
        "00000000: 44434241     0100  ABCD..\n",
        "00000000: 01000001 01000010  AB\n",
        "00000000 bin le  0100001001000001  |AB|",
        "   Label: a\n\n          Offset Bytes   Ascii\n                 00 01 02\n          ------ -----\n0000000000000000 41 42 43   ABC\n",
    ];

    public static IReadOnlyDictionary<string, Func<Mutator, FuzzCase>> All { get; } =
        new Dictionary<string, Func<Mutator, FuzzCase>>
        {
            ["symbols"] = Symbols,
            ["uf2"] = BlockFuzzTargets.Uf2File,
            ["ips"] = IpsAndBpsFuzzTargets.Ips,
            ["bps"] = IpsAndBpsFuzzTargets.Bps,
            ["bsdiff"] = Patches.BsdiffTests.Fuzz,
            ["vcdiff"] = VcdiffFuzzTarget.Patch,
            ["compressed data"] = CompressionFuzzTarget.Expand,
            ["elf images"] = mutator =>
                BlockFuzzTargets.ElfFile(
                    mutator,
                    [.. Files.Where(file => file.Format == "elf").Select(file => file.Bytes)]
                ),
            ["types"] = Type,
            ["text"] = Text,
            ["dumps"] = Dump,
            ["firmware text"] = FirmwareText,
            ["patterns"] = Pattern,
            ["ranges"] = Range,
            ["expressions"] = Expression,
            ["ksy"] = Ksy,
            ["signed assemblies"] = SignedAssembly,
            ["built-in layouts"] = BuiltIn,
            ["pe tables"] = PeTables,
        };

    private static FuzzCase Type(Mutator mutator)
    {
        (string name, byte[] data, int bit) = (
            mutator.Random.Next(2) == 0 ? mutator.Pick(Types) : mutator.Text(Types),
            mutator.Data(),
            mutator.Random.Next(9)
        );
        string? other =
            mutator.Random.Next(2) == 0
                ? null
                : mutator.Text([
                    "12",
                    "1.5e3",
                    "2024-07-01T12:00:00.5+02:00[Europe/Amsterdam]",
                    "S-1-5-18",
                    "192.0.2.1",
                    "0xCAFE",
                    "4KB",
                    "00:11:22:33:44:55",
                ]);
        return new($"{name} at bit {bit} of {Hex(data)}, then {other}", job =>
        {
            BinaryType type = TypeNames.Parse(name).ForReading();
            object? value = type.Read(
                new BitReader(new ArraySource(data), default(BitPosition).AddBits(bit), job),
                Options
            );
            type.Write(new BitWriter(default(BitPosition).AddBits(bit)), other ?? value, Options);
        });
    }

    private static FuzzCase Text(Mutator mutator)
    {
        TextFormat format = mutator.Pick([.. TextFormat.All.Where(known => known.CanEncode)]);
        string good = format.Encode(mutator.Data().AsSpan(0), new() { LineLength = 40 }, Job.None);
        string text = mutator.Text([
            good,
            good,
            "\"a\"=hex(7):08,00,\\\r\n ff",
            @"\x1F 0x8, {0b1} [00:e1] /* c */ <# d #> ==",
        ]);
        return new($"{format.Name}: {text}", _ => format.Decode(text, TextEncodings.Utf8));
    }

    private static FuzzCase Dump(Mutator mutator)
    {
        string text = mutator.Text(Dumps);
        return new(text, _ => TextFormat.Parse("Dump").Decode(text, TextEncodings.Utf8));
    }

    private static FuzzCase FirmwareText(Mutator mutator)
    {
        string text = mutator.Text([
            ":020000021000EC\n:02FFFF000102FD\n:02000004FFFFFC\n:02FFFF000102FD\n:0400000508000000EF\n:00000001FF\n",
            "S0030000FC\r\nS307080000000102ED\r\nS5030001FB\r\nS70500000000FA\r\n",
            "@F000\n01 02 03\n@FFFFFFFE\n04 05\nq\n",
        ]);
        byte[] data = System.Text.Encoding.UTF8.GetBytes(text);
        data = mutator.Random.Next(4) == 0 ? mutator.Bytes(data) : data;
        FirmwareFormat format = mutator.Pick([FirmwareFormat.IntelHex, FirmwareFormat.SRecord, FirmwareFormat.TiTxt]);
        return new($"{Hex(data)} as {format}", job =>
        {
            FirmwareImage image = new ImageReader(_ => { }, job).Read(new ArraySource(data), null);
            new ImageWriter(image, format, job).ToArray();
        });
    }

    private static FuzzCase Pattern(Mutator mutator)
    {
        (string text, string replacement, byte[] data) = (
            mutator.Text(Patterns),
            mutator.Random.Next(2) == 0 ? "?? 0?" : mutator.Text(Patterns),
            mutator.Data()
        );
        return new($"{text} -> {replacement} in {Hex(data)}", job =>
        {
            var pattern = BytePattern.Parse(text);
            _ = ByteMatch
                .FindAll(new PatternSearch(pattern), new ArraySource(data), new(0, data.Length), (2, 2), job)
                .Count();
            Apply(new ReplaceEdit(pattern, Replacement.From(replacement)), data, job);
        });
    }

    private static FuzzCase Range(Mutator mutator)
    {
        (string text, byte[] data) = (mutator.Text(Ranges), mutator.Data());
        return new($"{text} in {Hex(data)}", job =>
        {
            bool isCrc = text is [>= 'A', ..];
            var ranges = new RangeList(isCrc ? "0.." : text);
            _ = new ChecksumRun(new ArraySource(data), [ChecksumAlgorithm.From(isCrc ? text : "Adler32")], job).Compute(
                [new(0, data.Length)],
                new(ranges.Resolve(new ArraySource(data), job))
            );
            Apply(new ChecksumEdit(new(ChecksumAlgorithm.From("Sum8"), 0, ranges, null)), data, job);
        });
    }

    private static FuzzCase Expression(Mutator mutator)
    {
        (string text, byte[] data) = (
            mutator.Text(Expressions),
            [2, 1, 1, 1, 0x41, 0, 7, 7, 1, 1, 5, 2, 1, 6, .. mutator.Data()]
        );
        bool sets = mutator.Random.Next(4) == 0;
        return new($"{text} on {Hex(data)}", job =>
        {
            var choice = BuiltInLayouts.Choice(LanguageLayout.Value, Options);
            FieldPath
                .Parse(text, choice.Fixed!)
                .Values(choice.Track(new ArraySource(data), 0, job).Read())
                .ForEach(value => ValueText.Of(value));
            Apply(new SetFieldsEdit(choice, sets ? [(text, 1)] : []), data, job);
        });
    }

    // The smallest signed assembly at hand: most of it is metadata and signature.
    private static FuzzCase SignedAssembly(Mutator mutator)
    {
        byte[] data = File.ReadAllBytes(typeof(Xunit.Abstractions.ITest).Assembly.Location);
        string path = mutator.Pick(["Assembly.References[*].Name", "Authenticode.DigestMatches"]);
        List<string> changes = [];
        for (int left = mutator.Random.Next(1, 40); left > 0; left--)
        {
            int offset = mutator.Random.Next(data.Length);
            data[offset] = (byte)mutator.Random.Next(256);
            changes.Add($"{offset}={data[offset]}");
        }

        return new($"{path} of xunit.abstractions.dll with {string.Join(" ", changes)}", job =>
        {
            Layout layout = BuiltInLayouts.Find("pe")!;
            var run = new LayoutRun(layout, new ArraySource(data), default, Options, job);
            FieldPath.Parse(path, layout).Values(run.Read());
        });
    }

    private static FuzzCase Ksy(Mutator mutator)
    {
        string text = mutator.Text(mutator.Random.Next(30) > 0 ? [Language] : Layouts);
        string format = Files.Select(file => file.Format).FirstOrDefault(name => text.Contains($"id: {name}\n")) ?? "";
        byte[] data =
            format.Length > 0
                ? Files.First(file => file.Format == format).Bytes
                : [2, 1, 1, 1, 0x41, 0, 7, 7, 1, 1, 5, 2, 1, 6, .. mutator.Data()];
        return new($"{Hex(data)} through\n{text}", job => Use(Load(text, job), data, data, mutator.Random.Next(), job));
    }

    private static FuzzCase BuiltIn(Mutator mutator)
    {
        (string format, byte[] good) = mutator.Pick(Files);
        (byte[] data, int choice) = (mutator.Bytes(good), mutator.Random.Next());
        return new($"{format} {Hex(data)}", job =>
            Use(
                choice % 10 == 0 ? BuiltInLayouts.Identify(new ArraySource(data)) : BuiltInLayouts.Find(format)!,
                data,
                good,
                choice,
                job
            )
        );
    }

    private static FuzzCase Symbols(Mutator mutator)
    {
        (string format, byte[] good) = mutator.Pick([.. Files.Where(file => file.Format is "elf" or "macho")]);
        string[] paths = ["Exports[*].Name", "Symbols[*].Name", "Hardening.StackProtector"];
        string[] elfPaths = [.. paths, "DynamicSymbols[*].Version", "MinimumGlibc", "Hardening.Relro"];
        (string path, byte[] data) = (mutator.Pick(format == "elf" ? elfPaths : paths), mutator.Bytes(good));
        return new($"{path} of {format} {Hex(data)}", job =>
        {
            Layout layout = BuiltInLayouts.Find(format)!;
            var run = new LayoutRun(layout, new ArraySource(data), default, Options, job);
            FieldPath.Parse(path, layout).Values(run.Read());
        });
    }

    private static FuzzCase PeTables(Mutator mutator)
    {
        byte[] data = mutator.Bytes(mutator.Pick([.. Files.Where(file => file.Format == "pe")]).Bytes);
        string path = mutator.Pick([
            "Exports",
            "Imports[*].Functions",
            "DelayImports[*].Functions",
            "Hardening.StackProtector",
            "Hardening.Cet",
            "VersionInfo",
            "RequestedExecutionLevel",
        ]);
        return new($"{path} of {Hex(data)}", job =>
        {
            var choice = BuiltInLayouts.Choice(BuiltInLayouts.Find("pe")!, Options);
            FieldPath.Parse(path, choice.Fixed!).Values(choice.Track(new ArraySource(data), 0, job).Read());
        });
    }

    // Everything that a command does with a layout.
    private static void Use(Layout layout, byte[] data, byte[] other, int choice, Job job)
    {
        (var source, var chosen) = (new ArraySource(data), BuiltInLayouts.Choice(layout, Options));
        var cover = FieldCover.Read(chosen.Track(source, 0, job));
        _ = AnnotatedDump.Blocks(cover, source, new(0, data.Length), 8, squeezes: true, job).Count();
        _ = RecordLines.Of(new RecordQuery(new(layout, source, default, Options, job), 1).Records().Single());
        var nothing = new RangeList(Array.Empty<object>());
        int? recordsBeforeOutlines = choice % 2 == 0 ? 0 : null;
        var comparison = FieldComparison.Of(
            source,
            new ArraySource(other),
            chosen,
            nothing,
            job,
            recordsBeforeOutlines
        );
        _ = comparison.Differences().Count();
        if (cover.Leaves.Length > 0)
        {
            FieldReference field = cover.Tree.Reference(cover.Leaves[choice % cover.Leaves.Length]);
            Apply(new SetFieldsEdit(chosen, [(field.Path, choice % 2 == 0 ? field.Value : "1")]), data, job);
        }
    }

    private static Layout Load(string text, Job job) =>
        KsyLoader.Load([YamlParser.Instance.Parse(text, "fuzz.ksy")], job);

    private static void Apply(Edit edit, byte[] data, Job job) =>
        new EditPlan([edit], new EditScope(new ArraySource(data), IsFile: false, job)).ToArray();

    private static string Hex(byte[] bytes) => HexDigits.Encode(bytes);
}
