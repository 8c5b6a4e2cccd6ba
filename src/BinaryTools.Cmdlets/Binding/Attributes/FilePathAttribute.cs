using BinaryTools.Values;

namespace BinaryTools.Binding;

/// <summary>
/// Makes a FileInfo stand for exactly its own file, whatever is in its name and wherever the current location is.
/// </summary>
internal sealed class FilePathAttribute(bool hasWildcards) : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? plain = Arguments.Base(inputData);
        if (plain is byte[])
        {
            throw new ArgumentTransformationMetadataException(
                "A byte array is not a path. Pass it as the input, or to Edit-ByteArray."
            );
        }

        if (ValueLists.IsList(plain))
        {
            return ValueLists.AsList(plain).Cast<object?>().Select(PathIfFile).ToArray();
        }

        return PathIfFile(inputData);
    }

    private object? PathIfFile(object? item)
    {
        if (Arguments.Base(item) is FirmwareImage)
        {
            throw new ArgumentTransformationMetadataException(
                "A firmware image is not a path. Pass it as the input, or to Edit-FirmwareImage."
            );
        }

        if (Arguments.Base(item) is ScriptBlock)
        {
            throw new ArgumentTransformationMetadataException(
                "A script block is not a path. To name a file for each input, call the command in a loop."
            );
        }

        if (Arguments.Base(item) is not FileSystemInfo file)
        {
            return item;
        }

        return hasWildcards ? string.Concat(file.FullName.Select(Escape)) : file.FullName;
    }

    // WildcardPattern.Escape leaves backticks as they are in PowerShell 7.4.
    private static string Escape(char character) =>
        character is '*' or '?' or '[' or ']' or '`' ? $"`{character}" : $"{character}";
}
