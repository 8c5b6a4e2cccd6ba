using BinaryTools.Arrays;
using BinaryTools.Compression;
using BinaryTools.Data;
using BinaryTools.Editing;
using BinaryTools.Editing.Operations;
using BinaryTools.Files;
using BinaryTools.Firmware;
using BinaryTools.Inputs;
using BinaryTools.Patches;
using static BinaryTools.Tests.Support.MemoryDisk;

namespace BinaryTools.Tests.Files;

/// <summary>One way to write files: what is there before, what is there after, and the call that its command makes.</summary>
internal sealed record Writer(string Before, string After, Action<DiskJob> Run)
{
    /// <summary>For a writer that works in place, the offsets of the file "a" that it may change.</summary>
    public (int Start, int End)? InPlace { get; init; }

    public SortedDictionary<string, string> Old => Parse(Before);

    public SortedDictionary<string, string> New => Parse(After);

    private static SortedDictionary<string, string> Parse(string files) =>
        new(
            files
                .Split([';'], StringSplitOptions.RemoveEmptyEntries)
                .Select(file => file.Split('='))
                .ToDictionary(file => file[0].Trim(), file => file[1]),
            StringComparer.Ordinal
        );
}

/// <summary>Every way in which a command writes.</summary>
internal static class Writers
{
    private const string Old = "01 02 03 04 05 06";
    private const string Grown = "01 AA 02 03 04 05 06";
    private const string Changed = "01 AA BB CC DD 06";
    private const string Joined = $"{Old} 07";

    // One stored block (RFC 1951, 3.2.4).
    private const string Deflated = $"01 06 00 F9 FF {Old}";

    private static readonly Edit Insert = new InsertEdit([0xAA]) { Offset = 1 };
    private static readonly Edit Overwrite = new BytesEdit([0xAA, 0xBB, 0xCC, 0xDD]) { Offset = 1 };
    private static readonly Edit Remove = new RemoveEdit { Offset = 2, Length = 2 };

    public static Dictionary<string, Writer> All { get; } =
        new()
        {
            ["Edit"] = new($"a={Old}", $"a={Grown}", Editing(Insert, new())),
            ["Edit -Backup"] = new($"a={Old}", $"a={Grown}; a.bak={Old}", Editing(Insert, new() { Backup = true })),
            ["Edit -Backup -Force"] = new(
                $"a={Old}; a.bak=EE",
                $"a={Grown}; a.bak={Old}",
                Editing(Insert, new() { Backup = true, Force = true })
            ),
            ["Edit -Destination"] = new(
                $"a={Old}",
                $"a={Old}; b={Grown}",
                Editing(Insert, new() { Destination = PathOf("b") })
            ),
            ["Edit -Destination -Backup -Force"] = new(
                $"a={Old}; b=EE",
                $"a={Old}; b={Grown}; b.bak=EE",
                Editing(
                    Insert,
                    new()
                    {
                        Destination = PathOf("b"),
                        Backup = true,
                        Force = true,
                    }
                )
            ),
            ["Edit -InPlace"] = new($"a={Old}", $"a={Changed}", Editing(Overwrite, new() { InPlace = true }))
            {
                InPlace = (1, 5),
            },
            ["Edit -InPlace, longer"] = new($"a={Old}", $"a={Grown}", Editing(Insert, new() { InPlace = true }))
            {
                InPlace = (1, 7),
            },
            ["Edit -InPlace, shorter"] = new($"a={Old}", "a=01 02 05 06", Editing(Remove, new() { InPlace = true }))
            {
                InPlace = (2, 6),
            },
            ["Edit -InPlace -Backup -Force"] = new(
                $"a={Old}; a.bak=EE",
                $"a={Changed}; a.bak={Old}",
                Editing(
                    Overwrite,
                    new()
                    {
                        InPlace = true,
                        Backup = true,
                        Force = true,
                    }
                )
            )
            {
                InPlace = (1, 5),
            },
            ["Join"] = new($"a={Old}; b=07", $"a={Old}; b=07; c={Joined}", work => Join("c", work)),
            ["Join onto an input"] = new($"a={Old}; b=07", $"a={Joined}; b=07", work => Join("a", work)),
            ["Patch"] = new("", "a=50 41 54 43 48 00 00 00 00 01 02 45 4F 46", SavePatch),
            ["Expand"] = new($"a={Deflated}", $"a={Deflated}; b={Old}", work => Expand("b", work)),
            ["Expand onto its input"] = new($"a={Deflated}", $"a={Old}", work => Expand("a", work)),
            ["Export"] = new("", $"a={Old}", Export),
            ["Export -Force"] = new("a=EE", $"a={Old}", Export),
            ["Split"] = new(
                $"a={Old}",
                $"a={Old}; x=folder; x/y=folder; x/y/a.001=01 02 03 04; x/y/a.002=05 06",
                work => Split("x/y", work)
            ),
            ["Split -Force"] = new($"a={Old}; a.001=EE; a.002=EF", $"a={Old}; a.001=01 02 03 04; a.002=05 06", work =>
                Split("", work)
            ),
            ["Write"] = new($"a={Old}", $"a={Changed}", work => Write(1, work)) { InPlace = (1, 5) },
            ["Write past the end"] = new($"a={Old}", "a=01 02 03 04 05 AA BB CC DD", work => Write(5, work))
            {
                InPlace = (5, 9),
            },
            ["Write a new file"] = new("", "a=AA BB CC DD", work => Write(0, work)) { InPlace = (0, 4) },
            ["BinaryStream"] = new($"a={Old}", $"a={Changed}", WriteWithCursor) { InPlace = (1, 5) },
        };

