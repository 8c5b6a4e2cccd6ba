using BinaryTools.Layouts.Model;

namespace BinaryTools.Layouts.Ksy;

/// <summary>
/// A parsed document as bytes that are quick to read back. The build packs the built-in layouts so, and only the same
/// build reads them, so the form may change freely. Weights are left out: no limit is checked on these.
/// </summary>
internal static class PackedYaml
{
    private enum Kind : byte
    {
        Plain,
        Quoted,
        List,
        Map,
    }

    public static byte[] Pack(YamlNode document)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Write(writer, document);
        return bytes.ToArray();
    }

    /// <param name="file">What errors call the document.</param>
    public static YamlNode Unpack(byte[] bytes, string file)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return Read(reader, file);
    }

    private static void Write(BinaryWriter writer, YamlNode node)
    {
        writer.Write(node.Location.Line);
        writer.Write(node.Location.Column);
        if (node.Items is { } items)
        {
            writer.Write((byte)Kind.List);
            writer.Write(items.Count);
            items.ForEach(item => Write(writer, item));
        }
        else if (node.Entries is { } entries)
        {
            writer.Write((byte)Kind.Map);
            writer.Write(entries.Count);
            foreach ((YamlNode key, YamlNode value) in entries)
            {
                Write(writer, key);
                Write(writer, value);
            }
        }
        else
        {
            writer.Write((byte)(node.IsQuoted ? Kind.Quoted : Kind.Plain));
            writer.Write(node.Text);
        }
    }

    private static YamlNode Read(BinaryReader reader, string file)
    {
        int line = reader.ReadInt32();
        int column = reader.ReadInt32();
        var location = new Location(file, line, column);
        var kind = (Kind)reader.ReadByte();
        return kind switch
        {
            Kind.List => new(location) { Items = ReadItems(reader, file) },
            Kind.Map => new(location) { Entries = ReadEntries(reader, file) },
            _ => new(location) { Scalar = reader.ReadString(), IsQuoted = kind == Kind.Quoted },
        };
    }

    private static List<YamlNode> ReadItems(BinaryReader reader, string file)
    {
        List<YamlNode> items = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            items.Add(Read(reader, file));
        }

        return items;
    }

    private static List<YamlEntry> ReadEntries(BinaryReader reader, string file)
    {
        List<YamlEntry> entries = [];
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            YamlNode key = Read(reader, file);
            entries.Add(new(key, Read(reader, file)));
        }

        return entries;
    }
}
