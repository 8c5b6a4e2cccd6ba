using System.Text;
using System.Xml;
using BinaryTools.Formats.Tables;

namespace BinaryTools.Formats.Pe;

/// <summary>The application manifest that an image holds as a resource.</summary>
internal static class PeManifest
{
    public static string? Read(BinaryRecord image)
    {
        if (new PeResources(image).First(PeResources.Manifest) is not { } bytes)
        {
            return null;
        }

        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0');
    }

    public static string? RequestedExecutionLevel(BinaryRecord image)
    {
        if (image.Value("manifest") is not string manifest)
        {
            return null;
        }

        try
        {
            return LevelIn(manifest, image.Run.Job);
        }
        catch (XmlException failure)
        {
            // The parser's own message quotes the data.
            string place = failure.LineNumber > 0 ? $" (line {failure.LineNumber})" : "";
            throw Fail.InvalidData($"The manifest is not well-formed XML{place}, or has a DTD, which is not read.");
        }
    }

    private static string? LevelIn(string manifest, Job job)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader(manifest), settings);
        reader.MoveToContent();

        // Padding may follow the root element.
        while (!reader.IsEmptyElement || reader.Depth > 0)
        {
            job.ThrowIfCancelled();
            if (!reader.Read() || reader.Depth == 0)
            {
                break;
            }

            if (reader is { NodeType: XmlNodeType.Element, LocalName: "requestedExecutionLevel" })
            {
                return reader.GetAttribute("level");
            }
        }

        return null;
    }
}