    public static Action<DiskJob> Editing(Edit edit, FileEditOptions options, string name = "a") =>
        work =>
        {
            using var file = new FileEdit(PathOf(name), [edit], options with { ChunkSize = 3 }, work);
            file.Commit();
        };

    public static void Join(string destination, DiskJob work)
    {
        string[] sources = [PathOf("a"), PathOf("b")];
        var joiner = new Joiner([.. sources.Select(path => (Func<Input>)(() => new Input(Open(path, work))))], [], 1);
        var file = new WholeFile(PathOf(destination), work) { Force = true, Sources = sources };
        file.Write(content => joiner.WriteTo(content, work.Job));
    }

    public static void Split(string folder, DiskJob work, string name = "a", FileBatch? batch = null)
    {
        using FileSource source = Open(PathOf(name), work);
        var files = new PartFiles(PathOf(folder), source.Path, batch ?? new(work.Disk, isInPlace: false), work)
        {
            Force = true,
        };
        files.Write(source, Splitter.BySize(4).Split(source, source.Range(0, null), work.Job));
    }

    private static void SavePatch(DiskJob work) =>
        new PatchMaker(PatchFormats.Named("Ips"), new ArraySource([1]), new ArraySource([2])).Save(
            PathOf("a"),
            force: false,
            work
        );

    private static void Expand(string destination, DiskJob work)
    {
        var file = new WholeFile(PathOf(destination), work) { Force = true, Sources = [PathOf("a")] };
        file.Write(content =>
        {
            using FileSource source = Open(PathOf("a"), work);
            new Packing(source, source.Whole, work.Job).Expand(new DeflateFormat(), long.MaxValue, content);
        });
    }

    private static void Export(DiskJob work)
    {
        var builder = new ImageBuilder(FirmwareOverlap.Refuse);
        builder.Add(0x100, [1, 2, 3, 4, 5, 6]);
        FirmwareImage image = builder.Build(new(FirmwareFormat.IntelHex));
        new ImageWriter(image, FirmwareFormat.Binary, work.Job).Save(PathOf("a"), force: true, work);
    }

    private static FileSource Open(string path, DiskJob work) =>
        FileSource.OpenSeekable(path, FileAccess.Read, work.Disk);

    private static void Write(long offset, DiskJob work) =>
        FileWrite.Run(PathOf("a"), _ => offset, 0, writer => writer.WriteBits(0xAABBCCDD, 32, Endian.Big), work);

    private static void WriteWithCursor(DiskJob work)
    {
        using WritableSource file = FileWrite.Open(PathOf("a"), FileMode.Open, work);
        using var cursor = new BinaryStream(file, new(1), BinaryStreamMode.ReadWrite, new(Endian.Big));
        cursor.Write("UInt32", 0xAABBCCDD);
    }
}
