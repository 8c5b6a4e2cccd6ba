using BinaryTools.Compression;
using BinaryTools.Data;
using BinaryTools.Inputs;

namespace BinaryTools.Commands;

[Cmdlet(VerbsData.Compress, "ByteArray", SupportsShouldProcess = true)]
[OutputType(typeof(byte[]))]
public sealed class CompressByteArrayCommand : PackingCommand
{
    [Parameter]
    [ValidateSet("Gzip", "Zlib", "Deflate", "Brotli", "Zstd", "Lz4", "Bzip2")]
    public string Format { get; set; } = "Gzip";

    [Parameter]
    public PackingLevel Level { get; set; } = PackingLevel.Optimal;

    private protected override void Begin()
    {
        string? meant = IsBound(nameof(Format)) ? null : PackedFormat.NameForExtension(Destination ?? "");
        if (meant is not null && meant != Format)
        {
            Warn($"The name of -Destination suggests {meant}, but without -Format the file is written as {Format}.");
        }

        base.Begin();
    }

    private protected override void Write(Input input, Packing packing, WritableSource target)
    {
        packing.Compress(PackedFormat.Named(Format), Level, target);
        input.HandOnRest();
    }
}
