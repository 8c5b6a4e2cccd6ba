using System.Text;
using BinaryTools.Data;
using BinaryTools.Files;
using BinaryTools.Firmware.Codecs;

namespace BinaryTools.Firmware;

/// <summary>Writes an image in one format: to a file, as lines or as bytes.</summary>
internal sealed class ImageWriter(FirmwareImage image, FirmwareFormat format, Job job)
{
    private const int UsualRecordLength = 16;
    private const int BlockSize = 1 << 20;
    private const int MostSegmentsShown = 12;

    public int? RecordLength { get; init; }

    public uint? FamilyId { get; init; }

    public bool IsText => format is FirmwareFormat.IntelHex or FirmwareFormat.SRecord or FirmwareFormat.TiTxt;

    public void Save(string path, bool force, DiskJob work)
    {
        Action<Action<ReadOnlyMemory<byte>>> write = Prepare(path);
        var file = new WholeFile(path, work) { Force = force, Sources = image.Path is { } source ? [source] : [] };
        file.Write(content =>
        {
            long written = 0;
            write(block =>
            {
                job.Report(written, null);
                content.WriteAt(written, block.Span);
                written += block.Length;
            });
        });
    }

    public byte[] ToArray()
    {
        var all = new MemorySource();
        Prepare(null)(block => all.Append(block.Span));
        return all.ToArray();
    }

    public void WriteLines(Action<string> take) =>
        Prepare(null)(block =>
        {
            foreach (string line in Encoding.ASCII.GetString(block.Span).Split('\n').Where(line => line.Length > 0))
            {
                take(line);
            }
        });

    /// <summary>
    /// Refuses what the format cannot hold, and returns the work of handing on the content in blocks.
    /// </summary>
    private Action<Action<ReadOnlyMemory<byte>>> Prepare(string? path)
    {
        RefuseStrayOptions();
        if (!IsText)
        {
            ByteSource content = BinaryContent();
            return take => Copy(content, take);
        }

        Action<RecordOutput> write = PrepareText(path);
        return take =>
        {
            var output = new RecordOutput(take);
            write(output);
            output.Flush();
        };
    }

    private void RefuseStrayOptions()
    {
        if (RecordLength is not null && !IsText)
        {
            throw Fail.InvalidArgument($"-RecordLength does not apply to {format}.");
        }

        if (FamilyId is not null && format != FirmwareFormat.Uf2)
        {
            throw Fail.InvalidArgument("-FamilyId applies only to Uf2.");
        }
    }

    private Action<RecordOutput> PrepareText(string? path)
    {
        long start = format == FirmwareFormat.TiTxt ? 0 : image.StartAddress ?? 0;
        long highest = Math.Max(image.End - 1, start);
        int length = RecordLength ?? UsualRecordLength;
        if (start < 0 || highest > uint.MaxValue)
        {
            throw Fail.ValueOutOfRange($"{format} has addresses of 32 bits, but the image needs 0x{highest:X}.");
        }

        return format switch
        {
            FirmwareFormat.IntelHex => output => IntelHex.Write(image, length, output),
            FirmwareFormat.TiTxt => output => TiTxt.Write(image, length, output),
            _ => PrepareSRecords(path, highest, length),
        };
    }

    private Action<RecordOutput> PrepareSRecords(string? path, long highest, int length)
    {
        int needed = RecordOutput.AddressSize(highest);
        int size = ImageFormats.ExtensionOf(path) switch
        {
            "S19" => 2,
            "S28" => 3,
            "S37" => 4,
            _ => needed,
        };
        if (size < needed)
        {
            throw Fail.ValueOutOfRange(
                $"This extension stands for addresses of {8 * size} bits, but the image needs 0x{highest:X}. "
                    + "Use .srec or .s37."
            );
        }

        int longest = byte.MaxValue - size - 1;
        if (length > longest)
        {
            throw Fail.ValueOutOfRange($"An S-record with addresses of {8 * size} bits holds at most {longest} bytes.");
        }

        return output => SRecord.Write(image, length, size, output);
    }

    private ByteSource BinaryContent() =>
        format switch
        {
            FirmwareFormat.Uf2 => Uf2.Write(image, FamilyId ?? image.FamilyId, job),
            FirmwareFormat.Binary => RawContent(),
            _ => throw Fail.InvalidArgument(
                $"{format} cannot be written. Give -Format IntelHex, SRecord, TiTxt, Uf2 or Binary."
            ),
        };

    private ByteSource RawContent()
    {
        IReadOnlyList<FirmwareSegment> segments = image.Segments;
        if (segments.Skip(1).Where((next, i) => next.Address - segments[i].Range.End > Limits.ImageGapBytes).Any())
        {
            string more = segments.Count > MostSegmentsShown ? $" and {segments.Count - MostSegmentsShown} more" : "";
            throw Fail.LimitExceeded(
                $"As raw bytes, the image would have a gap of more than {Limits.ImageGapBytes >> 20} MiB. "
                    + $"Its segments are {string.Join(", ", segments.Take(MostSegmentsShown))}{more}. "
                    + "Keep a part of it with Edit-FirmwareImage -Crop."
            );
        }

        return image.Open();
    }

    private void Copy(ByteSource content, Action<ReadOnlyMemory<byte>> take)
    {
        byte[] block = new byte[Math.Min(BlockSize, content.Length - content.FirstOffset)];
        for (long offset = content.FirstOffset; offset < content.Length; offset += block.Length)
        {
            job.ThrowIfCancelled();
            Memory<byte> part = block.AsMemory(0, (int)Math.Min(block.Length, content.Length - offset));
            content.ReadExactly(offset, part.Span);
            take(part);
        }
    }
}
