using BinaryTools.Data;
using BinaryTools.Firmware;
using BinaryTools.Tests.Support;
using CsCheck;

namespace BinaryTools.Tests.Firmware;

public partial class ImageTextTests
{
    [Theory]
    [InlineData(FirmwareFormat.IntelHex)]
    [InlineData(FirmwareFormat.SRecord)]
    [InlineData(FirmwareFormat.TiTxt)]
    [InlineData(FirmwareFormat.Uf2)]
    [InlineData(FirmwareFormat.Binary)]
    public void Any_image_survives(FirmwareFormat format)
    {
        Gen<long> origin = Gen.OneOfConst(0L, 0xFC00, 0xFFFC00, 0x0800_0000, 0xFFFF_F000);
        Gen.Select(origin, Gen.Select(Gen.Int[0, 3500], Gen.Int[1, 596]).Array[1, 6], Gen.Int[1, 250])
            .Check(
                (start, runs, recordLength) =>
                {
                    var builder = new ImageBuilder(FirmwareOverlap.Last);
                    foreach ((int offset, int length) in runs)
                    {
                        builder.Add(start + offset, Seeded.Bytes(length, offset));
                    }

                    FirmwareImage image = builder.Build(new(format) { StartAddress = start, Header = "boot" });
                    bool isText = format is not (FirmwareFormat.Uf2 or FirmwareFormat.Binary);
                    var writer = new ImageWriter(image, format, Job.None)
                    {
                        RecordLength = isText ? recordLength : null,
                    };
                    var reader = new ImageReader(_warnings.Add, Job.None) { Address = image.Address };

                    FirmwareImage back = reader.Read(new ArraySource(writer.ToArray()), null);

                    Assert.Equal(format, back.Format);
                    Assert.Equal(Span(image, image), Span(back, image));
                    Assert.Empty(_warnings);
                    if (isText)
                    {
                        Assert.Equal(Describe(image), Describe(back));
                        Assert.Equal(format == FirmwareFormat.TiTxt ? null : start, back.StartAddress);
                        Assert.Equal(format == FirmwareFormat.SRecord ? "boot" : null, back.Header);
                    }
                }
            );
    }
}
