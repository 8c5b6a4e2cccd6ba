using System.Buffers.Binary;
using BinaryTools.Formats.Tables;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Formats.Pe;

/// <summary>The export table ("PE Format", The .edata Section).</summary>
internal static class PeExports
{
    private const int MostEntries = 1 << 20;

    /// <summary>In the order of the ordinals. An entry with several names comes once for each.</summary>
    public static List<FactValues> Read(BinaryRecord image)
    {
        long start = image.SignedNumber("directories", "export_table", "virtual_address");
        long end = start + image.SignedNumber("directories", "export_table", "size");
        if (start == 0)
        {
            return [];
        }

        var memory = new PeMemory(image, "export table");
        if (image.Value("export_directory") is not BinaryRecord directory)
        {
            throw memory.Damage($"the address 0x{start:X} is in no section");
        }

        int count = CountOf(directory, "address_table_entries", memory);
        long firstOrdinal = directory.SignedNumber("ordinal_base");
        if (firstOrdinal + count - 1 > uint.MaxValue)
        {
            throw memory.Damage("its ordinals do not fit in 32 bits");
        }

        ReadOnlySpan<byte> addresses = memory.Bytes(directory.SignedNumber("export_address_table_rva"), 4 * count);
        List<string?>?[] names = NamesByEntry(directory, count, memory);
        List<string?> nameless = [null];
        List<FactValues> exports = [];
        for (int index = 0; index < count; index++)
        {
            uint rva = BinaryPrimitives.ReadUInt32LittleEndian(addresses[(4 * index)..]);
            if (rva == 0)
            {
                // A gap between the ordinals in use.
                continue;
            }

            uint ordinal = (uint)(firstOrdinal + index);
            string? forwarder = rva >= start && rva < end ? memory.Name(rva) : null;
            foreach (string? name in names[index] ?? nameless)
            {
                exports.Add(
                    new()
                    {
                        ["name"] = name,
                        ["ordinal"] = ordinal,
                        ["rva"] = rva,
                        ["forwarder"] = forwarder,
                    }
                );
            }
        }

        return exports;
    }

    private static int CountOf(BinaryRecord directory, string id, PeMemory memory)
    {
        long count = directory.SignedNumber(id);
        if (count > MostEntries)
        {
            throw memory.Damage($"it claims {count} entries, and at most {MostEntries} are read");
        }

        return (int)count;
    }

    private static List<string?>?[] NamesByEntry(BinaryRecord directory, int entries, PeMemory memory)
    {
        int count = CountOf(directory, "number_of_name_pointers", memory);
        ReadOnlySpan<byte> pointers = memory.Bytes(directory.SignedNumber("name_pointer_rva"), 4 * count);
        ReadOnlySpan<byte> indexes = memory.Bytes(directory.SignedNumber("ordinal_table_rva"), 2 * count);
        var names = new List<string?>?[entries];
        for (int i = 0; i < count; i++)
        {
            int entry = BinaryPrimitives.ReadUInt16LittleEndian(indexes[(2 * i)..]);
            if (entry >= entries)
            {
                throw memory.Damage($"a name belongs to entry {entry}, and there are only {entries}");
            }

            List<string?> known = names[entry] ??= [];
            known.Add(memory.Name(BinaryPrimitives.ReadUInt32LittleEndian(pointers[(4 * i)..])));
        }

        return names;
    }
}
