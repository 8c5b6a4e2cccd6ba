namespace BinaryTools.Values.Codecs;

/// <summary>A codec whose value follows from at most 64 bits, whatever they are.</summary>
internal interface IWordCodec
{
    int Width { get; }

    object Box(ulong bits);
}
