using BinaryTools.Layouts.Reading;
using BinaryTools.Messages;
using BinaryTools.Numbers;
using BinaryTools.Search;
using BinaryTools.Values;

namespace BinaryTools.Binding;

/// <summary>The one place that decides what counts as an input.</summary>
/// <param name="emptyListIsData">Whether an empty list that is not a byte[] is zero bytes, or else no input.</param>
internal sealed class SourceBinder(Paths paths, bool emptyListIsData = true)
{
    public IEnumerable<Source> FromPaths(string?[] names, bool isLiteral) =>
        names.SelectMany(name => Attempt(() => FromPath(name ?? "", isLiteral)));

    /// <param name="fromString">What a string means, where it is not a path.</param>
    public IEnumerable<Source> FromObject(object? item, Func<string, Source>? fromString = null) =>
        Attempt(() => FromPlain(Arguments.Unwrap(item), fromString));

    /// <summary>The input of a parameter that takes exactly one.</summary>
    public Source One(object? item, string parameter)
    {
        Source[] sources = [.. FromObject(item).Take(2)];
        if (sources.Length != 1)
        {
            string found = sources.Length == 0 ? "a folder or an empty list" : "several";
            throw Fail.InvalidArgument($"-{parameter} takes one input, and this is {found}.");
        }

        return sources[0];
    }

    public static IEnumerable<Source> Attempt(Func<IEnumerable<Source>> bind)
    {
        try
        {
            return bind();
        }
        catch (BinaryException exception)
        {
            return [new Source.Unusable(exception)];
        }
    }

    private static Source FromMatch(string? path, object? holder, long offset)
    {
        if (holder is FirmwareImage image)
        {
            return new Source.OfImage(image) { Offset = offset };
        }

        if (holder is byte[] array)
        {
            return new Source.OfBytes(array) { Offset = offset };
        }

        if (path is not null)
        {
            return new Source.OfFile(path) { Offset = offset };
        }

        throw Fail.InvalidArgument(
            "This match has no file or array to go back to. Pass its data, with -Offset $match.Offset."
        );
    }

    private static BinaryException NotAnInput(object? value)
    {
        string what = value is null ? "$null" : $"The type {Arguments.Base(value)!.GetType().Name}";
        return Fail.InvalidArgument(
            $"{what} is not an input. Give a path, a file, bytes or a stream, or an object with a Path."
        );
    }

    // What Get-Item -Stream returns. A file's own content is its stream ":$DATA".
    private static Source.OfFile FromAlternateStream(PSObject stream)
    {
        string file = $"{Arguments.Property(stream, "FileName")}";
        string name = $"{Arguments.Property(stream, "Stream")}";
        return new(name == ":$DATA" ? file : $"{file}:{name}");
    }

    private IEnumerable<Source> FromPath(string path, bool isLiteral)
    {
        IReadOnlyList<string> files = isLiteral ? [paths.Literal(path)] : paths.Expand(path);
        if (files.Count == 0)
        {
            BinaryException failure = Fail.PathNotFound("No file matches this path.").In(path);
            return [new Source.Unusable(failure) { IsUnmatchedWildcard = true }];
        }

        if (IsSpacedHex(path) && files is [var only] && !File.Exists(only))
        {
            const string Reason =
                "The file does not exist. If this is hex, give (ConvertFrom-BinaryString '...' -Format Hex).";
            return [new Source.Unusable(Fail.PathNotFound(Reason).In(only))];
        }

        return files.Select(file => new Source.OfFile(file));
    }

    private static bool IsSpacedHex(string text) =>
        text.Split(' ') is { Length: > 1 } words && words.All(word => word.Length == 2 && word.All(Uri.IsHexDigit));

