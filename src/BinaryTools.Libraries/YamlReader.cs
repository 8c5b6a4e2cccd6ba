using BinaryTools.Layouts.Ksy;
using BinaryTools.Layouts.Model;
using BinaryTools.Messages;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace BinaryTools.Libraries;

/// <summary>
/// The only code that uses YamlDotNet. It takes the parser's events, so no tag can make an object and no alias can
/// outgrow the limit.
/// </summary>
internal sealed class YamlReader
{
    private readonly Dictionary<string, YamlNode> _anchors = [];
    private readonly Parser _parser;
    private readonly string _file;

    // Where the outermost brackets that are open begin.
    private Mark? _brackets;

    private YamlReader(string text, string file)
    {
        _parser = new Parser(new StringReader(text));
        _file = file;
    }

    public static YamlNode Read(string text, string file)
    {
        BinaryException? first = null;
        string? attempt = YamlRepair.EmptyBlankLines(text);
        for (long parsed = 0; attempt is not null && parsed <= Limits.LayoutBytes * 4L; parsed += text.Length)
        {
            var reader = new YamlReader(attempt, file);
            try
            {
                return reader.ReadDocument();
            }
            catch (Exception exception) when (IsParserFailure(exception))
            {
                Mark place = (exception as YamlException)?.Start ?? reader._parser.Current?.End ?? Mark.Empty;
                first ??= reader.Explain(exception, place, attempt);
                attempt = Repair(attempt, (int)(reader._brackets ?? place).Index);
            }
        }

        throw first!;
    }

    private static bool IsParserFailure(Exception exception) =>
        exception is YamlException or InvalidOperationException or ArgumentException or IndexOutOfRangeException;

    private static string? Repair(string text, int start) =>
        start < text.Length && text[start] is '"' or '[' or '{' ? YamlRepair.Indent(text, start) : null;

    private BinaryException Explain(Exception exception, Mark place, string text)
    {
        string complaint = exception is YamlException ? exception.Message : "Is a bracket or a quote left open?";
        string advice = YamlAdvice.For(text, place.Line, complaint);
        return Locate(place).Error($"This is not valid YAML. {complaint}{advice}");
    }

    private YamlNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            throw new Location(_file, 1, 1).Error("The file is empty.");
        }

        YamlNode root = ReadNode(depth: 0);
        _parser.Consume<DocumentEnd>();
        YamlNode? second = _parser.TryConsume<DocumentStart>(out _) ? ReadNode(depth: 0) : null;
        if (second is { IsEmpty: false })
        {
            throw second.Location.Error("A second YAML document starts here, and a layout is one.");
        }

        return root;
    }

    private Location Locate(Mark mark) => new(_file, (int)mark.Line, (int)mark.Column);

    private YamlNode ReadNode(int depth)
    {
        StackGuard.Check();

        // Taking an event parses the one after it, which may already fail.
        bool opensBrackets =
            _brackets is null
            && _parser.Current
                is SequenceStart { Style: SequenceStyle.Flow }
                    or MappingStart { Style: MappingStyle.Flow };
        if (opensBrackets)
        {
            _brackets = _parser.Current!.Start;
        }

        ParsingEvent next = _parser.Consume<ParsingEvent>();
        Location location = Locate(next.Start);
        if (next is AnchorAlias alias)
        {
            return Anchored(alias.Value.Value, location);
        }

        if (depth > Limits.LayoutDepth)
        {
            throw TooDeep();
        }

        YamlNode node = next switch
        {
            Scalar scalar => ScalarAt(location, scalar),
            SequenceStart => new(location) { Items = ReadUntil<SequenceEnd>(depth) },
            _ => new(location) { Entries = Pair(ReadUntil<MappingEnd>(depth)) },
        };
        if (opensBrackets)
        {
            _brackets = null;
        }

        Weigh(node);
        if (next is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor.Value] = node;
        }

        return node;
    }

    private YamlNode Anchored(string anchor, Location alias)
    {
        if (!_anchors.TryGetValue(anchor, out YamlNode? node))
        {
            throw alias.Error($"No anchor {Show.Value(anchor)} ends before this alias.");
        }

        return node;
    }

    private static YamlNode ScalarAt(Location start, Scalar scalar)
    {
        bool hasQuotes = scalar.Style is ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted;
        Location text = hasQuotes ? start with { Column = start.Column + 1 } : start;
        return new(text) { Scalar = scalar.Value, IsQuoted = scalar.Style != ScalarStyle.Plain };
    }

    private void Weigh(YamlNode node)
    {
        List<YamlNode> inner = node.Items
            ?? [.. node.Entries?.SelectMany(entry => new[] { entry.Key, entry.Value }) ?? []];
        long size = 1 + (node.Scalar?.Length ?? 0) + inner.Sum(one => one.Weight.Size);
        if (size > Limits.LayoutBytes)
        {
            throw TooLarge();
        }

        int depth = 1 + inner.Select(one => one.Weight.Depth).DefaultIfEmpty().Max();
        if (depth > Limits.LayoutDepth)
        {
            throw TooDeep();
        }

        node.Weight = (size, depth);
    }

    private List<YamlNode> ReadUntil<TEnd>(int depth)
        where TEnd : ParsingEvent
    {
        var nodes = new List<YamlNode>();
        long size = 0;
        while (!_parser.TryConsume<TEnd>(out _))
        {
            if (size > Limits.LayoutBytes)
            {
                throw TooLarge();
            }

            YamlNode node = ReadNode(depth + 1);
            nodes.Add(node);
            size += node.Weight.Size;
        }

        return nodes;
    }

    // The key << merges other maps in, under this one's own keys.
    private static List<YamlEntry> Pair(List<YamlNode> nodes)
    {
        var taken = new HashSet<string>();
        for (int i = 0; i < nodes.Count; i += 2)
        {
            YamlNode key = nodes[i];
            bool isNew = Claim(key, taken);
            if (!isNew && !key.IsRemark)
            {
                throw key.Location.Error($"The key {Show.Value(key.Text)} stands here twice.");
            }
        }

        var entries = new List<YamlEntry>();
        for (int i = 0; i < nodes.Count; i += 2)
        {
            if (nodes[i].Scalar == "<<")
            {
                Merge(nodes[i + 1], entries, taken);
            }
            else
            {
                entries.Add(new(nodes[i], nodes[i + 1]));
            }
        }

        return entries;
    }

    private static void Merge(YamlNode source, List<YamlEntry> entries, HashSet<string> taken)
    {
        List<YamlNode> maps = source.Items ?? [source];
        foreach ((YamlNode key, YamlNode value) in maps.SelectMany(map => map.Map))
        {
            if (Claim(key, taken))
            {
                entries.Add(new(key, value));
            }
        }
    }

    // A key that is a list or a map never counts as taken.
    private static bool Claim(YamlNode key, HashSet<string> taken) => key.Scalar is null || taken.Add(key.Scalar);

    private BinaryException TooLarge() =>
        Fail.LimitExceeded($"With its aliases written out, a layout may have at most {Limits.LayoutBytes >> 20} MiB.")
            .In(_file);

    private BinaryException TooDeep() =>
        Fail.LimitExceeded($"A layout may nest at most {Limits.LayoutDepth} deep.").In(_file);
}
