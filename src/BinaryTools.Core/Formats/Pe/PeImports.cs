using BinaryTools.Formats.Tables;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Formats.Pe;

/// <summary>What an image takes from one library ("PE Format", Import Lookup Table).</summary>
internal static class PeImports
{
    private const int MostFunctions = 1 << 20;
    private const int HintSize = 2;

    public static List<FactValues> Functions(BinaryRecord library)
    {
        BinaryRecord image = library.Root!;
        bool isDelayed = library.Site.Field!.Id == "delay_imports";
        (long table, long origin) = isDelayed
            ? DelayedTable(image, library.Site.Index)
            : (Table(image, library.Site.Index), 0);
        if (table == 0)
        {
            return [];
        }

        var memory = new PeMemory(image, "import table");
        int size = image.Flag("is_64_bit") ? 8 : 4;
        ulong byOrdinal = 1UL << ((8 * size) - 1);
        List<FactValues> functions = [];
        while (memory.Pointer(table - origin + (size * functions.Count), size) is var entry and not 0)
        {
            if (functions.Count == MostFunctions)
            {
                throw memory.Damage($"it has no end within {MostFunctions} functions");
            }

            functions.Add(
                entry >= byOrdinal
                    ? new() { ["ordinal"] = (ushort)entry }
                    : new() { ["name"] = memory.Name((long)entry - origin + HintSize) }
            );
        }

        return functions;
    }

    // Some linkers write only the address table, which says the same until the image is loaded.
    private static long Table(BinaryRecord image, long index)
    {
        BinaryRecord entry = image.Child("import_directory", index);
        long lookupTable = entry.SignedNumber("import_lookup_table_rva");
        return lookupTable != 0 ? lookupTable : entry.SignedNumber("import_address_table_rva");
    }

    // Where the library's name has a whole address, so have the table and its entries.
    private static (long Table, long Origin) DelayedTable(BinaryRecord image, long index)
    {
        BinaryRecord entry = image.Child("delay_import_directory", index);
        long origin = entry.SignedNumber("name_rva") - entry.SignedNumber("name_address");
        return (entry.SignedNumber("delay_import_name_table"), origin);
    }
}