    private IEnumerable<Source> FromPlain(object? value, Func<string, Source>? fromString) =>
        value switch
        {
            byte[] bytes when bytes.GetType() == typeof(byte[]) => [new Source.OfBytes(bytes)],
            sbyte[] => [new Source.OfBytes(ByteArgument.Parse(value), IsCopy: true)],
            string text => fromString is null ? FromPath(text, isLiteral: false) : [fromString(text)],
            FileInfo file => [new Source.OfFile(file.FullName)],
            DirectoryInfo => [],
            PathInfo resolved when Directory.Exists(resolved.ProviderPath) => [],
            PathInfo resolved => FromPath(resolved.Path, isLiteral: true),
            Stream stream => [new Source.OfStream(stream)],
            BinaryStream cursor => [new Source.OfCursor(cursor)],
            FirmwareImage image => [new Source.OfImage(image)],
            IMatch match => [FromMatch(match.Path, match.Holder, match.Offset)],
            ExpandedData => throw Fail.InvalidArgument("The result of -Detailed is not an input. Give its Bytes."),
            _ when value?.GetType().Name == "AlternateStreamData" => [FromAlternateStream(PSObject.AsPSObject(value))],
            _ when Integer.IsNumber(value) => [new Source.OfBytes(ByteArgument.Parse(value), IsCopy: true)],
            _ when ValueLists.IsList(value) => FromList(ValueLists.AsList(value), fromString),
            _ => FromDeserialized(value) ?? FromRow(value) ?? throw NotAnInput(value),
        };

    /// <summary>Null unless it is what remoting or Import-Clixml made of a file, a folder or a match.</summary>
    private IEnumerable<Source>? FromDeserialized(object? value)
    {
        if (Arguments.IsDeserialized(value, typeof(FileInfo)))
        {
            return FromPath($"{Arguments.Property(value, "FullName")}", isLiteral: true);
        }

        if (Arguments.IsDeserialized(value, typeof(DirectoryInfo)))
        {
            return [];
        }

        // Its Path names the file that stores it, whose bytes are not those of the image.
        if (Arguments.IsDeserialized(value, typeof(FirmwareImage)))
        {
            throw Fail.InvalidArgument("This is only a description of an image. Use Import-FirmwareImage again.");
        }

        if (Arguments.IsDeserialized(value, typeof(ByteMatch)) || Arguments.IsDeserialized(value, typeof(TextMatch)))
        {
            string? path = Arguments.Property(value, "Path") as string;
            long offset = IntegerText.ToOffset(Arguments.Property(value, "Offset"));
            return [FromMatch(path, holder: null, offset)];
        }

        return null;
    }

    /// <summary>Null unless it has a Path, as a row from Import-Csv or Select-Object may.</summary>
    private IEnumerable<Source>? FromRow(object? row)
    {
        if (
            ColumnOf(row, "Path") is not (string { Length: > 0 } or FileInfo or PathInfo)
            || ColumnOf(row, "OldBytes") is not null
        )
        {
            return null;
        }

        long? offset = ColumnOf(row, "Offset") is { } given and not "" ? IntegerText.ToOffset(given) : null;
        object? path = ColumnOf(row, "Path");
        IEnumerable<Source> files = path is string name ? FromPath(name, isLiteral: true) : FromPlain(path, null);
        return files.Select(file => file with { Offset = offset, IsRow = true });
    }

    private static object? ColumnOf(object? row, string name) =>
        row switch
        {
            null => null,
            System.Collections.IDictionary => Arguments.Entries(row)!.TryGetValue(name, out object? value)
                ? value
                : null,
            _ => Arguments.Property(PSObject.AsPSObject(row), name),
        };

    private IEnumerable<Source> FromList(System.Collections.IList items, Func<string, Source>? fromString)
    {
        if (items.Count == 0 && !emptyListIsData)
        {
            return [];
        }

        if (items.Count > 0 && !items.Cast<object?>().Any(Integer.IsNumber))
        {
            return items.Cast<object?>().SelectMany(item => Attempt(() => FromPlain(item, fromString)));
        }

        if (items.Cast<object?>().FirstOrDefault(item => !Integer.IsNumber(item)) is { } other)
        {
            throw Fail.InvalidArgument(
                $"A list of bytes holds only integers, and this one also has {Show.Value(other)}."
            );
        }

        return [new Source.OfBytes(ByteArgument.Parse(items.Cast<object?>()), IsCopy: true)];
    }
}
