using System.Buffers.Binary;
using System.Text;
using BinaryTools.Formats.Tables;
using BinaryTools.Layouts.Reading;

namespace BinaryTools.Formats.Pe;

/// <summary>The stored bytes of an image by relative virtual address, fetched a page at a time.</summary>
/// <param name="table">What is being read, for messages.</param>
internal sealed class PeMemory(BinaryRecord image, string table)
{
    private const int PageSize = 8 << 10;
    private const int MostPages = 512;
    private const int LongestName = 64 << 10;

    // Half of what a byte adds to the budget, so only tables that share their bytes can use it up.
    private const int WorkPerByte = 8;

    private readonly LayoutStream _stream = image.Stream;
    private readonly Dictionary<long, byte[]> _pages = [];
    private Region[]? _regions;

    public BinaryException Damage(string cause) => Fail.InvalidData($"The {table} is damaged: {cause}.");

    public ushort UInt16(long rva) => BinaryPrimitives.ReadUInt16LittleEndian(Bytes(rva, 2));

    public uint UInt32(long rva) => BinaryPrimitives.ReadUInt32LittleEndian(Bytes(rva, 4));

    public ulong Pointer(long rva, int size) =>
        size == 8 ? BinaryPrimitives.ReadUInt64LittleEndian(Bytes(rva, 8)) : UInt32(rva);

    public ReadOnlySpan<byte> Bytes(long rva, long count)
    {
        if (count == 0)
        {
            return [];
        }

        (long offset, long room) = Find(rva);
        if (count > room)
        {
            throw Damage($"the {count} bytes at the address 0x{rva:X} run past the end of their section or the file")
                .At(offset);
        }

        _stream.Run.Budget.Spend(count * WorkPerByte);
        ReadOnlySpan<byte> page = RestOfPage(offset);
        return count <= page.Length ? page[..(int)count] : _stream.Source.ReadUpTo(offset, count, _stream.Run.Job);
    }

    /// <summary>Text that ends with a zero byte.</summary>
    public string Name(long rva)
    {
        (long offset, long room) = Find(rva);
        long most = Math.Min(room, LongestName + 1);
        long length = 0;
        while (length < most)
        {
            ReadOnlySpan<byte> page = RestOfPage(offset + length);
            int end = page.IndexOf((byte)0);
            length += end < 0 ? page.Length : end;
            if (end >= 0)
            {
                break;
            }
        }

        if (length >= most)
        {
            throw Damage($"the name at the address 0x{rva:X} has no end").At(offset);
        }

        return length == 0 ? "" : Encoding.UTF8.GetString(Bytes(rva, length));
    }

    private static Region RegionOf(BinaryRecord section) =>
        new(
            section.SignedNumber("virtual_address"),
            section.SignedNumber("stored_end"),
            section.SignedNumber("pointer_to_raw_data")
        );

    /// <summary>The offset in the source, and how many bytes of the same section are stored from there on.</summary>
    private (long Offset, long Room) Find(long rva)
    {
        _stream.Run.Job.ThrowIfCancelled();
        _regions ??= ReadRegions();
        _stream.Run.Budget.Spend(_regions.Length / 32);
        foreach (Region region in _regions)
        {
            if (rva < region.Start || rva >= region.End)
            {
                continue;
            }

            long offset = _stream.Start + region.FileOffset + (rva - region.Start);
            if (offset >= _stream.KnownEnd)
            {
                throw Damage($"the address 0x{rva:X} lies past the end of the file");
            }

            return (offset, Math.Min(region.End - rva, _stream.KnownEnd - offset));
        }

        throw Damage($"the address 0x{rva:X} is in no section");
    }

    private Region[] ReadRegions()
    {
        // The address 0 stands for nothing.
        var headers = new Region(1, image.SignedNumber("optional_header", "size_of_headers"), 1);
        Region[] regions = [.. image.Children("sections").Select(RegionOf), headers];
        _stream.Run.Budget.Spend(regions.Length);
        return regions;
    }

    private ReadOnlySpan<byte> RestOfPage(long offset)
    {
        long start = offset - ((offset - _stream.Start) % PageSize);
        if (!_pages.TryGetValue(start, out byte[]? page))
        {
            if (_pages.Count == MostPages)
            {
                _pages.Clear();
            }

            _stream.Run.Budget.Spend(PageSize / 32);
            page = new byte[Math.Min(PageSize, _stream.KnownEnd - start)];
            _stream.Source.ReadExactly(start, page);
            _pages[start] = page;
        }

        return page.AsSpan((int)(offset - start));
    }

    private readonly record struct Region(long Start, long End, long FileOffset);
}
