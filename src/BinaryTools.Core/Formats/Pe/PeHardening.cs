using BinaryTools.Formats.Tables;
using BinaryTools.Layouts.Operations;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Formats.Pe;

/// <summary>The protections that an image asks for.</summary>
internal static class PeHardening
{
    public static FactValues Read(BinaryRecord image)
    {
        bool Asks(string id) => image.Flag("optional_header", "dll_characteristics", id);
        bool isFixed = image.Flag("file_header", "characteristics", "relocs_stripped");
        bool aslr = Asks("dynamic_base") && !isFixed;
        return new()
        {
            ["aslr"] = aslr,
            ["no_execute"] = Asks("nx_compat"),
            ["stack_protector"] = new Deferred(() => HasSecurityCookie(image)),
            ["has_writable_code"] = new Deferred(() => image.Children("sections").Any(IsWritableCode)),
            ["high_entropy"] = aslr && Asks("high_entropy_va"),
            ["control_flow_guard"] = Asks("guard_cf"),
            ["cet"] = new Deferred(() => image.Children("debug_entries").Any(MarksCet)),
        };
    }

    private static bool IsWritableCode(BinaryRecord section) =>
        section.Flag("characteristics", "mem_execute") && section.Flag("characteristics", "mem_write");

    private static bool MarksCet(BinaryRecord entry) => entry.Flag("ex_dll_characteristics", "cet_compat");

    // "PE Format", Load Configuration Layout. The structure starts with its size, which has grown over the years.
    private static bool HasSecurityCookie(BinaryRecord image)
    {
        long start = image.SignedNumber("directories", "load_config_table", "virtual_address");
        if (start == 0)
        {
            return false;
        }

        var memory = new PeMemory(image, "load configuration");
        (int offset, int size) = image.Flag("is_64_bit") ? (88, 8) : (60, 4);
        return memory.UInt32(start) >= offset + size && memory.Pointer(start + offset, size) != 0;
    }
}
