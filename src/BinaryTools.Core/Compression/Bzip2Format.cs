namespace BinaryTools.Compression;

internal sealed class Bzip2Format() : PackedFormat("Bzip2", 0x42, 0x5A, 0x68)
{
    public override void Pack(IEnumerable<ReadOnlyMemory<byte>> pieces, Stream packed, PackingLevel level)
    {
        using var stream = new Bzip2Writer(packed, Choose(level, 1, 9, 9));
        WriteAll(pieces, stream);
        stream.Finish();
    }

    protected override IEnumerable<ReadOnlyMemory<byte>> UnpackMember(PackedInput input)
    {
        // The library takes a wrong header for the end of the data.
        byte[] header = input.Peek(4).ToArray();
        bool isSound = header.Length < 4 || (Recognises(input) && header[3] is >= 0x31 and <= 0x39);
        PackedInput.Require(isSound, "it does not start as Bzip2 does");
        if (header.Length < 4)
        {
            throw PackedInput.CutShort();
        }

        return PackingLibrary.Instance.UnpackBzip2(input);
    }
}
