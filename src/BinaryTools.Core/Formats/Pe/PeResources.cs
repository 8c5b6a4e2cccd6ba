using BinaryTools.Formats.Tables;

namespace BinaryTools.Formats.Pe;

/// <summary>The tree of resources: by type, then by name, then by language ("PE Format", The .rsrc Section).</summary>
internal sealed class PeResources(BinaryRecord image)
{
    public const int Version = 16;
    public const int Manifest = 24;

    private const int LargestResource = 16 << 20;
    private const uint IsDirectory = 0x8000_0000;
    private const int HeaderSize = 16;
    private const int EntrySize = 8;

    private readonly PeMemory _memory = new(image, "resource table");
    private readonly long _root = image.SignedNumber("directories", "resource_table", "virtual_address");

    /// <summary>The bytes of the first resource of a type, in its first language; null if there is none.</summary>
    public byte[]? First(int type)
    {
        if (_root == 0 || Find(type) is not { } names)
        {
            return null;
        }

        if (FirstEntry(names) is not { } languages || FirstEntry(languages) is not { } leaf)
        {
            return null;
        }

        if (leaf >= IsDirectory)
        {
            throw _memory.Damage("it has a directory where a resource belongs");
        }

        uint size = _memory.UInt32(_root + leaf + 4);
        if (size > LargestResource)
        {
            throw _memory.Damage($"a resource claims {size} bytes, and at most {LargestResource >> 20} MiB are read");
        }

        return _memory.Bytes(_memory.UInt32(_root + leaf), size).ToArray();
    }

    private uint? Find(int type)
    {
        (int named, int numbered) = Counts(_root);
        for (int index = named; index < named + numbered; index++)
        {
            long entry = _root + HeaderSize + (EntrySize * index);
            if (_memory.UInt32(entry) == type)
            {
                return _memory.UInt32(entry + 4);
            }
        }

        return null;
    }

    // Windows looks these resources up by number, so entries with names count only where there is no other.
    private uint? FirstEntry(uint pointer)
    {
        if (pointer < IsDirectory)
        {
            throw _memory.Damage("it has a resource where a directory belongs");
        }

        long directory = _root + (pointer - IsDirectory);
        (int named, int numbered) = Counts(directory);
        int index = numbered > 0 ? named : 0;
        return named + numbered == 0 ? null : _memory.UInt32(directory + HeaderSize + (EntrySize * index) + 4);
    }

    private (int Named, int Numbered) Counts(long directory) =>
        (_memory.UInt16(directory + 12), _memory.UInt16(directory + 14));
}
