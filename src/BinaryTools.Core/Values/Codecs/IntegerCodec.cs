using System.Numerics;
using BinaryTools.Data.Bitwise;
using BinaryTools.Numbers;
using BinaryTools.Spans;

namespace BinaryTools.Values.Codecs;

internal interface IIntegerCodec
{
    int Width { get; }

    bool IsSigned { get; }
}

/// <summary>Two's complement integers of any width, returned as the smallest .NET type that holds them.</summary>
internal static class IntegerCodec
{
    public static Codec Of(int width, bool signed) =>
        width switch
        {
            <= 8 when !signed => new Narrow<byte>(width, signed, bits => (byte)bits),
            <= 8 => new Narrow<sbyte>(width, signed, bits => (sbyte)bits),
            <= 16 when !signed => new Narrow<ushort>(width, signed, bits => (ushort)bits),
            <= 16 => new Narrow<short>(width, signed, bits => (short)bits),
            <= 32 when !signed => new Narrow<uint>(width, signed, bits => (uint)bits),
            <= 32 => new Narrow<int>(width, signed, bits => (int)bits),
            <= 64 when !signed => new Narrow<ulong>(width, signed, bits => bits),
            <= 64 => new Narrow<long>(width, signed, bits => (long)bits),
            _ => new Wide(width, signed),
        };

    public static string Name(int width, bool signed) => $"{(signed ? "Int" : "UInt")}{width}";

    private sealed class Narrow<T>(int width, bool signed, Func<ulong, T> narrow)
        : PrimitiveCodec<T>(width),
            IIntegerCodec
        where T : unmanaged
    {
        private readonly string _name = Name(width, signed);

        public bool IsSigned => signed;

        public override bool CanBeLength => true;

        protected override T FromBits(ulong bits) =>
            narrow(signed ? (ulong)((long)(bits << (64 - Width)) >> (64 - Width)) : bits);

        protected override ulong ToBits(object value, ValueOptions options) =>
            (ulong)Integer.From(value).ToBits(Width, signed, _name, options.Unchecked);
    }

    private sealed class Wide(int width, bool signed) : Codec, IIntegerCodec
    {
        public int Width => width;

        public bool IsSigned => signed;

        public override Type ResultType => typeof(BigInteger);

        public override int? FixedBits => width;

        public override bool CanBeLength => true;

        public override object Read(BitReader reader, ValueOptions options) =>
            ByteOrder.ToInteger(reader.ReadBytes(width / 8, options.Endian), options.Endian, signed);

        public override void Write(BitWriter writer, object value, ValueOptions options)
        {
            BigInteger bits = Integer.From(value).ToBits(width, signed, Name(width, signed), options.Unchecked);
            writer.WriteBytes(ByteOrder.FromInteger(bits, width / 8, options.Endian), options.Endian);
        }
    }
}
