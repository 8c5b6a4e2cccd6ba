using System.Text;
using BinaryTools.Data;
using BinaryTools.Firmware;
using BinaryTools.Tests.Support;
using BinaryTools.Text;

namespace BinaryTools.Tests.Firmware;

public partial class ImageTextTests
{
    private const string Hex = ":020000040800F2\n:0400000001020304F2\n:0400080005060708DA\n:00000001FF\n";
    private const string Srec = "S0030000FC\nS307080000000102ED\nS5030001FB\nS70500000000FA\n";
    private const string Ti = "@F000\n01 0A\n@10000\n03\nq\n";

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(Hex, "8000000=01020304 8000008=05060708")]
    [InlineData(Srec, "8000000=0102")]
    [InlineData(Ti, "F000=010A 10000=03")]
    public void Text_is_read_however_it_was_saved(string text, string expected)
    {
        string[] spellings =
        [
            text.ToLowerInvariant(),
            text.Replace("\n", "\r\n") + "\x1A",
            text.Replace("\n", "\r"),
            text.Replace("\n", " \t\n\n  "),
            text.TrimEnd() + "\0\0",
            text + "Built on Monday\n",
            "\uFEFF" + text,
        ];
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (byte[] bytes in spellings.SelectMany(spelling => encodings.Select(one => one.GetBytes(spelling))))
        {
            Assert.Equal(expected, Describe(Read(bytes)));
        }

        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(":020000021000EC\n:02FFFF000102FD\n:00000001FF", "10000=02 1FFFF=01")]
    [InlineData(":020000040001F9\n:02FFFF000102FD\n:00000001FF", "1FFFF=0102")]
    [InlineData(":02000004FFFFFC\n:02FFFF000102FD\n:00000001FF", "0=02 FFFFFFFF=01")]
    [InlineData("; a note\n:0100010002FC\n:0100000001FE\n:0100000001FE\n:00000001FF", "0=0102")]
    [InlineData("S104000001FA\nS9030000FC\nS104000102F8", "0=0102")]
    [InlineData(Srec + Srec, "8000000=0102")]
    public void Records_go_to_their_addresses(string text, string expected)
    {
        Assert.Equal(expected, Describe(Read(text)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(":0400000312340005AE\n:00000001FF", 0x12345)]
    [InlineData(":00010001FE", 0x100)]
    public void Older_start_addresses_are_read(string text, long expected) =>
        Assert.Equal(expected, Read(text).StartAddress);

    [Theory]
    [InlineData(Hex)]
    [InlineData(Srec)]
    public void A_line_that_is_cut_or_altered_is_an_error_with_its_number(string text)
    {
        string[] lines = text.TrimEnd().Split('\n');
        for (int row = 0; row < lines.Length; row++)
        {
            string line = lines[row];
            for (int column = 0; column < line.Length; column++)
            {
                // No checksum covers the type of an S-record.
                string others = line[0] == 'S' && column == 1 ? "G;" : "G;#09F";
                IEnumerable<string> damaged = others
                    .Where(other => other != line[column])
                    .Select(other => line.Remove(column, 1).Insert(column, $"{other}"))
                    .Append(line.Substring(0, Math.Max(1, column)))
                    .Append(new string('\0', line.Length));
                foreach (string bad in damaged)
                {
                    string file = string.Concat(lines.Select((good, i) => (i == row ? bad : good) + "\r\n"));
                    AssertBadLine(row + 1, file, text == Hex ? "a.hex" : "a.srec");
                }
            }
        }
    }

    [Theory]
    [InlineData(3, ":0100000001FE\n\n:0100000002FD\n:00000001FF")]
    [InlineData(1, ":00000006FA")]
    [InlineData(1, ":0100000401FA")]
    [InlineData(2, "S104000001FA\nS5030002FA")]
    [InlineData(1, "S904000001FA")]
    [InlineData(2, "@F000\n01 0\nq")]
    [InlineData(2, "@F000\n01 0G\nq")]
    [InlineData(2, "@F000\n01 02\n")]
    public void A_line_that_breaks_a_rule_is_named(int line, string text) => AssertBadLine(line, text, null);

    [Theory]
    [InlineData(":0100000001FE\n", "no end record")]
    [InlineData("S104000001FA\n", "no count or end record")]
    [InlineData(Hex + Hex, "from line 5 on")]
    [InlineData(Ti + Ti, "from line 6 on")]
    [InlineData("@F000\n01\n02 03\nq", "line 2 is short")]
    public void Data_that_may_be_missing_is_a_warning(string text, string expected)
    {
        Read(text);
        Assert.Contains(expected, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(FirmwareFormat.IntelHex, 255)]
    [InlineData(FirmwareFormat.SRecord, 1)]
    [InlineData(FirmwareFormat.TiTxt, 255)]
    public void Lines_cross_the_blocks_in_which_text_is_read_and_written(FirmwareFormat format, int recordLength)
    {
        byte[] data = Seeded.Bytes(300_000);
        var builder = new ImageBuilder(FirmwareOverlap.Refuse);
        builder.Add(7, data);
        var writer = new ImageWriter(builder.Build(new(format)), format, Job.None) { RecordLength = recordLength };

        Assert.Equal(data, Assert.Single(Read(writer.ToArray()).Segments).Bytes);
    }

    private static string Describe(FirmwareImage image) =>
        string.Join(" ", image.Segments.Select(segment => $"{segment.Address:X}={HexDigits.Encode(segment.Bytes)}"));

    private static byte[] Span(FirmwareImage image, FirmwareImage extent) =>
        image.Open().ReadUpTo(extent.Address, extent.End - extent.Address, Job.None);

    private void AssertBadLine(int line, string text, string? path)
    {
        BinaryException error = Assert.ThrowsAny<BinaryException>(() => Read(Encoding.UTF8.GetBytes(text), path));
        Assert.Equal(BinaryErrorId.InvalidData, error.ErrorId);
        Assert.Contains($"line {line}:", error.Message);
    }

    private FirmwareImage Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private FirmwareImage Read(byte[] bytes, string? path = null) =>
        new ImageReader(_warnings.Add, Job.None).Read(new ArraySource(bytes), path);
}
