using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinaryTools.Data.Bitwise;
using BinaryTools.Spans;

namespace BinaryTools.Values.Codecs;

/// <summary>
/// A number of up to 64 bits. Where it fills a .NET type exactly, arrays move as one copy and one swap.
/// </summary>
internal abstract class PrimitiveCodec<T>(int width) : Codec, IWordCodec
    where T : unmanaged
{
    // A span of bytes cannot cover an array of more than 2 GB, and a slice this small is still in cache when it is
    // swapped.
    private const int ElementsPerSlice = 64 << 10;

    public int Width => width;

    public sealed override Type ResultType => typeof(T);

    public sealed override int? FixedBits => width;

    protected virtual bool IsBitwiseCopy => width == 8 * Unsafe.SizeOf<T>();

    public sealed override object Read(BitReader reader, ValueOptions options) =>
        FromBits(reader.ReadBits(width, options.Endian));

    public sealed override void Write(BitWriter writer, object value, ValueOptions options) =>
        writer.WriteBits(ToBits(value, options), width, options.Endian);

    public sealed override Array ReadMany(BitReader reader, long count, ValueOptions options)
    {
        if (reader.KnownRemaining is null && count > ElementsPerSlice)
        {
            return base.ReadMany(reader, count, options);
        }

        reader.Require(count, width);
        T[] items = GC.AllocateUninitializedArray<T>(Limits.CheckArray(count, "Read it in parts."));
        for (long done = 0; done < count; done += ElementsPerSlice)
        {
            if (done > 0)
            {
                reader.Job.Report(done * width / 8, count * width / 8);
            }

            Fill(items.AsSpan((int)done, (int)Math.Min(ElementsPerSlice, count - done)), reader, options.Endian);
        }

        return items;
    }

    public sealed override void WriteMany(BitWriter writer, IList values, ValueOptions options)
    {
        // Not a pattern: the runtime lets an int[] pass for a uint[].
        if (!IsBitwiseCopy || writer.Position.Bit != 0 || values.GetType() != typeof(T[]))
        {
            base.WriteMany(writer, values, options);
            return;
        }

        Span<byte> bytes = writer.Reserve((long)values.Count * Unsafe.SizeOf<T>());
        MemoryMarshal.AsBytes(((T[])values).AsSpan()).CopyTo(bytes);
        Reorder(bytes, options.Endian);
    }

    public sealed override Codec? WithSwappedWords() => width is 32 or 64 ? new SwappedWordsCodec<T>(this) : null;

    public object Box(ulong bits) => FromBits(bits);

    public T Decode(ulong bits) => FromBits(bits);

    public ulong Encode(object value, ValueOptions options) => ToBits(value, options);

    protected abstract T FromBits(ulong bits);

    protected abstract ulong ToBits(object value, ValueOptions options);

    private static void Reorder(Span<byte> bytes, Endian order)
    {
        if (order != ByteOrder.Native)
        {
            ByteOrder.SwapGroups(bytes, Unsafe.SizeOf<T>());
        }
    }

    private void Fill(Span<T> items, BitReader reader, Endian order)
    {
        if (IsBitwiseCopy && reader.IsAligned)
        {
            reader.ReadBytes(MemoryMarshal.AsBytes(items), order);
            Reorder(MemoryMarshal.AsBytes(items), order);
            return;
        }

        foreach (ref T item in items)
        {
            item = FromBits(reader.ReadBits(width, order));
        }
    }
}
